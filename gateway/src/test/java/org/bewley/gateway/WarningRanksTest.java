package org.bewley.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;

class WarningRanksTest {
    @Test
    void theConsoleRanksWarningsAsTheTerminalDoes() throws Exception {
        for (String name : List.of("GRAVE", "ROUTINE")) {
            var field = Warning.class.getDeclaredField(name);
            field.setAccessible(true);

            assertThat(consoleList(name)).isEqualTo(field.get(null));
        }
    }

    private static List<String> consoleList(String name) throws IOException {
        String source =
                new ClassPathResource("org/bewley/gateway/console/js/event/warnings.js").getContentAsString(UTF_8);
        int start = source.indexOf("const " + name);
        return Pattern.compile("\"(\\w+)\"")
                .matcher(source.substring(start, source.indexOf(']', start)))
                .results()
                .map(code -> code.group(1))
                .toList();
    }
}
