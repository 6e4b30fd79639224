package org.bewley.notifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bewley.model.event.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class SettingsTest {
    private static final String HOOK = "WEBHOOKS_0_URL=http://127.0.0.1/hush WEBHOOKS_0_SECRET=whsec_hushhush ";
    private static final String MAIL = "MAIL_0_TO=a@example.org SMTP_HOST=127.0.0.1 SMTP_FROM=b@example.org ";

    /** From variables between spaces, each without its BEWLEY_NOTIFY_. */
    private static List<Destination> destinations(String variables) {
        Map<String, Object> values = new HashMap<>();
        for (String variable : variables.strip().split(" +", -1)) {
            String[] parts = variable.split("=", 2);
            values.put("BEWLEY_NOTIFY_" + parts[0], parts[1]);
        }
        StandardEnvironment environment = new StandardEnvironment();
        String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        environment.getPropertySources().replace(name, new SystemEnvironmentPropertySource(name, values));
        return Destination.all(NotifierSettings.read(environment));
    }

    @Test
    void readsDestinationsFromTheEnvironmentWhateverTheirNumbers() {
        List<Destination> all = destinations(HOOK + MAIL
                + "WEBHOOKS_7_URL=http://127.0.0.1/ WEBHOOKS_7_SECRET=hushhush WEBHOOKS_7_NAME=pager WEBHOOKS_7_LINES=ab,cd"
                + " WEBHOOKS_7_VERDICTS=line_fault,DISTURBANCE MAIL_0_TO=a@example.org;c@example.org;");

        assertThat(all)
                .map(Destination::name)
                .containsExactly("webhook-0", "pager", "mail-0 a@example.org", "mail-0 c@example.org");
        assertThat(all.get(0).filter()).isEqualTo(Filter.FAULTS);
        assertThat(all.get(1).filter())
                .isEqualTo(new Filter(Set.of("ab", "cd"), Set.of(Verdict.LINE_FAULT, Verdict.DISTURBANCE)));
    }

    @Test
    void emptyVariablesAreAsIfUnset() {
        assertThat(
                        destinations(
                                "WEBHOOKS_0_URL= WEBHOOKS_0_SECRET= MAIL_0_TO= SMTP_PORT= SMTP_SECURITY= MODBUS_PORT= CONSOLE="))
                .isEmpty();
        assertThat(destinations(MAIL + "MAIL_0_LINES= MAIL_0_VERDICTS= SMTP_PORT= SMTP_SECURITY= TIMEOUT="))
                .map(Destination::filter)
                .containsExactly(Filter.FAULTS);
    }

    @ParameterizedTest
    @CsvSource({
        "WEBHOOKS_0_URL=ftp://127.0.0.1/hush, WEBHOOKS_0_URL must be",
        "WEBHOOKS_0_URL=http://127.0.0.1/hush|, WEBHOOKS_0_URL must be",
        "WEBHOOKS_0_URL=, WEBHOOKS_0_URL must be",
        "WEBHOOKS_0_SECRET=, WEBHOOKS_0_SECRET must be",
        "WEBHOOKS_0_SECRET=hush!, WEBHOOKS_0_SECRET must be",
        "WEBHOOKS_0_SECERT=hush, WEBHOOKS_0_SECERT is not a setting",
        "WEBHOOKS_0_VERDICTS=hush, WEBHOOKS_0_VERDICTS must list some of [LINE_FAULT",
        "MAIL_0_TO=hush, MAIL_0_TO must hold addresses",
        "SMTP_HOST=, SMTP_HOST must name",
        "SMTP_FROM=, SMTP_FROM must be",
        "SMTP_SECURITY=none SMTP_PASSWORD=hush, SMTP_SECURITY must be STARTTLS or TLS",
        "MODBUS_PORT=hush, MODBUS_PORT must be a port",
        "CONSOLE=hush, CONSOLE must be",
        "TIMEOUT=0s, TIMEOUT must be longer"
    })
    void namesAMistakenSettingAndNeverItsValue(String mistake, String message) {
        assertThatThrownBy(() -> destinations(HOOK + MAIL + mistake))
                .hasMessageStartingWith("BEWLEY_NOTIFY_" + message)
                .hasMessageNotContaining("hush")
                .hasNoCause();
    }
}
