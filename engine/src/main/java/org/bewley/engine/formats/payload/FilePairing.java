package org.bewley.engine.formats.payload;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.RefusedException.Kind;
import org.bewley.engine.formats.comtrade.Comtrade;
import org.bewley.engine.formats.table.Table;

/** Sorts files into records, by their names and their content. */
final class FilePairing {
    /** The files of a COMTRADE record that is not combined. */
    static final Set<String> SEPARATE = Set.of("cfg", "dat", "hdr", "inf");

    static final Set<String> TABLES = Set.of("csv", "tsv");

    /** Files that are a whole record other than a table, by their extensions and by their content. */
    private static final Set<String> WHOLE = Set.of("cff", "zip", "cev");

    private static final Set<Content> WHOLE_CONTENTS = Set.of(Content.ZIP, Content.COMBINED, Content.EVENT_REPORT);

    /** Files that the user named, which must be records; the others may be anything. */
    private final Predicate<Part> named;

    private final boolean opensZips;

    private FilePairing(Predicate<Part> named, boolean opensZips) {
        this.named = named;
        this.opensZips = opensZips;
    }

    static List<RecordSource> records(Collection<Part> parts, Predicate<Part> named) {
        return new FilePairing(named, true).pair(parts);
    }

    /** A zip in a zip is passed over. */
    static List<RecordSource> recordsInZip(Collection<Part> entries) {
        return new FilePairing(part -> false, false).pair(entries);
    }

    /** Of a zip that must hold a record, so that its only table is one even if it does not show that. */
    static List<RecordSource> recordsInNamedZip(Collection<Part> entries) {
        List<RecordSource> found = recordsInZip(entries);
        return found.isEmpty()
                ? new FilePairing(part -> TABLES.contains(part.extension()), false).pair(entries)
                : found;
    }

    private List<RecordSource> pair(Collection<Part> parts) {
        return parts.stream()
                // macOS keeps a file's attributes in a twin whose name starts so.
                .filter(part -> !part.baseName().startsWith("._"))
                .sorted(Comparator.comparing(Part::name))
                .collect(groupingBy(part -> Content.sharedName(part.name()), TreeMap::new, toList()))
                .values()
                .stream()
                .flatMap(alike -> renamedPair(alike)
                        .map(pair -> Stream.concat(
                                Stream.of(RecordSource.of(pair)),
                                byStem(alike.stream().filter(part -> isBeside(pair, part)))))
                        .orElseGet(() -> byStem(alike.stream())))
                .toList();
    }

    /** A configuration and its data, of which one or both have another extension. */
    private Optional<List<Part>> renamedPair(List<Part> alike) {
        if (alike.size() < 2
                || (with("cfg", alike).isPresent() && with("dat", alike).isPresent())) {
            return Optional.empty();
        }
        return holding(Content.CONFIGURATION, alike)
                .flatMap(cfg -> holding(Content.DATA, alike).map(dat -> List.of(cfg, dat)));
    }

    private Optional<Part> holding(Content content, List<Part> parts) {
        return parts.stream()
                .filter(part -> !TABLES.contains(part.extension()))
                .filter(part -> (named.test(part) || !Content.isWorkingCopy(part)) && Content.of(part) == content)
                .findFirst();
    }

    /** Whether it may be another record than the pair. */
    private boolean isBeside(List<Part> pair, Part part) {
        return !pair.contains(part) && !SEPARATE.contains(part.extension()) && !isExport(part);
    }

    /** A table beside its COMTRADE namesake is an export of it. */
    private boolean isExport(Part part) {
        return !named.test(part)
                && (TABLES.contains(part.extension())
                        || (!WHOLE.contains(part.extension()) && !WHOLE_CONTENTS.contains(Content.of(part))));
    }

    private Stream<RecordSource> byStem(Stream<Part> parts) {
        return parts
                .collect(groupingBy(part -> part.stem().toLowerCase(Locale.ROOT), TreeMap::new, toList()))
                .values()
                .stream()
                .flatMap(FilePairing::byExactStemIfAmbiguous)
                .flatMap(namesakes -> records(namesakes).stream());
    }

    /** Letter case is ignored unless it alone tells two records apart. */
    private static Stream<List<Part>> byExactStemIfAmbiguous(List<Part> namesakes) {
        return namesakes.stream().map(Part::extension).distinct().count() == namesakes.size()
                ? Stream.of(namesakes)
                : namesakes.stream().collect(groupingBy(Part::stem, TreeMap::new, toList())).values().stream();
    }

    private List<RecordSource> records(List<Part> namesakes) {
        Optional<Part> cfg = with("cfg", namesakes);
        Optional<Part> dat = with("dat", namesakes);
        Optional<RecordSource> pair = cfg.isPresent() && dat.isPresent()
                ? Optional.of(RecordSource.of(Stream.of(cfg, dat, with("hdr", namesakes), with("inf", namesakes))
                        .flatMap(Optional::stream)
                        .toList()))
                : Optional.empty();
        List<RecordSource> found = new ArrayList<>(pair.stream().toList());
        boolean whole = pair.isPresent() || with("cff", namesakes).isPresent();
        for (Part part : namesakes) {
            if (whole && (SEPARATE.contains(part.extension()) || isExport(part))) {
                continue;
            }
            try {
                alone(part, cfg.isPresent() || dat.isPresent()).stream()
                        .filter(source -> pair.isEmpty() || !sameRecord(pair.get(), source))
                        .forEach(found::add);
            } catch (RefusedException e) {
                found.add(RecordSource.refused(part, e));
            }
        }
        return found;
    }

