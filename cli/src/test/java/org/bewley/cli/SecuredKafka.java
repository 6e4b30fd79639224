package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.bewley.embedded.DataFolder;
import org.bewley.embedded.EmbeddedKafka;
import org.bewley.embedded.Loopback;

/** A real broker whose only listener for clients demands TLS and SASL. */
final class SecuredKafka implements AutoCloseable {
    /** With what Spring would take for a placeholder. */
    static final String PASSWORD = "p${a:ss}word";

    private static final String STORE_PASSWORD = "changeit";
    private static final String PLAIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"broker\" password=\"secret\"";
    private static final String SCRAM = "org.apache.kafka.common.security.scram.ScramLoginModule required";

    private final Path folder;
    private final EmbeddedKafka broker;

    SecuredKafka(DataFolder data) throws Exception {
        folder = data.privateFolder("tls");
        keytool("-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "san=ip:" + Loopback.HOST);
        keytool("-exportcert", "-rfc", "-file", certificate().toString());
        Map<String, String> settings = new HashMap<>(trust());
        settings.put("listener.security.protocol.map", "PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("inter.broker.listener.name", "PLAINTEXT");
        settings.put("sasl.enabled.mechanisms", "PLAIN,SCRAM-SHA-512");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put("listener.name.plaintext.plain.sasl.jaas.config", PLAIN + " user_broker=\"secret\";");
        settings.put("listener.name.plaintext.scram-sha-512.sasl.jaas.config", SCRAM + ";");
        settings.put("ssl.keystore.location", folder.resolve("broker.p12").toString());
        settings.put("ssl.keystore.password", STORE_PASSWORD);
        settings.put("broker.session.timeout.ms", "60000"); // It is never killed, and a crowded machine is slow.
        broker = new EmbeddedKafka(data, Loopback.freePort(), settings);
        broker.start();
        ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        try (Admin admin = admin()) {
            admin.alterUserScramCredentials(List.of(
                            new UserScramCredentialUpsertion("recorder", scram, PASSWORD),
                            new UserScramCredentialUpsertion("service", scram, "service-password")))
                    .all()
                    .get();
        }
    }

    String bootstrapServers() {
        return broker.bootstrapServers();
    }

    Path certificate() {
        return folder.resolve("ca.pem");
    }

    /** The login of the services that take theirs from the environment. */
    String serviceLogin() {
        return login("service", "service-password");
    }

    /** A file for --kafka-config. */
    Path clientFile(String password, boolean trusting) throws IOException {
        Map<String, String> settings = client("SCRAM-SHA-512", login("recorder", password));
        settings.put("max.block.ms", String.valueOf(BewleyProcess.PATIENCE.toMillis()));
        if (!trusting) {
            settings.keySet().removeAll(trust().keySet());
        }
        return Files.write(
                Files.createTempFile(folder, "client", ".properties"),
                settings.entrySet().stream().map(Object::toString).toList());
    }

    Admin admin() {
        return Admin.create(new HashMap<String, Object>(client("PLAIN", PLAIN + ";")));
    }

    @Override
    public void close() {
        broker.stop();
    }

    private Map<String, String> client(String mechanism, String login) {
        Map<String, String> settings = new HashMap<>(trust());
        settings.put("bootstrap.servers", bootstrapServers());
        settings.put("security.protocol", "SASL_SSL");
        settings.put("sasl.mechanism", mechanism);
        settings.put("sasl.jaas.config", login);
        return settings;
    }

    private Map<String, String> trust() {
        return Map.of(
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.location",
                certificate().toString());
    }

    private static String login(String user, String password) {
        return SCRAM + " username=\"" + user + "\" password=\"" + password + "\";";
    }

    private void keytool(String... arguments) {
        List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/keytool"));
        command.addAll(List.of(arguments));
        command.addAll(List.of("-alias", "broker", "-keystore", "broker.p12", "-storepass", STORE_PASSWORD));
        Outcome outcome = Outcome.of(new ProcessBuilder(command).directory(folder.toFile()), "");
        assertThat(outcome.status()).as(outcome.out() + outcome.err()).isZero();
    }
}
