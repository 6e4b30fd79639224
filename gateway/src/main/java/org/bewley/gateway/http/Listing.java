package org.bewley.gateway.http;

import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.MultiValueMap;

/**
 * One request for a page of a table, newest first. It reads {@code from}, {@code to}, {@code limit} and {@code cursor}
 * itself. The request's values reach the database only as bound parameters.
 */
public final class Listing {
    private static final int DEFAULT_LIMIT = 100;
    /** Fixed by the public contract. */
    private static final int MAX_LIMIT = 1000;

    private final MultiValueMap<String, String> query;
    private final String timeColumn;
    private final List<String> known = new ArrayList<>();
    private final List<String> conditions = new ArrayList<>(List.of("true"));
    private final List<Object> values = new ArrayList<>();

    /** Lists rows in falling order of a time column and {@code id}. */
    public Listing(MultiValueMap<String, String> query, String timeColumn) {
        this.query = query;
        this.timeColumn = timeColumn;
    }

    public Listing where(String condition, Object... arguments) {
        conditions.add(condition);
        values.addAll(List.of(arguments));
        return this;
    }

    /** Filters a column by the parameter of the same name. */
    public Listing filter(String name) {
        parameter(name).ifPresent(value -> where(name + " = ?", value));
        return this;
    }

    /** A parameter that names one of some choices, in any case. */
    public Optional<String> choice(String name, List<?> choices) {
        return parameter(name)
                .map(value -> choices.stream()
                        .map(Object::toString)
                        .filter(value::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> Problems.badParameter(name, value, "one of " + choices)));
    }

    /** Runs a {@code select ... from ...} whose columns include the time column and {@code id}. */
    public <T> Page<T> page(JdbcClient database, String select, RowMapper<T> item) {
        time("from").ifPresent(from -> where(timeColumn + " >= ?", from));
        time("to").ifPresent(to -> where(timeColumn + " < ?", to));
        int limit = parameter("limit").map(Listing::limit).orElse(DEFAULT_LIMIT);
        parameter("cursor")
                .map(Cursor::parse)
                .ifPresent(last -> where("(" + timeColumn + ", id) < (?, ?)", last.time(), last.id()));
        refuseUnknownParameters();

        List<Map.Entry<Cursor, T>> rows = database.sql(select + " where " + String.join(" and ", conditions)
                        + " order by " + timeColumn + " desc, id desc limit " + (limit + 1))
                .params(values)
                .query((row, number) -> Map.entry(
                        new Cursor(row.getObject(timeColumn, OffsetDateTime.class), row.getString("id")),
                        item.mapRow(row, number)))
                .list();
        return new Page<>(
                rows.stream().limit(limit).map(Map.Entry::getValue).toList(),
                rows.size() > limit ? rows.get(limit - 1).getKey().text() : null);
    }

    /** An empty parameter counts as absent, as forms send them so. */
    private Optional<String> parameter(String name) {
        known.add(name);
        List<String> given = query.getOrDefault(name, List.of());
        if (given.size() > 1) {
            throw Problems.badParameter(name, String.join(",", given), "a single value");
        }
        return given.stream().filter(value -> !value.isBlank()).findFirst();
    }

    /** A misspelt filter that was passed over would give a confident wrong list. */
    private void refuseUnknownParameters() {
        for (String name : query.keySet()) {
            if (!known.contains(name)) {
                throw Problems.badParameter("a parameter's name", name, "one of " + known);
            }
        }
    }

    private Optional<OffsetDateTime> time(String name) {
        return parameter(name).map(text -> {
            try {
                // An offset's plus sign that was not escaped arrives as a space.
                return text.contains("T")
                        ? OffsetDateTime.parse(text.replace(' ', '+')).truncatedTo(ChronoUnit.MICROS)
                        : LocalDate.parse(text).atStartOfDay().atOffset(ZoneOffset.UTC);
            } catch (DateTimeParseException e) {
                throw Problems.badParameter(name, text, "a date, or a time with its zone such as 2026-03-01T12:00:00Z");
            }
        });
    }

    private static int limit(String text) {
        int limit = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (limit < 1 || limit > MAX_LIMIT) {
            throw Problems.badParameter("limit", text, "a whole number from 1 to " + MAX_LIMIT);
        }
        return limit;
    }
}
