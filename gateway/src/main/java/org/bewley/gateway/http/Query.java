package org.bewley.gateway.http;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;

/** A request's parameters. An empty one counts as absent, as forms send them so. */
public final class Query {
    private final MultiValueMap<String, String> given;
    private final Set<String> known = new TreeSet<>();

    public Query(MultiValueMap<String, String> given) {
        this.given = given;
    }

    /** From the address alone: curl claims that any body is a form, and asking for parameters would consume it. */
    public static MultiValueMap<String, String> inAddress(HttpServletRequest request) {
        MultiValueMap<String, String> given = new LinkedMultiValueMap<>();
        for (String pair :
                Objects.requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            try {
                if (!pair.isEmpty()) {
                    given.add(parts[0], parts.length < 2 ? null : URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
                }
            } catch (IllegalArgumentException e) {
                throw Problems.badParameter(parts[0], parts[1], "a value in which % is written %25");
            }
        }
        return given;
    }

    public Optional<String> text(String name) {
        known.add(name);
        List<String> values = given.getOrDefault(name, List.of());
        if (values.size() > 1) {
            throw Problems.badParameter(name, String.join(",", values), "a single value");
        }
        return values.stream().filter(StringUtils::hasText).findFirst();
    }

    /** A parameter that names one of some choices, in any case. */
    public Optional<String> choice(String name, List<?> choices) {
        return text(name).map(value -> chosen(name, value, choices));
    }

    /** A parameter that names any number of them, with commas between or by being repeated. */
    public List<String> choices(String name, List<?> choices) {
        known.add(name);
        return given.getOrDefault(name, List.of()).stream()
                .flatMap(value -> Stream.of(value.split(",")))
                .filter(value -> !value.isBlank())
                .map(value -> chosen(name, value.strip(), choices))
                .distinct()
                .toList();
    }

    private static String chosen(String name, String value, List<?> choices) {
        return choices.stream()
                .map(Object::toString)
                .filter(value::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> Problems.badParameter(name, value, "one of " + choices));
    }

    public Optional<Boolean> flag(String name) {
        return choice(name, List.of(true, false)).map(Boolean::valueOf);
    }

    public Optional<Integer> whole(String name, int least, int most) {
        return text(name).map(text -> {
            if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
                throw Problems.badParameter(name, text, "a whole number from " + least + " to " + most);
            }
            return Integer.valueOf(text);
        });
    }

    public Optional<Double> number(String name) {
        return text(name).map(text -> {
            if (!text.matches("-?\\d{1,20}(\\.\\d{1,30})?([eE]-?\\d{1,2})?")) {
                throw Problems.badParameter(name, text, "a number such as 12.5");
            }
            return Double.valueOf(text);
        });
    }

    public Optional<OffsetDateTime> time(String name) {
        return text(name).map(text -> time(name, text));
    }

    /** A time with its zone, or a date, which stands for its midnight in UTC. */
    public static OffsetDateTime time(String name, String text) {
        try {
            // An offset's plus sign that was not escaped arrives as a space.
            return text.contains("T")
                    ? OffsetDateTime.parse(text.replace(' ', '+')).truncatedTo(ChronoUnit.MICROS)
                    : LocalDate.parse(text).atStartOfDay().atOffset(ZoneOffset.UTC);
        } catch (DateTimeParseException e) {
            throw Problems.badParameter(name, text, "a date, or a time with its zone such as 2026-03-01T12:00:00Z");
        }
    }

    /** Refuses the parameters that nobody asked for: a misspelt filter would give a confident wrong answer. */
    public void refuseOthers() {
        for (String name : given.keySet()) {
            if (!known.contains(name)) {
                throw Problems.badParameter("a parameter's name", name, "one of " + known);
            }
        }
    }
}
