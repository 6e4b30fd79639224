package org.bewley.notifier;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.UUID;
import org.springframework.core.NestedExceptionUtils;

/** Sends plain text to one address by SMTP. */
final class MailChannel implements Channel {
    private static final String CHARSET = "UTF-8";

    private final NotifierSettings.SmtpSettings smtp;
    private final InternetAddress from;
    private final InternetAddress to;
    private final Wording wording;
    private final Session session;

    MailChannel(NotifierSettings.SmtpSettings smtp, InternetAddress to, Duration timeout, Wording wording) {
        List<InternetAddress> senders = addresses("smtp.from", smtp.from());
        if (smtp.host().isBlank()) {
            throw NotifierSettings.mistake("smtp.host", "must name the mail server, as there is mail to send");
        }
        if (senders.size() != 1) {
            throw NotifierSettings.mistake("smtp.from", "must be the one address that mail is sent from");
        }
        if (smtp.security() == NotifierSettings.Security.NONE
                && !smtp.password().isEmpty()) {
            throw NotifierSettings.mistake("smtp.security", "must be STARTTLS or TLS where there is a password");
        }
        this.smtp = smtp;
        this.from = senders.get(0);
        this.to = to;
        this.wording = wording;
        this.session = Session.getInstance(properties(smtp, timeout));
    }

    /** Between commas, or semicolons as Outlook copies them. */
    static List<InternetAddress> addresses(String setting, String list) {
        IllegalArgumentException mistake =
                NotifierSettings.mistake(setting, "must hold addresses such as duty@example.org, between commas");
        try {
            List<InternetAddress> addresses = new ArrayList<>();
            for (InternetAddress address :
                    InternetAddress.parse(Wording.oneLine(list).replace(';', ','))) {
                address.validate();
                addresses.add(new InternetAddress(address.getAddress(), address.getPersonal(), CHARSET));
            }
            return addresses;
        } catch (AddressException | IOException quotesTheValue) {
            throw mistake;
        }
    }

    @Override
    public Outcome send(String id, Notice notice) {
        try {
            if (smtp.username().isEmpty()) {
                Transport.send(message(id, notice));
            } else {
                Transport.send(message(id, notice), smtp.username(), smtp.password());
            }
            return new Delivered();
        } catch (MessagingException e) {
            String reason = "the mail server failed: "
                    + NestedExceptionUtils.getMostSpecificCause(e).getMessage();
            return new Failed(
                    smtp.password().isEmpty()
                            ? reason.strip()
                            : reason.replace(smtp.password(), "***").strip());
        }
    }

    private MimeMessage message(String id, Notice notice) throws MessagingException {
        String domain = from.getAddress().substring(from.getAddress().lastIndexOf('@'));
        MimeMessage message = new MimeMessage(session) {
            /** The same in every attempt, so that a mailbox can drop a repeat. */
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", "<" + id + domain + ">");
            }
        };
        message.setFrom(from);
        message.setRecipient(Message.RecipientType.TO, to);
        // A mail program would decode a name that looks like an encoded word of RFC 2047.
        message.setSubject(Wording.summary(notice).replace("=?", "= ?"), CHARSET);
        // Keeps an event's messages in one thread.
        message.setHeader(
                "References", "<" + UUID.nameUUIDFromBytes(notice.event().id().getBytes(UTF_8)) + domain + ">");
        message.setHeader("Auto-Submitted", "auto-generated");
        message.setText(wording.text(notice), CHARSET);
        return message;
    }

    private static Properties properties(NotifierSettings.SmtpSettings smtp, Duration timeout) {
        boolean startTls = smtp.security() == NotifierSettings.Security.STARTTLS;
        Properties properties = new Properties();
        Map.of(
                        "host",
                        smtp.host().strip(),
                        "port",
                        Objects.requireNonNullElse(smtp.port(), smtp.security().usualPort),
                        "starttls.enable",
                        startTls,
                        "starttls.required",
                        startTls,
                        "ssl.enable",
                        smtp.security() == NotifierSettings.Security.TLS,
                        "ssl.checkserveridentity",
                        true,
                        "connectiontimeout",
                        timeout.toMillis(),
                        "timeout",
                        timeout.toMillis(),
                        "writetimeout",
                        timeout.toMillis(),
                        // The message is accepted by then, and a failure would have it sent again.
                        "quitwait",
                        false)
                .forEach((name, value) -> properties.setProperty("mail.smtp." + name, value.toString()));
        return properties;
    }
}
