package org.bewley.engine.formats.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bewley.engine.formats.RefusedException;
import org.jspecify.annotations.Nullable;

/** Decodes text whose encoding nobody stated. */
public final class TextDecoder {
    /** Enough non-ASCII text to tell its encoding. */
    private static final int SAMPLE_BYTES = 16 << 10;

    /** Enough of a file's head to see the zero bytes of UTF-16. */
    private static final int HEAD_BYTES = 256;

    /** DOS ends a text file with it. */
    private static final char END_OF_FILE = 0x1A;

    private TextDecoder() {}

    public static String decode(byte[] bytes) {
        return decode(bytes, null);
    }

    /** The text without its byte-order mark and end-of-file padding. */
    public static String decode(byte[] bytes, @Nullable String encoding) {
        String text = new String(bytes, charsetOf(bytes, encoding));
        int from = text.startsWith("\uFEFF") ? 1 : 0;
        int to = text.length();
        for (int i = to - 1; i >= from && text.charAt(i) <= ' '; i--) {
            if (text.charAt(i) == END_OF_FILE || text.charAt(i) == 0) {
                to = i;
            }
        }
        return text.substring(from, to);
    }

    /** The stated encoding, or else a guess. A byte-order mark outranks both: the file was saved again. */
    public static Charset charsetOf(byte[] bytes, @Nullable String encoding) {
        Optional<Charset> stated = Optional.ofNullable(encoding).map(TextDecoder::charset);
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return UTF_8;
        }
        return wide(bytes).or(() -> stated).orElseGet(() -> guess(bytes));
    }

    /** The encoding of a name such as {@code gbk}, {@code cp1251} or {@code latin-1}. */
    public static Charset charset(String name) {
        String key = name.strip().toLowerCase(Locale.ROOT).replaceFirst("^(latin|cp)[-_ ]", "$1");
        try {
            return Charset.forName(key);
        } catch (IllegalArgumentException e) {
            throw RefusedException.unreadable("The encoding " + RefusedException.quote(name)
                    + " is unknown. Use a name such as utf-8, gbk, cp1251, cp866 or latin-1.");
        }
    }

    /** The encoding of text in which an ASCII character takes more than one byte. */
    public static Optional<Charset> wide(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (startsWith(bytes, 0xFF, 0xFE) || mostlyZeroAt(bytes, 1)) {
            return Optional.of(UTF_16LE);
        }
        return startsWith(bytes, 0xFE, 0xFF) || mostlyZeroAt(bytes, 0) ? Optional.of(UTF_16BE) : Optional.empty();
    }

    private static boolean mostlyZeroAt(byte[] bytes, int parity) {
        int pairs = Math.min(bytes.length, HEAD_BYTES) / 2;
        int narrow = 0;
        for (int i = 0; i < pairs; i++) {
            if (bytes[2 * i + parity] == 0 && bytes[2 * i + 1 - parity] != 0) {
                narrow++;
            }
        }
        return 2 * narrow > pairs;
    }

    private static Charset guess(byte[] bytes) {
        int first = 0;
        while (first < bytes.length && bytes[first] >= 0) {
            first++;
        }
        if (first == bytes.length) {
            return US_ASCII;
        }
        return isUtf8(bytes)
                ? UTF_8
                : Script.likeliest(Arrays.copyOfRange(
                        bytes, Math.max(0, first - 1), Math.min(bytes.length, first + SAMPLE_BYTES)));
    }

    private static boolean isUtf8(byte[] bytes) {
        try {
            String text = " " + UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)) + " ";
            return IntStream.range(1, text.length() - 1)
                    .noneMatch(i -> Script.isAccident(text.charAt(i - 1), text.charAt(i), text.charAt(i + 1)));
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }
}
