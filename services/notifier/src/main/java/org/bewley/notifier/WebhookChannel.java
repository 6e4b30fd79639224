package org.bewley.notifier;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import javax.net.ssl.SSLException;
import org.springframework.core.NestedExceptionUtils;

/** Posts signed messages, as github.com/standard-webhooks/standard-webhooks specifies. */
final class WebhookChannel implements Channel {
    private static final String HMAC = "HmacSHA256";
    private static final int GONE = 410;

    /** A mistaken Retry-After must not silence the alarms for days. */
    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

    private final URI url;
    private final List<SecretKeySpec> keys;
    private final Duration timeout;
    private final Wording wording;
    private final HttpClient client;

    WebhookChannel(String setting, NotifierSettings.WebhookSettings settings, Duration timeout, Wording wording) {
        this.url = url(setting + ".url", settings.url());
        this.keys = keys(setting + ".secret", settings.secret());
        this.timeout = timeout;
        this.wording = wording;
        this.client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .connectTimeout(timeout)
                .build();
    }

    @Override
    public Outcome send(String id, Notice notice) throws InterruptedException {
        try {
            HttpResponse<InputStream> response = client.send(
                    request(id, WebhookBody.of(notice, wording)), HttpResponse.BodyHandlers.ofInputStream());
            // Unread: it may have no end, and may quote the URL.
            response.body().close();
            return outcome(response.statusCode(), response.headers());
        } catch (IOException e) {
            return new Failed(reason(e));
        }
    }

    private HttpRequest request(String id, byte[] body) {
        String timestamp = String.valueOf(Instant.now().getEpochSecond());
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .timeout(timeout)
                .header("Content-Type", "application/json")
                .header("User-Agent", "Bewley")
                .header("webhook-id", id)
                .header("webhook-timestamp", timestamp)
                .header(
                        "webhook-signature",
                        keys.stream()
                                .map(key -> "v1," + sign(key, id + "." + timestamp + ".", body))
                                .collect(Collectors.joining(" ")))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        if (url.getUserInfo() != null) {
            request.header(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(url.getUserInfo().getBytes(UTF_8)));
        }
        return request.build();
    }

    private static String sign(SecretKeySpec key, String prefix, byte[] body) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(key);
            mac.update(prefix.getBytes(UTF_8));
            return Base64.getEncoder().encodeToString(mac.doFinal(body));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has " + HMAC, e);
        }
    }

    private static Outcome outcome(int status, HttpHeaders headers) {
        String answered = "the receiver answered " + status;
        if (status == GONE) {
            return new Gone(answered + ", so nothing more is sent to it until the notifier restarts");
        }
        return switch (status / 100) {
            case 2 -> new Delivered();
            case 3 -> new Failed(answered + "; redirects are not followed, so set the URL that it leads to");
            default ->
                new Failed(
                        answered,
                        headers.firstValue("Retry-After")
                                .map(WebhookChannel::pause)
                                .orElse(Duration.ZERO));
        };
    }

    /** Retry-After holds seconds or a date. */
    static Duration pause(String retryAfter) {
        try {
            Duration asked = retryAfter.matches("\\d{1,18}")
                    ? Duration.ofSeconds(Long.parseLong(retryAfter))
                    : Duration.between(
                            Instant.now(), ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME));
            return Duration.ofSeconds(Math.max(0, Math.min(asked.toSeconds(), LONGEST_PAUSE.toSeconds())));
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }

    /** Goes by the failure's kind, as its message may quote the URL. */
    private String reason(IOException failure) {
        if (failure instanceof HttpTimeoutException) {
            return "no answer within " + timeout.toSeconds() + " s";
        }
        if (NestedExceptionUtils.getMostSpecificCause(failure) instanceof UnresolvedAddressException) {
            return "the URL's host is not known; check its spelling and the DNS";
        }
        if (failure instanceof ConnectException) {
            return "no connection; check that the receiver runs, and that the firewall lets Bewley reach it";
        }
        return failure instanceof SSLException
                ? "TLS failed; check that the port speaks HTTPS, and that Java trusts its certificate"
                : "the connection broke before an answer came";
    }

    private static URI url(String setting, String text) {
        IllegalArgumentException mistake = NotifierSettings.mistake(
                setting, "must be an http:// or https:// address, with spaces and other special characters escaped");
        try {
            return HttpRequest.newBuilder(new URI(text.strip())).build().uri();
        } catch (URISyntaxException | IllegalArgumentException quotesTheUrl) {
            throw mistake;
        }
    }

    /** Several secrets, between spaces or commas, each sign a message, so that one can be replaced without a gap. */
    private static List<SecretKeySpec> keys(String setting, String secrets) {
        IllegalArgumentException mistake = NotifierSettings.mistake(
                setting, "must be whsec_ and a key in base64; make one with: echo whsec_$(openssl rand -base64 32)");
        try {
            return Stream.of(secrets.strip().split("[\\s,]+", -1))
                    .map(secret -> Base64.getDecoder().decode(secret.replaceFirst("^whsec_", "")))
                    .map(key -> new SecretKeySpec(key, HMAC))
                    .toList();
        } catch (IllegalArgumentException quotesTheSecret) {
            throw mistake;
        }
    }
}
