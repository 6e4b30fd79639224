package org.bewley.gateway.readmodel;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.TimeColumns;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored versions of the grid, and their files. */
@Component
public class GridTables {
    private static final String SELECT = """
            select version, stored_at, origin, line_ids as lines,
                   array(select name from backbone.grid_file file where file.version = grid.version order by position)
                       as files
            from backbone.grid""";

    private final JdbcClient database;

    GridTables(JdbcClient database) {
        this.database = database;
    }

    /**
     * One version without its description.
     *
     * @param origin "file" for ingestion's grid file; else {@code api:} and who replaced it
     */
    public record Summary(int version, Instant storedAt, String origin, List<String> lines, List<String> files) {}

    public List<Summary> newestFirst() {
        return database.sql(SELECT + " order by version desc")
                .query((row, n) -> read(row))
                .list();
    }

    public Summary summary(int version) {
        return database.sql(SELECT + " where version = ?")
                .param(version)
                .query((row, n) -> read(row))
                .optional()
                .orElseThrow(() ->
                        Problems.notFound("the grid has no version " + version + "; /api/v1/grid/versions lists them"));
    }

    public Map<String, byte[]> files(int version) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        database.sql("select name, content from backbone.grid_file where version = ? order by position")
                .param(version)
                .query(row -> {
                    files.put(row.getString("name"), row.getBytes("content"));
                });
        return files;
    }

    private static Summary read(ResultSet row) throws SQLException {
        return new Summary(
                row.getInt("version"),
                TimeColumns.time(row, "stored_at"),
                row.getString("origin"),
                List.of((String[]) row.getArray("lines").getArray()),
                List.of((String[]) row.getArray("files").getArray()));
    }
}