    private List<RecordSource> alone(Part part, boolean besideHalf) {
        boolean isNamed = named.test(part);
        if (!isNamed && !hasRecordExtension(part) && Content.isWorkingCopy(part)) {
            return List.of();
        }
        Content content = Content.of(part);
        if (content == Content.ZIP) {
            return opensZips && (isNamed || WHOLE.contains(part.extension()) || mayHoldRecords(part))
                    ? unzip(part, isNamed)
                    : List.of();
        }
        if (content == Content.EVENT_REPORT) {
            return List.of(RecordSource.eventReport(part));
        }
        if (content == Content.COMBINED && (isNamed || Comtrade.beginsCombined(part.head()))) {
            return List.of(RecordSource.of(List.of(part)));
        }
        return switch (part.extension()) {
            case "cev" -> isNamed || part.size() == 0 ? List.of(RecordSource.eventReport(part)) : List.of();
            case "cff" ->
                isNamed || isRecordFile(part, Comtrade::looksCombined)
                        ? List.of(RecordSource.of(List.of(part)))
                        : List.of();
            case "cfg" -> half(part, isNamed || isRecordFile(part, Comtrade::looksLikeConfiguration), "data", "dat");
            case "dat" ->
                isNamed && isTable(part.head(Table.HEAD_BYTES))
                        ? List.of(RecordSource.table(part))
                        : half(part, isNamed || isRecordFile(part, Comtrade::looksLikeData), "configuration", "cfg");
            case "csv", "tsv" ->
                isNamed || Table.looksLikeWaveforms(part.head(Table.HEAD_BYTES))
                        ? List.of(RecordSource.table(part))
                        : List.of();
            case "zip" -> opensZips ? unzip(part, isNamed) : List.of();
            case "hdr", "inf" -> isNamed && !besideHalf ? namedTable(part) : List.of();
            default ->
                isNamed ? namedTable(part) : showsWaveforms(part) ? List.of(RecordSource.table(part)) : List.of();
        };
    }

    static boolean hasRecordExtension(Part part) {
        return Stream.of(SEPARATE, WHOLE, TABLES).anyMatch(extensions -> extensions.contains(part.extension()));
    }

    /** Documents and programs are zip files too, and a damaged one is passed over. */
    private static boolean mayHoldRecords(Part zip) {
        String first = Part.of(Zips.firstName(zip.head()), new byte[0]).extension();
        try {
            return SEPARATE.contains(first)
                    || WHOLE.contains(first)
                    || !unzip(zip, false).isEmpty();
        } catch (RefusedException e) {
            return false;
        }
    }

    private static boolean showsWaveforms(Part part) {
        try {
            byte[] head = part.head(Table.HEAD_BYTES);
            return isTable(head) && Table.looksLikeWaveforms(head);
        } catch (RefusedException e) {
            return false;
        }
    }

    /** Other programs use these extensions too. An empty file may be a record whose copying failed. */
    private static boolean isRecordFile(Part part, Predicate<byte[]> looksRight) {
        return part.size() == 0 || looksRight.test(part.head());
    }

    private static List<RecordSource> half(Part part, boolean isRecord, String missing, String extension) {
        if (!isRecord) {
            return List.of();
        }
        boolean capitals = part.name().endsWith(part.extension().toUpperCase(Locale.ROOT));
        throw new RefusedException(
                Kind.MISSING_FILE,
                part.name() + " lacks its " + missing + " file " + part.stem() + "."
                        + (capitals ? extension.toUpperCase(Locale.ROOT) : extension) + ". Put the two side by side.");
    }

    private static List<RecordSource> namedTable(Part part) {
        if (isTable(part.head(Table.HEAD_BYTES))) {
            return List.of(RecordSource.table(part));
        }
        throw notARecord(part.name(), part.head());
    }

    static boolean isTable(byte[] head) {
        return !Comtrade.looksLikeConfiguration(head) && Table.looksLikeTable(head);
    }

    private static List<RecordSource> unzip(Part zip, boolean isNamed) {
        List<Part> entries = zip.file() == null
                ? Zips.entries(zip.name(), zip.name() + "/", zip.bytes())
                : Zips.entries(zip.name(), zip.file());
        List<RecordSource> found = isNamed ? recordsInNamedZip(entries) : recordsInZip(entries);
        if (found.isEmpty() && isNamed) {
            throw noRecordIn(zip.name());
        }
        return found;
    }

    static RefusedException noRecordIn(String zip) {
        return RefusedException.unreadable(
                zip
                        + " holds no record. Pack a .cfg file with its .dat file, a .cff file or a .csv file; save a workbook as CSV.");
    }

    static RefusedException notARecord(String name, byte[] head) {
        String cure = " Send a .cff file, or a .cfg file and its .dat file together, such as in one zip.";
        if (Comtrade.looksLikeConfiguration(head)) {
            return new RefusedException(Kind.MISSING_FILE, name + " is a configuration without its .dat file." + cure);
        }
        if (Comtrade.looksLikeData(head)) {
            return new RefusedException(Kind.MISSING_FILE, name + " looks like data without its .cfg file." + cure);
        }
        return RefusedException.unreadable(
                name + (head.length == 0 ? " is empty." : " is not a COMTRADE record or a table of samples.") + cure);
    }

    private static boolean sameRecord(RecordSource one, RecordSource other) {
        try {
            return one.open() instanceof Comtrade first
                    && other.open() instanceof Comtrade second
                    && first.sameRecordAs(second);
        } catch (RefusedException e) {
            // Each is then refused or read by itself.
            return false;
        }
    }

    private static Optional<Part> with(String extension, List<Part> parts) {
        return parts.stream().filter(part -> part.extension().equals(extension)).findFirst();
    }
}
