package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningFleet.FLEET;
import static org.bewley.gateway.RunningFleet.call;
import static org.bewley.gateway.RunningFleet.read;
import static org.bewley.gateway.RunningFleet.to;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;

class NotificationsTest {
    private final JdbcClient database = FLEET.getBean(JdbcClient.class);

    @Test
    void listsDeliveriesNewestFirstAndByFilter() {
        database.sql("""
                insert into notifier.delivery (id, destination, event_id, line, type, summary, event, status, last_error, finished_at)
                values ('m1', 'pager', 'e1', 'ab', 'REPORTED', 'Line fault', '{}', 'DELIVERED', null, now()),
                       ('m2', 'mail', 'e2', 'cd', 'WITHDRAWN', 'Withdrawn', '{}', 'PENDING', 'no connection', null)
                """).update();

        assertThat(read("deliveries").findValuesAsString("id")).containsExactly("m2", "m1");
        for (String filter : List.of("status=pending", "event=e2", "line=cd", "destination=mail")) {
            assertThat(read("deliveries?" + filter).findValuesAsString("lastError"))
                    .containsExactly("no connection");
        }
        call(400, to("deliveries?status=lost"));
    }

    @Test
    void listsTheLinesOfTheModbusMapByNumber() {
        database.sql("insert into notifier.scada_line values ('ab', 2), ('cd', 1)")
                .update();

        assertThat(read("scada/lines").findValuesAsString("line")).containsExactly("cd", "ab");
    }
}
