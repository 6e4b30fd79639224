package org.bewley.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.bewley.engine.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import tools.jackson.databind.JsonNode;

/** What an engineer does with waveforms, in the console and in a report file. It runs in another test's browser and fleet. */
abstract class EngineersWork {
    private static final Path EXAMPLES = Shared.root().resolve("examples");

    /** Ends a script, hides the rest of one, or adds an element, wherever it is taken for markup. */
    private static final String MARKUP = "</script><!--<script><img id=planted src=x>$1\\é";

    private final Browser browser;
    private final InProcessFleet fleet;

    @TempDir
    Path folder;

    EngineersWork(Browser browser, InProcessFleet fleet) {
        this.browser = browser;
        this.fleet = fleet;
    }

    @Test
    void addsALineForUnknownRecordersAndSavesAPlaceOnIt() throws Exception {
        // The message of a new fault would lie over the controls.
        browser.driver.executeScript("document.querySelector('.toasts').hidden = true");
        browser.find("nav a", "Upload").click();
        browser.find(".dropzone input").sendKeys(renamed("Alder", "Oak") + "\n" + renamed("Birch", "Pine"));
        browser.find(".draft .check", "Oak.cfg");
        browser.find(".draft .check", "Pine.cfg");
        browser.find(".draft [name=lengthKm]").sendKeys("130", Keys.ENTER);
        WebElement add = browser.find("button", "Add to the grid");
        assertThat(browser.find(".draft textarea").getDomProperty("value"))
                .contains("id: oak-pine", "UP: positive-voltage");
        add.click();
        browser.find(".uploads tr", "OAK-AB at Oak");
        browser.find(".uploads tr", "PINE-AB at Pine");
        browser.find(".uploads a", "km from Oak");
        browser.click(".uploads a");
        browser.find(".card tr", "PINE-AB");
        browser.find(".card tr", "Final · 2 records");
        JsonNode event = fleet.get("events?line=oak-pine").at("/items/0");
        browser.driver.navigate().refresh();
        browser.find(".waveform", "Pine");

        measuresAnEcho();
        double movedKm = movesAFront(event.at("/location/distanceKm").asDouble());
        browser.find("[name=reason]").sendKeys(MARKUP, Keys.ENTER);
        assertThat(browser.find(".saved-place", MARKUP).getText()).contains("km from Oak", "towards Pine", "by admin");
        assertThat(fleet.get("events/" + event.get("id").asString())).isEqualTo(event);

        browser.driver.navigate().refresh();
        browser.find("button", "Show the saved place").click();
        browser.find(".first-front.moved");
        assertThat(value(".handle")).isCloseTo(movedKm, within(0.001));
        browser.devTools("Emulation.setEmulatedMedia", Map.of("media", "print"));
        String paper = browser.find("main").getText();
        browser.devTools("Emulation.setEmulatedMedia", Map.of("media", ""));
        assertThat(paper).contains("Engineer's place", MARKUP, "Bewley lattice").doesNotContain("Save this place");
        assertThat(browser.all("#planted")).isEmpty();
    }

    private void measuresAnEcho() {
        double answerKm = value(".handle");
        browser.click("[name=cursors]");
        browser.find(".measurement", "from Oak");
        assertThat(measuredKm()).isCloseTo(answerKm, within(0.002));

        drag(".cursor-b span", 30);
        double draggedKm = measuredKm();
        assertThat(draggedKm).isGreaterThan(answerKm + 1);
        assertThat(draggedKm).isCloseTo(value(".cursor-b span") * speedKmPerMs() / 2e3, within(0.005));
        browser.find("button", "Try as echo F").click();
        assertThat(value(".handle")).isCloseTo(draggedKm, within(0.002));
        browser.find("button", "Try as echo R").click();
        assertThat(value(".handle")).isCloseTo(130 - draggedKm, within(0.002));
        browser.find("button", "Reset").click();
    }

    /** A front that came later at one end puts the fault further from it, by half of what a wave covers in that time. */
    private double movesAFront(double answerKm) {
        drag(".first-front span", 10);
        browser.find(".trial-remark", "Placed by the clocks");
        double laterUs = value(".first-front span");
        assertThat(laterUs).isGreaterThan(5);
        assertThat(value(".handle")).isCloseTo(answerKm + laterUs * speedKmPerMs() / 2e3, within(0.1));
        return value(".handle");
    }

