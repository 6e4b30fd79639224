package org.bewley.engine.formats.payload;

import static org.bewley.engine.formats.RefusedException.quote;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.text.Moment;
import org.bewley.engine.formats.text.TextDecoder;
import org.bewley.engine.formats.text.Units;
import org.bewley.model.wire.Headers;
import org.jspecify.annotations.Nullable;

/** Hints as text. Options, upload parameters and Kafka headers share their names. */
public final class HintText {
    public static final List<String> NAMES = List.of("recorder", "start", "rate", "encoding");

    /** COMTRADE allows 64 characters. */
    private static final int LONGEST_RECORDER = 200;

    private HintText() {}

    /**
     * Reads the hints that are given.
     *
     * @param values gives the text for a name, or null
     * @throws RefusedException for text that is no such value
     */
    public static Hints parse(Function<String, @Nullable String> values) {
        Function<String, Optional<String>> value = name ->
                Optional.ofNullable(values.apply(name)).map(String::strip).filter(text -> !text.isEmpty());
        return new Hints(
                value.apply("recorder").map(HintText::recorder).orElse(null),
                value.apply("start").map(HintText::start).orElse(null),
                value.apply("rate").map(HintText::rateHz).orElse(null),
                value.apply("encoding")
                        .map(name -> TextDecoder.charset(name).name())
                        .orElse(null));
    }

    /** The inverse of {@link #parse}. */
    public static Map<String, String> write(Hints hints) {
        Map<String, String> values = new TreeMap<>();
        Optional.ofNullable(hints.recorder()).ifPresent(recorder -> values.put("recorder", recorder));
        Optional.ofNullable(hints.start()).ifPresent(start -> values.put("start", start.toString()));
        Optional.ofNullable(hints.rateHz())
                .ifPresent(hz -> values.put("rate", BigDecimal.valueOf(hz).toPlainString()));
        Optional.ofNullable(hints.encoding()).ifPresent(encoding -> values.put("encoding", encoding));
        return values;
    }

    public static Hints ofHeaders(Map<String, String> headers) {
        return parse(name -> headers.get(Headers.PREFIX + name));
    }

    /** The Kafka headers of a raw record. */
    public static Map<String, String> headers(@Nullable String fileName, Hints hints) {
        Map<String, String> headers = new TreeMap<>();
        write(hints).forEach((name, value) -> headers.put(Headers.PREFIX + name, value));
        if (fileName != null) {
            headers.put(Headers.FILE_NAME, fileName);
        }
        return headers;
    }

    private static String recorder(String text) {
        if (text.length() > LONGEST_RECORDER || text.chars().anyMatch(Character::isISOControl)) {
            throw wrong("recorder", text, "its id in the grid file");
        }
        return text;
    }

    private static Instant start(String text) {
        return Moment.parse(text)
                .filter(moment -> text.matches("\\d{4}.*"))
                .orElseThrow(() -> wrong(
                        "start",
                        text,
                        "a date and time such as 2026-03-01T12:00:00.000125Z or 2026-03-01T20:00:00+08:00"))
                .instant();
    }

    private static Double rateHz(String text) {
        return Units.hertz(text)
                .filter(hz -> hz >= Limits.MIN_RATE_HZ && hz <= Limits.MAX_RATE_HZ)
                .orElseThrow(() -> wrong("rate", text, "samples per second, such as 200000, 200kHz or 1.25MHz"));
    }

    private static RefusedException wrong(String name, String text, String wanted) {
        return RefusedException.unreadable("The " + name + " " + quote(text) + " cannot be used. Give " + wanted + ".");
    }
}
