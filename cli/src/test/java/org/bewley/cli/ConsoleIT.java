package org.bewley.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;
import org.bewley.testing.Relay;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.print.PrintOptions;

/** The console in a real browser, on the whole fleet. Each test has its own event, so their order does not matter. */
class ConsoleIT {
    /** Runs a script or adds an element wherever it is taken for markup. */
    private static final String MARKUP = "<img id=\"planted\" src=x onerror=alert(1)>";

    private static final String STATION = MARKUP + "Alder";
    private static final Path EXAMPLES = Shared.root().resolve("examples");

    /** A line without geometry, on which learning is quick. */
    private static final String TAUGHT = """
              - id: taught
                kind: dc-bipole
                poleKv: 160
                sections: [{lengthKm: 130}]
                terminals:
                  - {station: Oak, boundary: *monopole, recorders: [{id: OAK, channels: *poles}]}
                  - {station: Pine, boundary: *monopole, recorders: [{id: PINE, channels: *poles}]}
            """;

    @TempDir
    static Path folder;

    private static RunningConsole console;
    private static Browser browser;

    @BeforeAll
    static void start() throws IOException {
        Browser.assumeInstalled();
        Files.copy(EXAMPLES.resolve("ab-towers.csv"), folder.resolve("ab-towers.csv"));
        String grid = Files.readString(EXAMPLES.resolve("grid.yaml"))
                        .replace("station: Alder", "station: '" + STATION + "'")
                        .replaceFirst("name: Alder.*", "name: '</title>" + MARKUP + "'")
                + TAUGHT;
        console = new RunningConsole(folder, Files.writeString(folder.resolve("grid.yaml"), grid));
        browser = new Browser();
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable running : new AutoCloseable[] {console, browser}) {
            if (running != null) {
                running.close();
            }
        }
    }

    @BeforeEach
    void followTheSignInLink() {
        browser.driver.get("about:blank");
        browser.driver.get(console.signInLink);
        browser.find(".connection", "Live");
    }

    @AfterEach
    void nothingBrokeThePolicyOrTookTextForMarkup() {
        assertThat(browser.all("#planted")).isEmpty();
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void takesAFaultFromItsUploadToItsAcknowledgement() throws IOException {
        browser.find(".views a", "All events").click();
        browser.find("select[name=line] option[value=ab]").click();
        browser.find(".empty", "No events match");
        browser.driver.executeScript("window.neverReloaded = true");
        String list = browser.driver.getWindowHandle();

        String second = browser.driver.switchTo().newWindow(WindowType.WINDOW).getWindowHandle();
        browser.driver.get(console.address + "/#/upload");
        browser.find("input[type=file]").sendKeys(paths("overhead/alder-ab"));
        browser.find(".uploads tr", STATION);
        browser.find("nav a", "Lines").click();
        drop(paths("overhead/birch-ab"));
        browser.find(".uploads tr", "BIRCH-AB at Birch");
        browser.driver.get(console.address + "/#/events?show=all");

        browser.driver.switchTo().window(list);
        browser.find("tr.alarm", "km from " + STATION);
        assertThat(browser.driver.executeScript("return window.neverReloaded")).isEqualTo(true);
        String id = console.awaitFinal("ab", 1).get(0);
        browser.find(".toast", STATION);
        browser.click(".toast a[href$='" + id + "']");
        browser.find(".card", "BIRCH-AB");
        browser.find(".heading .badge", "Final");
        assertThat(number(browser.find(".headline dd", "km").getText())).isCloseTo(58.343, within(0.2));
        browser.find(".headline", "From " + STATION);
        browser.find(".headline", "T147");
        assertThat(browser.driver.getTitle()).contains("</title>" + MARKUP);

        dragsTheLatticeAndZooms();

        browser.find(".acknowledgement input").sendKeys(MARKUP, Keys.ENTER);
        assertThat(browser.find(".acknowledgement q").getText()).isEqualTo(MARKUP);
        browser.awaitNo(".new");
        browser.find(".finding [name=tower]").sendKeys("T147");
        browser.find(".finding [name=note]").sendKeys(MARKUP, Keys.ENTER);
        browser.find(".finding q", MARKUP);
        assertThat(printedPages()).as("the crew's sheet, and the waveforms").isEqualTo(2);
        assertThat(browser.all("#planted")).isEmpty();

        browser.driver.switchTo().window(second);
        browser.find("tr[data-event='" + id + "']:not(.alarm)", "Acknowledged");
        browser.driver.close();
        browser.driver.switchTo().window(list);

        browser.driver.get(console.address + "/#/lines/ab");
        browser.find(".card tr", "Tower T147");
        assertThat(browser.all(".histogram > svg .count.faults")).hasSize(1);

        browser.driver.get(console.address + "/#/network");
        browser.find(".network", "north is up");
        assertThat(browser.all(".network .answer-mark")).isNotEmpty();
    }

    private static void dragsTheLatticeAndZooms() {
        WebElement handle = browser.find("[role=slider]");
        browser.driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", handle);
        double answerKm = trialKm();
        double speedKmPerMs = number(browser.find("[name=speed-0]").getDomProperty("value"));
        assertThat(faultEchoUs()).isCloseTo(2e3 * answerKm / speedKmPerMs, within(0.1));

        new Actions(browser.driver)
                .clickAndHold(handle.findElement(By.tagName("rect")))
                .moveByOffset(40, 0)
                .release()
                .perform();
        double draggedKm = trialKm();
        assertThat(draggedKm).isBetween(answerKm + 10, answerKm + 30);
        assertThat(faultEchoUs()).isCloseTo(2e3 * draggedKm / speedKmPerMs, within(0.1));
        browser.find(".trial-remark", "towards Birch");

        new Actions(browser.driver).sendKeys(Keys.ARROW_LEFT).perform();
        assertThat(trialKm()).isCloseTo(draggedKm - 0.1, within(0.002));

        browser.find("button", "Reset").click();
        assertThat(trialKm()).isEqualTo(answerKm);
        browser.find("button", "Echo F").click();
        browser.awaitNo("[data-echo=L]");
        assertThat(faultEchoUs()).isCloseTo(2e3 * answerKm / speedKmPerMs, within(0.1));
    }

    @Test
    void saysWhenTheConnectionIsLostAndCatchesUp() throws Exception {
        try (Relay relay = new Relay(console.port)) {
            browser.driver.get(relay.address() + "/#/events?line=ring-4");
            browser.find(".connection", "Live");
            browser.find(".empty", "No events match");

            relay.cut();
            browser.find(".outage", "Connection lost");
            for (RecordSource record : RecordFinder.find(List.of(EXAMPLES.resolve("records/cable")))) {
                console.api.send(record.name(), record.payload());
            }
            console.awaitFinal("ring-4", 1);
            relay.mend();

            browser.find("tr.alarm", "km from Fir");
            browser.find(".toast", "km from Fir");
            browser.awaitNo(".outage .notice");
            browser.driver.get("about:blank");
        }
    }

    @Test
    void showsWhyARecordWasRejected() throws IOException {
        Path junk = Files.writeString(folder.resolve(MARKUP.replace("\"", "") + ".cff"), "not a record");
        browser.find("nav a", "Upload").click();
        browser.find("input[type=file]").sendKeys(junk.toString());
        assertThat(browser.find(".uploads tr", "Rejected").getText())
                .contains(junk.getFileName().toString());

        browser.find("nav a", "Recorders").click();
        browser.find("tr", STATION);
        assertThat(browser.find("tr", "Unreadable").getText()).contains("onerror=alert(1)>");
    }

    @Test
    void signsInByTokenAndOffersAViewerNoChanges() {
        assertThat(browser.driver.getCurrentUrl()).doesNotContain("token");
        browser.find("nav a", "Administration").click();
        browser.find("h1", "Administration");
        browser.find(".tokens [name=name]").sendKeys(MARKUP, Keys.ENTER);
        String viewer = browser.find(".secret").getText();

        browser.find("button", "Sign out").click();
        browser.find("[name=token]").sendKeys("wrong", Keys.ENTER);
        browser.find(".sign-in .outcome", "oken");
        browser.find("[name=token]").clear();
        browser.find("[name=token]").sendKeys(viewer, Keys.ENTER);

        assertThat(browser.find(".user").getDomProperty("textContent")).isEqualTo(MARKUP + " · Viewer");
        assertThat(browser.find("nav").getText()).contains("Events").doesNotContain("Upload", "Administration");
        assertThat(browser.driver.executeScript(
                        "return document.cookie + JSON.stringify([localStorage, sessionStorage])"))
                .isEqualTo("[{},{}]");
        // The page that was open is now closed to this user, and says so.
        browser.find("h1", "administrators");
    }

    @Test
    void replacesTheGridAndLocatesAnEventAgainByIt() throws Exception {
        Path grid = folder.resolve("grid.yaml");
        Line line = GridFile.read(grid).line("ring-2").orElseThrow();
        Incident fault = new Incident.Fault(line.lengthKm() / 3, FaultType.POLE_TO_POLE, 20);
        for (Recording record :
                Simulator.run(Scenario.of(line, fault, Instrument.of(200e3, 3))).records()) {
            console.api.send("simulated.cff", ComtradeWriter.cff(record));
        }
        String id = console.awaitFinal("ring-2", 1).get(0);
        Path mistaken = Files.writeString(
                folder.resolve("mistaken.yaml"), Files.readString(grid).replaceFirst("lengthKm", "lenghtKm"));

        browser.find("nav a", "Administration").click();
        browser.find("form input[name=file]").sendKeys(mistaken.toString());
        browser.find("button", "Replace the grid").click();
        browser.find(".outcome", "did you mean 'lengthKm'");
        assertThat(browser.complaints()).singleElement().asString().contains("422");
        browser.find("form input[name=file]").clear();
        browser.find("form input[name=file]").sendKeys(grid.toString());
        browser.find("button", "Replace the grid").click();
        browser.find(".outcome", " is in use");
        int version = console.api.get("grid").path("version").asInt();
        browser.find(".outcome", "Version " + version + " is in use");

        browser.driver.get(console.address + "/#/events/" + id);
        browser.find("button", "on the present grid").click();
        browser.find("tr", "Final · 2 records · grid version " + version);
    }

    @Test
    void learnsACalibrationFromFindingsAndAppliesIt() throws Exception {
        Line line = GridFile.read(folder.resolve("grid.yaml")).line("taught").orElseThrow();
        Line built = line.withSections(GridFile.read(folder.resolve("grid.yaml"))
                .line("ab")
                .orElseThrow()
                .sections());
        for (int day = 1; day <= 2; day++) {
            Incident fault = new Incident.Fault(40.0 * day, FaultType.POLE_TO_POLE, 20);
            Scenario scenario = Scenario.of(built, fault, Instrument.of(1e6, 2))
                    .at(Instant.parse("2025-01-0" + day + "T12:00:00Z"));
            for (Recording record : Simulator.run(scenario).records()) {
                console.api.send("simulated.cff", ComtradeWriter.cff(record));
            }
            browser.driver.get(console.address + "/#/events/"
                    + console.awaitFinal("taught", day).get(0));
            browser.find("main", "2025-01-0" + day);
            browser.find("input[name=km]").sendKeys(40 * day + ".5", Keys.ENTER);
            browser.find(".card", 40 * day + ".500 km");
        }

        browser.driver.get(console.address + "/#/lines/taught");
        browser.find("button", "Learn from past events").click();
        browser.find(".calibration", "A calibration is proposed");
        browser.click(".calibration summary");
        browser.find(".calibration tr", "Correction at 130.000 km");
        browser.find("button", "Apply").click();
        browser.find(".calibration", "Applied as grid version");

        String id = console.awaitFinal("taught", 2).get(0);
        browser.driver.get(console.address + "/#/events/" + id);
        browser.find(
                "tr",
                "Final · 2 records · grid version "
                        + console.api.get("grid").path("version").asInt());
        assertThat(console.api.get("events/" + id).at("/location/distanceKm").asDouble())
                .isCloseTo(80.5, within(0.2));
    }

    @Test
    void revokesAToken() {
        browser.find("nav a", "Administration").click();
        browser.find("h1", "Administration");
        browser.find(".tokens [name=name]").sendKeys("Leaver", Keys.ENTER);
        GatewayClient leaver = new GatewayClient(
                URI.create(console.address), browser.find(".secret").getText());
        assertThatNoException().isThrownBy(() -> leaver.get("events"));

        browser.click("[aria-label='Revoke the token of Leaver']");
        browser.driver.switchTo().alert().accept();

        browser.find(".tokens tr", "Revoked");
        assertThatException().isThrownBy(() -> leaver.get("events")).withMessageContaining("token");
    }

    @Test
    void saysThatAnEventDoesNotExist() {
        browser.driver.get(console.address + "/#/events/" + MARKUP.replace(" ", "%20"));
        browser.find(".trouble", "no event " + MARKUP);
    }

    /** 100 km at 300 km/ms, then 100 km at 200 km/ms, with a fault half-way along the second. */
    @Test
    void timesEchoesThroughAJoint() {
        Object lagsUs = browser.driver.executeScript("""
                const sections = [{kind: "overhead", fromKm: 0, toKm: 100, waveSpeedKmPerMs: 300},
                                  {kind: "cable", fromKm: 100, toKm: 200, waveSpeedKmPerMs: 200}];
                return import("/console/js/waves/echoes.js").then(({wavesFrom}) => wavesFrom(sections, 150)
                    .filter(wave => wave.label.length === 1)
                    .map(wave => `${wave.end}${wave.label} ${Math.round(wave.lagUs)}`).join(", "));""");
        assertThat(lagsUs).isEqualTo("0F 1167, 0R 500, 0L 1667, 0J 667, 0J 500, 1F 500, 1R 1167, 1L 1667, 1J 500");
    }

    /** The complaint that every other test must be without. */
    @Test
    void reportsABreachOfThePolicy() {
        browser.driver.executeScript("document.body.setAttribute('style', 'color: red')");
        assertThat(browser.complaints()).anyMatch(complaint -> complaint.contains("Content Security Policy"));
    }

    private static String paths(String record) {
        return Stream.of(".cfg", ".dat")
                .map(extension ->
                        EXAMPLES.resolve("records/" + record + extension).toString())
                .collect(joining("\n"));
    }

    /** A driver cannot drag from the desktop, so the files go through a field of the test's own. */
    private static void drop(String paths) {
        WebElement field = (WebElement)
                browser.driver.executeScript(
                        "return document.body.appendChild(Object.assign(document.createElement('input'), {type: 'file', multiple: true}))");
        field.sendKeys(paths);
        browser.driver.executeScript("""
                const dataTransfer = new DataTransfer();
                [...arguments[0].files].forEach(file => dataTransfer.items.add(file));
                arguments[0].remove();
                document.querySelector("main").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));""", field);
    }

    private static double trialKm() {
        return number(browser.find("[role=slider]").getDomAttribute("aria-valuenow"));
    }

    private static double faultEchoUs() {
        return number(browser.driver
                .executeScript("return document.querySelector('[data-echo=F]').dataset.lagUs")
                .toString());
    }

    private static long printedPages() {
        byte[] pdf = Base64.getDecoder()
                .decode(browser.driver.print(new PrintOptions()).getContent());
        return Pattern.compile("/Type\\s*/Page\\b")
                .matcher(new String(pdf, StandardCharsets.ISO_8859_1))
                .results()
                .count();
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace(" km", ""));
    }
}
