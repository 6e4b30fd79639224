package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.bewley.model.wire.Json;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The Chromium on the PATH, headless and confined to loopback. Selenium Manager, which downloads and reports, is left out. */
final class Browser implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Optional<File> CHROMIUM = onPath("chromium", "chromium-browser", "google-chrome");
    private static final Optional<File> CHROMEDRIVER = onPath("chromedriver");

    final RemoteWebDriver driver;
    private final ChromeDriverService service;

    Browser() throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(CHROMIUM.orElseThrow())
                .addArguments(
                        "--headless",
                        "--window-size=1440,1200",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-breakpad",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox"); // Chromium does not start its sandbox as root.
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.WARNING);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(CHROMEDRIVER.orElseThrow())
                .withTimeout(BewleyProcess.PATIENCE)
                .build();
        service.start();
        try {
            driver = new RemoteWebDriver(service.getUrl(), options, false);
        } catch (WebDriverException e) {
            service.stop();
            throw e;
        }
    }

    static void assumeInstalled() {
        boolean installed = CHROMIUM.isPresent() && CHROMEDRIVER.isPresent();
        String advice = "The console is not tested: install chromium and chromedriver so that both are on the PATH";
        if (!installed) {
            System.err.println(advice); // Maven prints only the number of skipped tests.
        }
        assumeTrue(installed, advice);
    }

    /** Waits for an element that shows the text. */
    WebElement find(String selector, String text) {
        return until(
                selector + " with '" + text + "'",
                () -> all(selector).stream()
                        .filter(element -> element.getText().contains(text))
                        .findFirst());
    }

    /** Waits for an element, shown or not. */
    WebElement find(String selector) {
        return until(selector, () -> all(selector).stream().findFirst());
    }

    /** For an element that a live update may replace between finding and clicking it. */
    void click(String selector) {
        until("a click on " + selector, () -> {
            driver.findElement(By.cssSelector(selector)).click();
            return Optional.of(selector);
        });
    }

    void awaitNo(String selector) {
        until("no " + selector, () -> Optional.of(all(selector)).filter(List::isEmpty));
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    /** Sends a command of the DevTools protocol, which can set what WebDriver cannot, such as a phone's width. */
    void devTools(String command, Map<String, ?> parameters) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(service.getUrl() + "/session/" + driver.getSessionId() + "/goog/cdp/execute"))
                .version(HttpClient.Version.HTTP_1_1)
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(Map.of("cmd", command, "params", parameters))))
                .build();
        HttpResponse<String> answer = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    }

    /** Script errors and policy violations since the last call; not the refusals that the gateway is meant to give. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.matches(".*/api/v1/.* Failed to load resource: .*(40[14]|net::ERR_).*"))
                .toList();
    }

    private <T> T until(String wanted, Callable<Optional<T>> look) {
        return await(wanted)
                .atMost(BewleyProcess.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(POLL)
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(look, Optional::isPresent)
                .orElseThrow();
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst();
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }
}
