package org.bewley.gateway.http;

import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * One request for the rows of a table, newest first. It reads {@code from}, {@code to}, {@code limit} and {@code cursor}
 * itself. The request's values reach the database only as bound parameters.
 */
public final class Listing {
    /** The API documents it. */
    private static final int DEFAULT_LIMIT = 100;
    /** Fixed by the public contract. */
    private static final int MAX_LIMIT = 1000;

    private final Query query;
    private final String timeColumn;
    private final @Nullable Cursor end;
    private final List<String> conditions = new ArrayList<>(List.of("true"));
    private final List<Object> values = new ArrayList<>();
    private final StringBuilder indexColumns = new StringBuilder();
    private String branchColumn = "";
    private List<?> branchValues = List.of();

    /** Lists rows in falling order of a time column and {@code id}. */
    public Listing(Query query, String timeColumn) {
        this.query = query;
        this.timeColumn = timeColumn;
        // Two plain bounds on one column would be taken for a narrow range, which PostgreSQL fetches whole and sorts.
        query.time("from").ifPresent(from -> where("(" + timeColumn + ", id) >= (?, '')", from));
        this.end = query.time("to").map(to -> new Cursor(to, "")).orElse(null);
    }

    public Listing where(String condition, Object... arguments) {
        conditions.add(condition);
        values.addAll(List.of(arguments));
        return this;
    }

    /** Filters a column by the parameter of the same name. */
    public Listing filter(String name) {
        query.text(name).ifPresent(value -> where(name + " = ?", value));
        return this;
    }

    /**
     * Filters by the next column of an index that ends with the time and the id. Given a plain equality, PostgreSQL may
     * walk the index by time and hope to meet matches soon, which reads the whole table when they are all old. Written
     * so, only the right index gives the order.
     */
    public void indexed(String column, Object value) {
        where(column + " = any (array[?])", value);
        indexColumns.append(column).append(" desc, ");
    }

    /**
     * The same for the index's last such column, which may have any of some values; with none, it may have any at all.
     * The index is in order of time only within a value, so each is fetched by itself and the rows are merged.
     */
    public void indexedAmong(String column, List<?> choices) {
        if (!choices.isEmpty()) {
            branchColumn = column;
            branchValues = choices;
            indexColumns.append(column).append(" desc, ");
        }
    }

    /** Runs a {@code select ... from ...} whose columns include the time column and {@code id}. */
    public <T> Page<T> page(JdbcClient database, String select, RowMapper<T> item) {
        int limit = query.whole("limit", 1, MAX_LIMIT).orElse(DEFAULT_LIMIT);
        String cursor = query.text("cursor").orElse(null);
        query.refuseOthers();
        return fetch(database, select, item, cursor, limit);
    }

    /** Every row, fetched a page at a time as it is needed. No connection is held between pages. */
    public <T> Iterable<Page<T>> pages(JdbcClient database, String select, RowMapper<T> item) {
        query.refuseOthers();
        Page<T> first = fetch(database, select, item, null, MAX_LIMIT);
        return () -> Stream.iterate(
                        first,
                        Objects::nonNull,
                        page -> page.next() == null ? null : fetch(database, select, item, page.next(), MAX_LIMIT))
                .iterator();
    }

    private <T> Page<T> fetch(
            JdbcClient database, String select, RowMapper<T> item, @Nullable String cursor, int limit) {
        String sql = select + " where " + String.join(" and ", conditions);
        List<Object> arguments = new ArrayList<>(values);
        // The nearer of the two bounds alone, so that the index is entered at the page and not at "to".
        Cursor last = cursor == null ? end : Cursor.parse(cursor);
        if (end != null && last != null && !last.time().isBefore(end.time())) {
            last = end;
        }
        if (last != null) {
            sql += " and (" + timeColumn + ", id) < (?, ?)";
            arguments.addAll(List.of(last.time(), last.id()));
        }
        List<Map.Entry<Cursor, T>> rows = newest(database, sql, arguments, limit + 1)
                .query((row, number) -> Map.entry(
                        new Cursor(row.getObject(timeColumn, OffsetDateTime.class), row.getString("id")),
                        item.mapRow(row, number)))
                .list();
        return new Page<>(
                rows.stream().limit(limit).map(Map.Entry::getValue).toList(),
                rows.size() > limit ? rows.get(limit - 1).getKey().text() : null);
    }

    private JdbcClient.StatementSpec newest(JdbcClient database, String sql, List<Object> arguments, int count) {
        String order = timeColumn + " desc, id desc limit " + count;
        if (branchValues.isEmpty()) {
            return database.sql(sql + " order by " + indexColumns + order).params(arguments);
        }
        String branch = "(" + sql + " and " + branchColumn + " = any (array[?]) order by " + indexColumns + order + ")";
        String branches = String.join(" union all ", Collections.nCopies(branchValues.size(), branch));
        JdbcClient.StatementSpec merged = database.sql("select * from (" + branches + ") branches order by " + order);
        branchValues.forEach(value -> merged.params(arguments).param(value));
        return merged;
    }
}
