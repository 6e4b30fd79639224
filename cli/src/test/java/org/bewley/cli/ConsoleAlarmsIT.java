package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bewley.embedded.Database;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.model.event.EventLink;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tap;
import org.bewley.model.grid.Terminal;
import org.bewley.model.grid.Tower;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.Json;
import org.bewley.testing.TestServers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** What an operator and a crew see, in a real browser at UTC+8. Most tests store their own events, as fusion would. */
class ConsoleAlarmsIT {
    private static final Path EXAMPLES = Shared.root().resolve("examples");
    private static final Tower M1 = new Tower("M1", 1, 46.0, -100.0);
    private static final Tower M2 = new Tower("M2", 1.4, 46.004, -100.008);

    private static InProcessFleet fleet;
    private static JdbcClient database;
    private static Browser browser;

    @BeforeAll
    static void start() throws Exception {
        Browser.assumeInstalled();
        Database store = TestServers.shared().newDatabase();
        fleet = new InProcessFleet(
                store,
                "console-alarms.",
                Map.of("bewley.grid", EXAMPLES.resolve("grid.yaml").toString(), "bewley.methods", "wave-timing,zone"));
        database = JdbcClient.create(new DriverManagerDataSource(store.url(), store.user(), store.password()));
        Line line = GridFile.read(EXAMPLES.resolve("grid.yaml")).line("ab").orElseThrow();
        Tap tap =
                new Tap("mill", 40, line.sections(), new Terminal("Mill", null, List.of()), List.of(M1, M2), List.of());
        database.sql("insert into fusion.line values ('tee', ?::json)")
                .param(Json.write(line.withTaps(List.of(tap))))
                .update();
        browser = new Browser();
        browser.devTools("Emulation.setTimezoneOverride", Map.of("timezoneId", "Asia/Shanghai"));
        browser.devTools(
                "Browser.grantPermissions",
                Map.of("permissions", List.of("notifications", "clipboardReadWrite", "clipboardSanitizedWrite")));
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable running : new AutoCloseable[] {browser, fleet}) {
            if (running != null) {
                running.close();
            }
        }
    }

    @BeforeEach
    void openWithNothingWaiting() throws Exception {
        database.sql("update fusion.event set merged_into = 'an earlier test' where line in ('tee', 'ring-2')")
                .update();
        resize(1440);
        browser.driver.get("about:blank");
        browser.driver.get(fleet.signInLink);
        browser.find(".connection", "Live");
    }

    @AfterEach
    void noScriptFailed() {
        // With the sound left on, the next test's page would complain that it may not play yet.
        browser.driver.executeScript("localStorage.clear()");
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void alarmsAgainWithASoundAndANotificationWhenTheAnswerMoves() {
        browser.driver.executeScript("""
                window.alerted = [];
                const start = OscillatorNode.prototype.start;
                OscillatorNode.prototype.start = function (when) { alerted.push("sound"); start.call(this, when); };
                window.Notification = class extends Notification {
                  constructor(title, options) { super(title, options); alerted.push(options.body); }
                };""");
        browser.click(".alerts summary");
        browser.click(".alerts [name=desktop]");
        browser.click(".alerts [name=sound]");
        browser.find(".alerts summary", "Alerts on");
        browser.click(".alerts summary");

        store(event("noise", 1, Verdict.NO_EVENT, null, List.of()));
        store(event("moving", 1, Verdict.LINE_FAULT, onTap(41.1), List.of()));
        browser.find("tr[data-event=moving].alarm", "NEW");
        browser.find(".toast", "41.1");
        assertThat(browser.all("tr[data-event=noise]")).isEmpty();
        browser.click("tr[data-event=moving] button");
        browser.awaitNo("tr[data-event=moving], .toast");
        browser.driver.executeScript("alerted.length = 0");

        store(event("moving", 2, Verdict.LINE_FAULT, onTap(41.3), List.of()));

        browser.find("tr[data-event=moving].alarm", "CHANGED");
        await().atMost(BewleyProcess.PATIENCE)
                .untilAsserted(() -> assertThat(script("return alerted.join()"))
                        .contains("sound", "41.300 km from Alder, on tap mill"));
        browser.click(".toast a");
        browser.find(".doubts", "It was: Line fault · 41.100 km");
        browser.find(".acknowledgement input").sendKeys("crew turned", Keys.ENTER);
        assertThat(browser.find(".acknowledgement", "crew turned").getText()).contains("Revision 1 was acknowledged");

        browser.driver.get(fleet.address + "/#/events?line=tee");
        browser.find("tr[data-event=noise]");
        assertThat(browser.all("tr[data-event=noise] button")).isEmpty();
    }

    @Test
    void givesACrewItsPlaceOnAPhone() throws Exception {
        List<Warning> warnings = Stream.of(
                        "CLIPPED_CHANNEL",
                        "GAPS",
                        "DEAD_CHANNEL",
                        "NEVER_SEEN",
                        "TOWER_TABLE",
                        "LINE_LENGTH",
                        "CLOCK_OFFSET")
                .map(code -> new Warning(code, "about " + code))
                .toList();
        store(event("tapped", 1, Verdict.LINE_FAULT, onTap(41.3), warnings));
        browser.find("tr[data-event=tapped]");
        store(new FaultEvent(
                1,
                "beyond",
                1,
                FaultEvent.Status.FINAL,
                "ring-2",
                Instant.parse("2026-03-01T20:00:01Z"),
                Verdict.EXTERNAL_FAULT,
                null,
                null,
                "Alder",
                null,
                List.of(),
                List.of(),
                List.of(),
                null,
                new EventLink("tapped", "tee")));
        browser.find("tr[data-event=tapped] summary", "Seen on 1 other line");
        browser.click("tr[data-event=tapped] summary");
        resize(390);

        assertThat(browser.find("tr[data-event=tapped]").getText())
                .contains(
                        "Line fault",
                        "Phases B-C to ground",
                        "on tap mill",
                        "Acknowledge",
                        "2026-03-02 04:00:00 local (+08:00)");
        assertThat(script("""
                return [...document.querySelectorAll("html, .events")].map(box => box.scrollWidth - box.clientWidth).join()""")).isEqualTo("0,0");
        browser.click(".neighbours a");
        browser.find(".doubts a", "the fault on line tee");
        browser.click(".doubts a");
        browser.find(".facts", "100 m before M2");
        assertThat(browser.find(".facts a").getDomAttribute("href")).isEqualTo("geo:46.00300,-100.00600");
        assertThat(browser.find(".doubts").getText())
                .containsSubsequence("CLOCK_OFFSET", "LINE_LENGTH", "TOWER_TABLE", "NEVER_SEEN", "3 routine notes")
                .doesNotContain("CLIPPED_CHANNEL");
        browser.click(".crew button");
        browser.find(".crew", "Copied");
        assertThat(script("return navigator.clipboard.readText()"))
                .contains(
                        "Tap mill, towards Mill",
                        "100 m before M2, coming from Alder",
                        "geo:46.00300,-100.00600",
                        "Warning: About CLOCK_OFFSET");

        browser.click(".finding [name=nothing]");
        browser.find(".finding [name=note]").sendKeys("fog", Keys.ENTER);
        browser.find(".patrol-outcome", "Patrolled, nothing found");
        resize(1440);
        browser.find(".finding [name=tower]").sendKeys("M2", Keys.ENTER);
        browser.find(".patrol-outcome", "41.400 km from Alder, on tap mill, tower M2");
        browser.devTools("Emulation.setEmulatedMedia", Map.of("media", "print"));
        String paper = browser.find("main").getText();
        browser.devTools("Emulation.setEmulatedMedia", Map.of("media", ""));
        assertThat(paper)
                .contains("CLOCK_OFFSET", "NEVER_SEEN", "Phases B-C", "Tap mill", "☐ M2")
                .doesNotContain("CLIPPED_CHANNEL");
    }

    @Test
    void showsASilentRecorderARejectedRecordAndTheEndOfAWaveform(@TempDir Path folder) throws Exception {
        fleet.send(Files.writeString(folder.resolve("junk.cff"), "not a record"));
        fleet.send(EXAMPLES.resolve("records/overhead/alder-ab.cfg"));
        await().atMost(BewleyProcess.PATIENCE)
                .until(() -> !fleet.get("intake").path("silentRecorders").isEmpty());

        browser.find("nav a", "Recorders").click();
        browser.find(".bar", "1 rejected record");
        browser.find(".bar", "silent recorder");
        browser.find(".notice", "BIRCH-AB at Birch is silent");
        browser.click(".notice a");
        browser.find(".heading .badge", "Final");
        browser.find("[name=speed-0]").sendKeys(Keys.chord(Keys.CONTROL, "a"), "50");
        browser.find("[name=trial]").sendKeys(Keys.chord(Keys.CONTROL, "a"), "129");
        browser.find("button", "Echo F").click();
        browser.find(".waveform", "The record ends before this time");

        fleet.send(EXAMPLES.resolve("records/overhead/birch-ab.cfg"));
        fleet.awaitEvents(2);
        await().atMost(BewleyProcess.PATIENCE)
                .untilAsserted(() ->
                        assertThat(fleet.get("intake").findValuesAsString("id")).doesNotContain("BIRCH-AB"));
    }

    /** These run after the tests above, which count the fleet's records. */
    @Nested
    class Engineer extends EngineersWork {
        Engineer() {
            super(browser, fleet);
        }
    }

    private static void resize(int widthPx) throws Exception {
        browser.devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", widthPx, "height", 1400, "deviceScaleFactor", 1, "mobile", false));
    }

    private static String script(String source) {
        return String.valueOf(browser.driver.executeScript(source));
    }

    private static Location onTap(double km) {
        List<Tower> towers = Stream.of(M1, M2)
                .map(tower -> new Tower(tower.name(), 40 + tower.km(), tower.latitude(), tower.longitude()))
                .toList();
        return new Location(
                "Alder",
                km,
                km - 0.05,
                km + 0.05,
                "Mill",
                170 - km,
                "overhead",
                towers.get(km < 41.2 ? 0 : 1),
                new Location.Patrol(towers.get(0), towers.get(1)),
                List.of(),
                "mill");
    }

    private static FaultEvent event(String id, int revision, Verdict verdict, Location place, List<Warning> warnings) {
        return new FaultEvent(
                1,
                id,
                revision,
                FaultEvent.Status.FINAL,
                "tee",
                Instant.parse("2026-03-01T20:00:00Z"),
                verdict,
                null,
                null,
                null,
                place,
                List.of(),
                warnings,
                List.of(),
                place == null ? null : FaultPhases.BCG,
                null);
    }

    private static void store(FaultEvent event) {
        database.sql("""
                        insert into fusion.analysis values (:id, 1, 1, 'tee', '{}') on conflict do nothing;
                        insert into fusion.revision (event_id, revision, generation, body) values (:id, :revision, 1, :body::json);
                        insert into fusion.event (id, revision, generation, status, line, time, verdict, caused_by, body)
                        values (:id, :revision, 1, 'FINAL', :line, :time, :verdict, :cause::text, :body::json)
                        on conflict (id) do update set (revision, body) = (excluded.revision, excluded.body);
                        notify bewley_revisions""")
                .param("id", event.id())
                .param("revision", event.revision())
                .param("line", event.line())
                .param("time", event.time().atOffset(ZoneOffset.UTC))
                .param("verdict", event.verdict().name())
                .param(
                        "cause",
                        event.causedBy() == null ? null : event.causedBy().id())
                .param("body", Json.write(event))
                .update();
    }
}
