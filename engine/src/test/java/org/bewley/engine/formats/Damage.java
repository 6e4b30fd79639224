package org.bewley.engine.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Seeded damage to a file, of the kinds that break parsers: cuts, repeats, stray signs and extreme numbers. */
record Damage(Random random) {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
    private static final Pattern WORD = Pattern.compile("[\\w.-]+");
    private static final List<String> NUMBERS = List.of(
            "",
            "0",
            "-1",
            "1",
            "2",
            "13",
            "61",
            "0.5",
            "-0",
            "65536",
            "9999999",
            "999999999",
            "2147483647",
            "2147483648",
            "-2147483648",
            "9223372036854775807",
            "99999999999999999999",
            "1e-9",
            "1e-320",
            "1e38",
            "1e308",
            "1e999",
            "1e999999999",
            "1e-999999999",
            "NaN",
            "Infinity",
            "0x10");
    private static final List<String> SIGNS = List.of(
            "\0",
            "\n",
            "\r",
            "\t",
            " ",
            ",",
            ";",
            ":",
            ".",
            "-",
            "+",
            "/",
            "\\",
            "\"",
            "'",
            "#",
            "%",
            "%s",
            "(",
            "[",
            "]",
            "{",
            "}",
            "<a>",
            "&a ",
            "*a",
            "<<: ",
            "!!",
            "- ",
            "9",
            "0",
            "e",
            "A",
            "\u001a",
            "\u00ff",
            "\u00ed\u00a0\u0080",
            "\"\\ud800\"",
            "\"\\0\"",
            "null",
            "[]",
            "{}",
            "\u00d9\u00a3");

    /** Up to three faults. Each character of the text stands for one byte. */
    byte[] to(byte[] file) {
        String text = new String(file, ISO_8859_1);
        for (int faults = 1 + random.nextInt(3); faults > 0 && !text.isEmpty(); faults--) {
            text = once(text);
        }
        return text.getBytes(random.nextInt(40) == 0 ? UTF_16 : ISO_8859_1);
    }

    private String once(String text) {
        int from = random.nextInt(text.length());
        int to = Math.min(text.length(), from + 1 + random.nextInt(random.nextBoolean() ? 4 : 80));
        String head = text.substring(0, from);
        String rest = text.substring(from);
        int lineStart = head.lastIndexOf('\n') + 1;
        int lineEnd = from + rest.indexOf('\n') + 1;
        return switch (random.nextInt(16)) {
            case 0 -> head;
            case 1 -> head + text.substring(to);
            case 2 -> head + (char) random.nextInt(256) + rest.substring(1);
            case 3 -> head + any(SIGNS) + rest;
            case 4 -> head + any(SIGNS).repeat(1 << random.nextInt(15)) + rest;
            case 5 -> head + text.substring(from, to).repeat(1 << random.nextInt(10)) + rest;
            case 6 -> text.substring(0, lineStart) + text.substring(lineEnd);
            case 7 -> text.substring(0, lineEnd) + text.substring(lineStart);
            case 8 -> replaced(text, WORD, any(SIGNS));
            case 9 ->
                replaced(
                        text,
                        WORD,
                        WORD.matcher(rest)
                                .results()
                                .findFirst()
                                .map(MatchResult::group)
                                .orElse(""));
            default -> replaced(text, NUMBER, any(NUMBERS));
        };
    }

    private String replaced(String text, Pattern what, String with) {
        List<MatchResult> found = what.matcher(text).results().limit(2000).toList();
        if (found.isEmpty()) {
            return text;
        }
        MatchResult one = any(found);
        return text.substring(0, one.start()) + with + text.substring(one.end());
    }

    <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
