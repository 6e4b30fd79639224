package org.bewley.engine.formats.payload;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.cev.EventReport;
import org.bewley.engine.formats.comtrade.Comtrade;
import org.bewley.engine.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** One record that was found and not yet read, or the reason why what was found is none. */
public final class RecordSource {
    private final String name;

    /** A .cff file, an event report or a table alone; or a configuration, its data, and perhaps .hdr and .inf files. */
    private final List<Part> parts;

    private final Format format;
    private final @Nullable RefusedException refusal;

    private enum Format {
        COMTRADE,
        TABLE,
        EVENT_REPORT
    }

    private RecordSource(List<Part> parts, Format format, @Nullable RefusedException refusal) {
        this.name = parts.get(0).name();
        this.parts = List.copyOf(parts);
        this.format = format;
        this.refusal = refusal;
    }

    static RecordSource of(List<Part> parts) {
        return new RecordSource(parts, Format.COMTRADE, null);
    }

    static RecordSource table(Part part) {
        return new RecordSource(List.of(part), Format.TABLE, null);
    }

    static RecordSource eventReport(Part part) {
        return new RecordSource(List.of(part), Format.EVENT_REPORT, null);
    }

    static RecordSource refused(Part part, RefusedException refusal) {
        return new RecordSource(List.of(part), Format.COMTRADE, refusal);
    }

    /** Its .cfg, .cff or .csv file as the user would know it, such as {@code week.zip/alder.cfg}. */
    public String name() {
        return name;
    }

    /** That name without its folders. */
    public String fileName() {
        return parts.get(0).baseName();
    }

    /** The files on disk that hold it. */
    public List<Path> files() {
        return parts.stream()
                .map(Part::file)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /**
     * The record as one message: a .cff file, an event report, or a zip of its files.
     *
     * @throws RefusedException if a file is missing, unreadable or too large
     */
    public byte[] payload() {
        check();
        if (format == Format.TABLE) {
            // The zip keeps the name, which may be all that tells the recorder.
            return Zips.pack(Map.of(parts.get(0).title() + ".csv", parts.get(0).bytes()));
        }
        if (parts.size() == 1) {
            return parts.get(0).bytes();
        }
        Map<String, byte[]> files = new HashMap<>();
        parts.forEach(part -> files.put(part.baseName(), part.bytes()));
        return Zips.pack(files);
    }

    /**
     * The same record as {@link #payload}, without packing it.
     *
     * @throws RefusedException if a file is missing, unreadable or too large
     */
    public RecordData open() {
        check();
        Part first = parts.get(0);
        if (format == Format.EVENT_REPORT) {
            return EventReport.of(first.name(), first.bytes());
        }
        if (format == Format.TABLE) {
            return Table.of(first.name(), first.title(), first.bytes());
        }
        return parts.size() == 1
                ? Comtrade.ofCombined(first.name(), first.bytes())
                : Comtrade.of(
                        first.name(),
                        first.bytes(),
                        parts.get(1).name(),
                        parts.get(1).bytes());
    }

    private void check() {
        if (refusal != null) {
            throw refusal;
        }
        if (format == Format.EVENT_REPORT) {
            EventReport.checkSize(name, parts.get(0).size());
        }
        parts.forEach(part -> Limits.checkBytes(part.name(), part.size()));
        Limits.checkBytes(
                name + " with its data", parts.stream().mapToLong(Part::size).sum());
    }

    @Override
    public String toString() {
        return name;
    }
}
