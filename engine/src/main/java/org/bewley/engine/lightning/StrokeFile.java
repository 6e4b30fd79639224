package org.bewley.engine.lightning;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Reads strokes from UALF or CSV text as a stream. A bad row is named, and the rest are kept. */
public final class StrokeFile {
    /** About two million rows of UALF. */
    public static final long MAX_BYTES = 256L << 20;

    /** Several times the longest row of any network. */
    private static final int MAX_ROW_CHARACTERS = 4096;

    /** Rows of titles that may stand above a table's header. */
    private static final int MOST_TITLE_ROWS = 50;

    private static final int NAMED_ROWS = 100;
    private static final int HEAD_BYTES = 64 << 10;

    private final StrokeMapping mapping;
    private final Consumer<Stroke> strokes;
    private final List<BadRow> named = new ArrayList<>();
    private @Nullable Function<String, Optional<Stroke>> format;
    private long line;
    private long good;
    private long bad;

    /** A row that was left out, by its line counted from 1. */
    public record BadRow(long line, String reason) {}

    /** How many rows were read and left out, and the first hundred of the latter. */
    public record Report(long strokes, long badRows, List<BadRow> firstBadRows) {}

    private StrokeFile(StrokeMapping mapping, Consumer<Stroke> strokes) {
        this.mapping = mapping;
        this.strokes = strokes;
    }

    /** Throws a {@link RefusedException} if the text is neither UALF nor a table of strokes, or is too long. */
    public static Report read(InputStream bytes, StrokeMapping mapping, Consumer<Stroke> strokes) throws IOException {
        InputStream buffered = new BufferedInputStream(bytes);
        buffered.mark(HEAD_BYTES);
        Charset guessed = TextDecoder.charsetOf(buffered.readNBytes(HEAD_BYTES), null);
        buffered.reset();
        return new StrokeFile(mapping, strokes)
                .read(new InputStreamReader(
                        buffered, guessed.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : guessed));
    }

    private Report read(Reader text) throws IOException {
        StringBuilder row = new StringBuilder();
        char[] buffer = new char[8192];
        char before = 0;
        long total = 0;
        for (int count; (count = text.read(buffer)) >= 0; ) {
            if ((total += count) > MAX_BYTES) {
                throw new RefusedException(
                        RefusedException.Kind.TOO_LARGE,
                        "The strokes go on past the limit of " + (MAX_BYTES >> 20) + " MB, at line " + line
                                + ". Split the file.");
            }
            for (int i = 0; i < count; before = buffer[i++]) {
                char c = buffer[i];
                if (c == '\r' || (c == '\n' && before != '\r')) {
                    take(row);
                } else if (row.length() <= MAX_ROW_CHARACTERS && c != '\ufeff' && (c >= ' ' || c == '\t')) {
                    row.append(c == '\u00a0' ? ' ' : c);
                }
            }
        }
        take(row);
        if (format == null) {
            throw unknownFormat();
        }
        return new Report(good, bad, List.copyOf(named));
    }

    private void take(StringBuilder row) {
        line++;
        String text = row.toString();
        row.setLength(0);
        if (text.isBlank()) {
            return;
        }
        if (format == null && !Ualf.looksLike(text)) {
            format = StrokeTable.headedBy(text, mapping)
                    .<Function<String, Optional<Stroke>>>map(table -> table::parse)
                    .orElse(null);
            if (format == null && line > MOST_TITLE_ROWS) {
                throw unknownFormat();
            }
            if (format == null && Character.isDigit(text.strip().charAt(0))) {
                refuse("is neither a UALF row nor a table's header");
            }
            return;
        }
        if (format == null) {
            format = ualf -> Optional.of(Ualf.parse(ualf));
        }
        if (text.length() > MAX_ROW_CHARACTERS) {
            refuse("is longer than " + MAX_ROW_CHARACTERS + " characters");
        } else if (!text.startsWith("#")) {
            parse(format, text).ifPresent(stroke -> {
                good++;
                strokes.accept(stroke);
            });
        }
    }

    private Optional<Stroke> parse(Function<String, Optional<Stroke>> known, String text) {
        try {
            return known.apply(text);
        } catch (IllegalArgumentException e) {
            refuse(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private void refuse(String reason) {
        if (bad++ < NAMED_ROWS) {
            named.add(new BadRow(line, reason));
        }
    }

    private static RefusedException unknownFormat() {
        return RefusedException.unreadable(
                "The text has neither UALF rows nor a header with a time, a latitude and a longitude."
                        + " Name a table's columns with the settings time, latitude, longitude and current.");
    }
}
