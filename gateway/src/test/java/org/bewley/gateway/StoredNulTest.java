package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import javax.sql.DataSource;
import org.bewley.embedded.Database;
import org.bewley.model.wire.Json;
import org.bewley.testing.TestServers;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class StoredNulTest {
    @Test
    void whatVersionOneStoresBeforeOrAfterAnUpgradeCanBeQueried() {
        Database store = TestServers.shared().newDatabase();
        DataSource source = new DriverManagerDataSource(store.url(), store.user(), store.password());
        JdbcClient database = JdbcClient.create(source);
        Flyway.configure().dataSource(source).target("6").load().migrate();
        storeEverywhere(database, "before");

        Flyway.configure().dataSource(source).load().migrate();
        storeEverywhere(database, "after");

        assertThat(database.sql("""
                        select hints ->> 'name' from ingestion.record
                        union all select description ->> 'name' from backbone.grid
                        union all select description ->> 'name' from fusion.line
                        union all select body ->> 'name' from fusion.revision
                        union all select body ->> 'name' from fusion.event""").query(String.class).list()).hasSize(10).containsOnly("楚 \\u0000 \\");
    }

    private static void storeEverywhere(JdbcClient database, String id) {
        database.sql("""
                with record as (insert into ingestion.record (id, status, hints, original) values (:id, 'UNREADABLE', :text::json, '')),
                     grid as (insert into backbone.grid (description, origin) values (:text::json, 'file')),
                     line as (insert into fusion.line values (:id, :text::json)),
                     revision as (insert into fusion.revision (event_id, revision, generation, body) values (:id, 1, 1, :text::json))
                insert into fusion.event (id, revision, generation, status, line, time, verdict, body)
                values (:id, 1, 1, 'FINAL', 'ab', now(), 'NO_EVENT', :text::json)""")
                .param("id", id)
                .param("text", Json.write(Map.of("name", "楚\0\0 \\u0000 \\\0")))
                .update();
    }
}