    @Test
    void readsAReportFileWithAFitAndAFaultOnATap() throws Exception {
        Path tapped = EXAMPLES.resolve("three-terminal");
        Files.copy(EXAMPLES.resolve("ab-towers.csv"), folder.resolve("ab-towers.csv"));
        Files.copy(tapped.resolve("cove-towers.csv"), folder.resolve("cove-towers.csv"));
        String trident = Files.readString(tapped.resolve("grid.yaml"));
        String grid =
                Files.readString(EXAMPLES.resolve("grid.yaml")).replace("station: Alder", "station: '" + MARKUP + "'")
                        + trident.substring(trident.indexOf("  - id: trident"));
        Path report = folder.resolve("two faults.html");
        Outcome outcome = Outcome.ofBewley(
                "locate",
                "--grid=" + Files.writeString(folder.resolve("grid.yaml"), grid),
                "--method=wave-timing,waveform-fit,network",
                "--report=" + report,
                EXAMPLES.resolve("records/overhead"),
                tapped.resolve("records"));
        assertThat(outcome.status()).as(outcome.err()).isZero();

        browser.driver.get(report.toUri().toString());
        browser.find("tr", "km from " + MARKUP);
        browser.click("tbody tr:first-child a");
        browser.find(".headline", "From " + MARKUP);
        browser.find(".legend", "Fitted model");
        new Actions(browser.driver).moveToElement(browser.find(".u-over")).perform();
        browser.find(".reading", " kV");
        assertThat(browser.all("#planted")).isEmpty();

        browser.find("a", "All events").click();
        browser.click("tbody tr:last-child a");
        browser.find(".lattice", "Cove");
        assertThat(browser.all(".waveform h3")).map(WebElement::getText).containsExactly("Ash", "Bay", "Cove");
        assertThat(browser.all(".waveform .empty")).isEmpty();
        // The fault is 50.25 km past the junction, which is 260 km from Ash and 160 km from Bay. Cove is 29.75 km of
        // overhead line and 12 km of cable further.
        double overheadUsPerKm = 2e3 / speedKmPerMs();
        double cableUsPerKm =
                2e3 / Double.parseDouble(browser.find("[name=speed-2]").getDomProperty("value"));
        assertThat(echoUs(1, "F")).isCloseTo(310.25 * overheadUsPerKm, within(1.0));
        assertThat(echoUs(1, "T")).isCloseTo(160 * overheadUsPerKm, within(1.0));
        assertThat(echoUs(2, "F")).isCloseTo(210.25 * overheadUsPerKm, within(1.0));
        assertThat(echoUs(3, "F")).isCloseTo(29.75 * overheadUsPerKm + 12 * cableUsPerKm, within(1.0));

        browser.find("[name=way] option", "Bay").click();
        browser.find(".trial-remark", "On another leg than the answer");
        assertThat(echoUs(2, "F")).isCloseTo(109.75 * overheadUsPerKm, within(1.0));
        assertThat(browser.driver.executeScript("return performance.getEntriesByType('resource').map(one => one.name)"))
                .isEqualTo(List.of());
    }

    /** An example record as another station's, by the paths of its files. */
    private String renamed(String station, String other) throws IOException {
        String example = "records/overhead/" + station.toLowerCase(Locale.ROOT) + "-ab";
        String configuration = Files.readString(EXAMPLES.resolve(example + ".cfg"))
                .replace(station, other)
                .replace(station.toUpperCase(Locale.ROOT), other.toUpperCase(Locale.ROOT));
        return Stream.of(
                        Files.writeString(folder.resolve(other + ".cfg"), configuration),
                        Files.copy(EXAMPLES.resolve(example + ".dat"), folder.resolve(other + ".dat")))
                .map(Path::toString)
                .collect(joining("\n"));
    }

    private void drag(String selector, int rightPx) {
        WebElement tab = browser.find(selector);
        browser.driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", tab);
        new Actions(browser.driver)
                .clickAndHold(tab)
                .moveByOffset(rightPx, 0)
                .release()
                .perform();
    }

    private double value(String slider) {
        return Double.parseDouble(browser.find(slider).getDomAttribute("aria-valuenow"));
    }

    private double speedKmPerMs() {
        return Double.parseDouble(browser.find("[name=speed-0]").getDomProperty("value"));
    }

    private double measuredKm() {
        return Double.parseDouble(
                browser.find(".measurement strong", "km").getText().replace(" km", ""));
    }

    /** The marks are drawn anew at any time, so one is found and read in a single step. */
    private double echoUs(int waveform, String label) {
        return Double.parseDouble(String.valueOf(browser.driver.executeScript(
                "return document.querySelector(arguments[0]).dataset.lagUs",
                ".waveform:nth-child(" + waveform + ") [data-echo=" + label + "]")));
    }
}
