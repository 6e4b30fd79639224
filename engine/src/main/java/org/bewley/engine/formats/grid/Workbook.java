package org.bewley.engine.formats.grid;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads the stored values of an xlsx workbook (ECMA-376, part 1). Formulas are never evaluated. */
final class Workbook {
    static final String INDEX = "xl/workbook.xml";

    private final Map<String, byte[]> files;
    private final Mistakes mistakes;
    private final List<String> sharedStrings = new ArrayList<>();
    private long cellCount;

    private Workbook(Map<String, byte[]> files, Mistakes mistakes) {
        this.files = new HashMap<>(files);
        this.mistakes = mistakes;
    }

    /** The sheets that are not hidden. */
    static List<Sheet> sheets(Map<String, byte[]> files, Mistakes mistakes) {
        return new Workbook(files, mistakes).sheets();
    }

    private List<Sheet> sheets() {
        Map<String, String> targets = new HashMap<>();
        each("xl/_rels/workbook.xml.rels", "Relationship", link -> {
            String target = link.attribute("Target");
            String file = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            targets.put(link.attribute("Id"), file);
            if (link.attribute("Type").endsWith("/sharedStrings")) {
                each(file, "si", string -> sharedStrings.add(Sheet.cell(text(string))));
            }
        });
        List<Sheet> sheets = new ArrayList<>();
        each(INDEX, "sheet", sheet -> {
            if (sheet.attribute("state").matches("|visible")) {
                sheets.add(new Sheet(sheet.attribute("name"), rows(targets.getOrDefault(sheet.attribute("id"), ""))));
            }
        });
        return sheets;
    }

    private List<CsvRow> rows(String file) {
        List<CsvRow> rows = new ArrayList<>();
        each(file, "row", row -> {
            List<String> cells = new ArrayList<>();
            int column = -1;
            for (XmlElement cell : row.all("c").toList()) {
                column = Math.max(column + 1, column(cell.attribute("r")));
                String value = value(cell);
                if (!value.isEmpty()) {
                    while (cells.size() < column) {
                        cells.add("");
                    }
                    cells.add(value);
                }
            }
            cellCount += cells.size();
            Sheet.requireRoom(cellCount, mistakes);
            if (!cells.isEmpty()) {
                rows.add(new CsvRow(index(row.attribute("r"), rows.size() + 1), cells));
            }
        });
        return rows;
    }

    private String value(XmlElement cell) {
        String stored = Sheet.cell(cell.textOf("v"));
        if (cell.attribute("t").equals("s") && !stored.isEmpty()) {
            int index = index(stored, sharedStrings.size());
            if (index >= sharedStrings.size()) {
                throw damaged();
            }
            return sharedStrings.get(index);
        }
        return cell.all("is")
                .findFirst()
                .map(string -> Sheet.cell(text(string)))
                .orElse(stored);
    }

    /** A string may be in runs of different fonts. Its phonetic guides are left out. */
    private static String text(XmlElement string) {
        return Stream.concat(Stream.of(string), string.all("r"))
                .map(run -> run.textOf("t"))
                .collect(joining());
    }

    /** From 0, for a reference such as AB12; -1 without one. */
    private static int column(String reference) {
        int column = 0;
        for (int i = 0;
                i < Math.min(3, reference.length()) && reference.charAt(i) >= 'A' && reference.charAt(i) <= 'Z';
                i++) {
            column = 26 * column + reference.charAt(i) - 'A' + 1;
        }
        return column - 1;
    }

    private static int index(String digits, int otherwise) {
        try {
            return Math.max(0, Integer.parseInt(digits));
        } catch (NumberFormatException e) {
            return otherwise;
        }
    }

    /** Each file is read once, so the work is bounded by the unpacked size. */
    private void each(String file, String element, Consumer<XmlElement> consumer) {
        byte[] xml = files.remove(file);
        if (xml == null) {
            throw damaged();
        }
        XmlElement.each(xml, element, mistakes, consumer);
    }

    private GridException damaged() {
        return mistakes.fatal(0, "is a damaged workbook; save it again as xlsx or CSV");
    }
}
