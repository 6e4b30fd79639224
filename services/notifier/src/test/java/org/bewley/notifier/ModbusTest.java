package org.bewley.notifier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bewley.notifier.Answer.faultAt;
import static org.bewley.notifier.Site.eventually;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bewley.backbone.Grids;
import org.bewley.embedded.Loopback;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tap;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.node.ObjectNode;

/** The server as mbpoll, an independent master, sees it. */
class ModbusTest {
    private static final int FIRST = RegisterMap.BLOCK_REGISTERS;
    private static final int SECOND = 2 * FIRST;

    private final int port = Loopback.freePort();

    private Site site;
    private ConfigurableApplicationContext notifier;

    @BeforeEach
    void start() {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "mbpoll"))),
                "mbpoll is not installed");
        site = new Site();
        notifier = site.start("modbus.port=" + port);
        grid("ab", "cd");
        eventually(() -> assertThat(values(0, 2)).containsExactly(1, 2));
    }

    @AfterEach
    void stop() {
        if (site != null) {
            site.close();
        }
    }

    @Test
    void showsEachLinesLatestFaultAtAnAddressThatEditsAndRestartsKeep() throws Exception {
        assertThat(values(FIRST, 14)).containsExactly(1, 0, 0, 0, 0, -1, -1, -1, 0, 0, 0, 0, 0, 0);
        Answer fault = faultAt(100.012)
                .with("/line", "cd")
                .with("/faultType", FaultType.NEGATIVE_TO_GROUND)
                .with("/faultPhases", FaultPhases.CAG)
                .with("/location/tap", "mill")
                .with("/location/alternatives", List.of(new Estimate(61, 60, 62)));
        site.revise("a", fault);
        site.revise("noise", Answer.unplaced(Verdict.NO_EVENT).with("/line", "cd"));
        List<Integer> shown = List.of(2, 1, 1, 1, 2, 100_012, 99_762, 100_262, 1_772_323_240, 216_357, 3, 13, 1, 1);
        eventually(() -> assertThat(values(SECOND, 14)).isEqualTo(shown));

        grid("new", "cd");
        notifier.close();
        site.start("modbus.port=" + port);

        assertThat(values(SECOND, 14)).isEqualTo(shown);
        assertThat(values(FIRST, 1)).containsExactly(0);
        assertThat(values(3 * FIRST, 2)).containsExactly(3, 0);

        site.revise("b", faultAt(7).with("/line", "cd").preliminary());
        eventually(() -> assertThat(values(SECOND, 6)).containsExactly(2, 2, 2, 1, 1, 7000));
        site.revise("b", Answer.unplaced(Verdict.EXTERNAL_FAULT).with("/line", "cd"));
        eventually(() -> assertThat(values(SECOND, 6)).containsExactly(2, 2, 3, 4, 2, -1));
        site.revise("b", Answer.unplaced(Verdict.NO_EVENT).with("/line", "cd"), "a");
        eventually(() -> assertThat(values(SECOND, 6)).containsExactly(2, 2, 4, 1, 2, 100_012));
    }

    @Test
    void refusesHalvesOfValuesWritesAndAPortThatIsTaken() throws Exception {
        for (String request : List.of(
                "-t 3 -r 60 -c 1 HOST",
                "-t 3 -r 61 -c 2 HOST",
                "-t 3 -r 148 -c 4 HOST",
                "-t 4 -r 50 HOST 7",
                "-t 4 -r 50 HOST 7 7",
                "-t 0 -r 0 HOST 1")) {
            assertThat(mbpoll(request)).as(request).contains("Illegal data address");
        }
        assertThat(mbpoll("-a 247 -t 3 -r 50 -c 2 HOST")).containsPattern("\\[51]:\\s+1");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> site.start("modbus.port=" + taken.getLocalPort()))
                    .hasStackTraceContaining("change BEWLEY_NOTIFY_MODBUS_PORT");
        }
    }

    /** Stores a grid of lines that each have the tap "mill". */
    private void grid(String... ids) {
        Line example = GridFile.read(Path.of(System.getProperty("bewley.root"), "examples", "grid.yaml"))
                .lines()
                .get(0);
        Tap tap = new Tap("mill", 90, example.sections(), example.terminals().get(1), List.of(), List.of());
        ObjectNode line = Json.mapper().valueToTree(example);
        line.set("taps", Json.mapper().valueToTree(List.of(tap)));
        List<Line> lines = Stream.of(ids)
                .map(id -> Json.mapper().treeToValue(line.put("id", id), Line.class))
                .toList();
        notifier.getBean(Grids.class).replace(new Grid(lines), Map.of(), "test");
    }

    private List<Integer> values(int address, int count) throws IOException {
        return Pattern.compile("(?m)^\\[\\d+]:\\s+(-?\\d+)")
                .matcher(mbpoll("-t 3:int -B -r " + address + " -c " + count + " HOST"))
                .results()
                .map(value -> Integer.valueOf(value.group(1)))
                .toList();
    }

    private String mbpoll(String request) throws IOException {
        String command = "mbpoll -1 -0 -o 10 -p " + port + " " + request.replace("HOST", Loopback.HOST);
        Process master = new ProcessBuilder(command.split(" ", -1))
                .redirectErrorStream(true)
                .start();
        return new String(master.getInputStream().readAllBytes(), UTF_8);
    }
}
