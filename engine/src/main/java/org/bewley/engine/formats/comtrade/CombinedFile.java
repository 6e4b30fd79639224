package org.bewley.engine.formats.comtrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.text.TextDecoder;

/** The two sections of a .cff file that matter. */
record CombinedFile(FileSection configuration, FileSection data) {
    /** {@code --- file type: DAT BINARY: 4214 ---}, with any number of dashes and with or without the colons. */
    static final Pattern MARKER = Pattern.compile(
            "(?i)--++[ \t]*+file[ _]*+type[ :\t]*+(CFG|INF|HDR|DAT)[ :\t]*+([A-Z]++ ?+(?:32\\b)?+)?+[ :\t]*+(\\d{1,10})?+");

    /** Over twice the length of the standard's markers. */
    private static final int MARKER_BYTES = 100;

    static CombinedFile split(String file, byte[] saved) {
        byte[] bytes =
                TextDecoder.wide(saved).isPresent() ? ("\uFEFF" + TextDecoder.decode(saved)).getBytes(UTF_8) : saved;
        Map<String, FileSection> sections = new HashMap<>();
        String open = "";
        int from = 0;
        int linesBefore = 0;
        int line = 0;
        for (int at = 0; at < bytes.length; ) {
            int next = nextLine(bytes, at);
            line++;
            Matcher marker =
                    MARKER.matcher(mayBeMarker(bytes, at, next) ? new String(bytes, at, next - at, ISO_8859_1) : "");
            if (marker.find()) {
                sections.putIfAbsent(open, new FileSection(file, bytes, from, at, linesBefore));
                open = marker.group(1).toUpperCase(Locale.ROOT);
                from = next;
                linesBefore = line;
                if (open.equals("DAT") && isBinary(marker)) {
                    // Binary data may hold any bytes, a marker's too. It has its stated length, or runs to the end.
                    long stated = marker.group(3) == null ? 0 : Long.parseLong(marker.group(3));
                    next = stated > 0 && stated <= bytes.length - from && endsSection(bytes, from + (int) stated)
                            ? from + (int) stated
                            : bytes.length;
                    sections.putIfAbsent(open, new FileSection(file, bytes, from, next, line));
                }
            }
            at = next;
        }
        sections.putIfAbsent(open, new FileSection(file, bytes, from, bytes.length, linesBefore));
        return new CombinedFile(require(file, sections, "CFG"), require(file, sections, "DAT"));
    }

    private static boolean isBinary(Matcher marker) {
        return marker.group(2) != null && !marker.group(2).strip().equalsIgnoreCase("ASCII");
    }

    /** Whether a stated length is believable: only blanks or another marker follow it. */
    private static boolean endsSection(byte[] bytes, int at) {
        String rest = new String(bytes, at, Math.min(MARKER_BYTES, bytes.length - at), ISO_8859_1).trim();
        return rest.isEmpty() || MARKER.matcher(rest).lookingAt();
    }

    private static boolean mayBeMarker(byte[] bytes, int from, int to) {
        if (to - from > MARKER_BYTES) {
            return false;
        }
        // A byte-order mark or a few spaces may come first.
        for (int i = from; i < Math.min(to - 1, from + 8); i++) {
            if (bytes[i] == '-' && bytes[i + 1] == '-') {
                return true;
            }
        }
        return false;
    }

    private static int nextLine(byte[] bytes, int from) {
        int at = from;
        while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
            at++;
        }
        boolean pair = at + 1 < bytes.length && bytes[at] == '\r' && bytes[at + 1] == '\n';
        return Math.min(bytes.length, at + (pair ? 2 : 1));
    }

    private static FileSection require(String file, Map<String, FileSection> sections, String type) {
        FileSection section = sections.get(type);
        if (section == null) {
            throw RefusedException.unreadable(file + " has no line \"--- file type: " + type
                    + " ---\". Check that it is a COMTRADE .cff file and was copied whole.");
        }
        return section;
    }
}
