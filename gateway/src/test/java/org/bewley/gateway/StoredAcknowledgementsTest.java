package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import javax.sql.DataSource;
import org.bewley.embedded.Database;
import org.bewley.testing.TestServers;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class StoredAcknowledgementsTest {
    @Test
    void anUpgradeRaisesTheFaultsThatWereAcknowledgedAsNoise() {
        Database store = TestServers.shared().newDatabase();
        DataSource source = new DriverManagerDataSource(store.url(), store.user(), store.password());
        JdbcClient database = JdbcClient.create(source);
        Flyway.configure().dataSource(source).target("6").load().migrate();
        database.sql("""
                insert into fusion.revision (event_id, revision, generation, body)
                select id, revision, 1, json_build_object('verdict', verdict)
                from (values ('graver', 1, 'NO_EVENT'), ('graver', 2, 'LINE_FAULT'),
                             ('same', 1, 'LINE_FAULT'), ('same', 2, 'LINE_FAULT')) given (id, revision, verdict);
                insert into fusion.event (id, revision, generation, status, line, time, verdict, body, acknowledged)
                select event_id, 2, 1, 'FINAL', 'ab', now(), 'LINE_FAULT', body, true from fusion.revision where revision = 2;
                insert into gateway.acknowledgement (event_id, revision, actor) select id, 1, 'operator' from fusion.event""").update();

        Flyway.configure().dataSource(source).load().migrate();

        assertThat(database.sql("select id from fusion.event where not acknowledged")
                        .query(String.class)
                        .list())
                .containsExactly("graver");
    }
}
