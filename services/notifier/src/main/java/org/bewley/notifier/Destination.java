package org.bewley.notifier;

import jakarta.mail.internet.InternetAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/** A receiver from the settings. Its name is what the tables, the console, the log and the metrics know it by. */
record Destination(String name, Filter filter, Channel channel) {
    static List<Destination> all(NotifierSettings settings) {
        Wording wording = new Wording(settings.console());
        List<Destination> all = new ArrayList<>();
        new TreeMap<>(settings.webhooks())
                .forEach((key, webhook) -> all.add(new Destination(
                        name("webhook", key, webhook.name()),
                        new Filter(webhook.lines(), webhook.verdicts()),
                        new WebhookChannel("webhooks." + key, webhook, settings.timeout(), wording))));
        // Each address is a destination, so that one that is refused neither holds up nor repeats the others' mail.
        new TreeMap<>(settings.mail()).forEach((key, mail) -> {
            if (mail.to().isBlank()) {
                throw NotifierSettings.mistake("mail." + key + ".to", "must hold the addresses to send to");
            }
            for (InternetAddress to : MailChannel.addresses("mail." + key + ".to", mail.to())) {
                all.add(new Destination(
                        name("mail", key, mail.name()) + " " + to.getAddress(),
                        new Filter(mail.lines(), mail.verdicts()),
                        new MailChannel(settings.smtp(), to, settings.timeout(), wording)));
            }
        });
        Set<String> names = new HashSet<>(Set.of(ScadaFaults.READER));
        for (Destination destination : all) {
            if (!names.add(destination.name)) {
                throw new IllegalArgumentException(
                        "the name \"" + destination.name
                                + "\" is taken; give each destination in BEWLEY_NOTIFY_* its own NAME, and list an address once");
            }
        }
        return all;
    }

    private static String name(String kind, String key, String given) {
        return given.isBlank() ? kind + "-" + key : Wording.oneLine(given.strip());
    }
}
