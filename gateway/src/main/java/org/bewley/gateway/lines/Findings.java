package org.bewley.gateway.lines;

import java.util.List;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tower;
import org.bewley.model.wire.Json;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The crews' findings on a line, newest first. */
@Component
class Findings {
    private final JdbcClient database;

    Findings(JdbcClient database) {
        this.database = database;
    }

    /** A tower that was named counts at its place in the present table, which may have been corrected since. */
    List<Finding> on(Line line, Period period) {
        return database.sql("""
                        select body, finding.distance_km, tower, description -> 'sections' as sections
                        from gateway.finding
                        join fusion.event on id = event_id
                        join fusion.analysis using (event_id, generation)
                        join fusion.line on digest = line_digest
                        where event.line = ? and time >= ? and time < ? and event.merged_into is null
                        order by time desc""")
                .params(line.id(), period.from(), period.to())
                .query((row, n) -> {
                    String name = row.getString("tower");
                    double km = line.towers().stream()
                            .filter(tower -> tower.name().equals(name))
                            .map(Tower::km)
                            .findFirst()
                            .orElse(row.getDouble("distance_km"));
                    return new Finding(
                            Json.read(row.getString("body"), FaultEvent.class),
                            km,
                            name,
                            List.of(Json.read(row.getString("sections"), Section[].class)));
                })
                .list();
    }
}
