package org.bewley.notifier;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.bewley.embedded.Loopback;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ChannelsTest {
    private static final Notice FAULT = Answer.faultAt(50).reported();
    private static final Wording WORDING = new Wording("");

    private final Receiver receiver = new Receiver();
    private final ServerSetup setup = new ServerSetup(0, Loopback.HOST, ServerSetup.PROTOCOL_SMTP);
    private final GreenMail mailServer = new GreenMail(setup);

    ChannelsTest() throws IOException {}

    @AfterEach
    void stop() {
        receiver.close();
        mailServer.stop();
    }

    private static Channel.Outcome post(String url, String secret, Duration timeout) throws InterruptedException {
        var settings = new NotifierSettings.WebhookSettings(url, secret, "", Set.of(), Set.of());
        return new WebhookChannel("webhooks.0", settings, timeout, WORDING).send("msg_1", FAULT);
    }

    private Channel.Outcome post() throws InterruptedException {
        return post(receiver.url(), Receiver.SECRET, Site.PATIENCE);
    }

    private Channel.Outcome mail(NotifierSettings.Security security, Notice notice) throws AddressException {
        setup.setServerStartupTimeout(Site.PATIENCE.toMillis());
        mailServer.start();
        var smtp = new NotifierSettings.SmtpSettings(
                Loopback.HOST, mailServer.getSmtp().getPort(), security, "", "", "Bewley <bewley@example.org>");
        return new MailChannel(smtp, new InternetAddress("duty@example.org"), Site.PATIENCE, WORDING)
                .send("msg_1", notice);
    }

    @Test
    void theReferenceVerifierAcceptsOnlyTheRightSecretAlsoBesideAnother() throws Exception {
        assertThat(post(receiver.url(), "whsec_b3RoZXI=", Site.PATIENCE)).isInstanceOf(Channel.Failed.class);
        assertThat(post(receiver.url(), "whsec_b3RoZXI= " + Receiver.SECRET, Site.PATIENCE))
                .isInstanceOf(Channel.Delivered.class);
        assertThat(receiver.heard()).containsExactly("e1 fault.reported");
    }

    @Test
    void aLoginInTheUrlIsSentAsBasicAuthentication() throws Exception {
        post(receiver.url().replace("//", "//me:p%40ss@"), Receiver.SECRET, Site.PATIENCE);

        assertThat(receiver.calls.get(0).headers().firstValue("Authorization")).contains("Basic bWU6cEBzcw==");
    }

    @Test
    void doesNotFollowARedirect() throws Exception {
        receiver.refuses = call -> call.path().startsWith("/hook");
        receiver.refusal = 307;
        receiver.headers = Map.of("Location", "/elsewhere");

        assertThat(post()).asString().contains("307", "not followed");
        assertThat(receiver.calls).hasSize(1);
    }

    @Test
    void readsRetryAfterWithinBounds() throws Exception {
        receiver.refuses = call -> true;
        receiver.refusal = 429;
        receiver.headers = Map.of("Retry-After", "120");

        assertThat(post()).isEqualTo(new Channel.Failed("the receiver answered 429", Duration.ofMinutes(2)));
        assertThat(Stream.of("Fri, 1 Jan 2100 00:00:00 GMT", "Sat, 1 Jan 2000 00:00:00 GMT", "soon")
                        .map(WebhookChannel::pause))
                .containsExactly(Duration.ofHours(1), Duration.ZERO, Duration.ZERO);
    }

    @Test
    void givesUpOnASilentReceiver() throws Exception {
        receiver.gate = new CountDownLatch(1);

        assertThat(post(receiver.url(), Receiver.SECRET, Duration.ofMillis(200)))
                .asString()
                .contains("no answer within");
    }

    @Test
    void namesStayTextInAMail() throws Exception {
        String name = "楚雄 <b>=?UTF-8?Q?x?=\r\nBcc: other@example.org";

        mail(
                NotifierSettings.Security.NONE,
                Answer.faultAt(50).with("/location/fromStation", name).reported());

        assertThat(mailServer.waitForIncomingEmail(Site.PATIENCE.toMillis(), 1)).isTrue();
        assertThat(mailServer.getReceivedMessages()).singleElement().satisfies(message -> {
            assertThat(message.getSubject())
                    .isEqualTo("Line fault on ab: 50.00 km from 楚雄 <b>= ?UTF-8?Q?x?= Bcc: other@example.org");
            assertThat(message.getHeader("Bcc")).isNull();
            assertThat(message.getMessageID()).isEqualTo("<msg_1@example.org>");
            assertThat(message.isMimeType("text/plain")).isTrue();
            assertThat(message.getContent()).asString().contains("from 楚雄 <b>=?UTF-8?Q?x?= Bcc");
        });
    }

    @Test
    void sendsNoMailInTheClearUnlessToldTo() throws Exception {
        assertThat(mail(NotifierSettings.Security.STARTTLS, FAULT)).asString().contains("STARTTLS is required");
        assertThat(mailServer.getReceivedMessages()).isEmpty();
    }
}
