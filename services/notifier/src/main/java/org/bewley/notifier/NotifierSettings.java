package org.bewley.notifier;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.bewley.model.event.Verdict;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.core.env.Environment;

/**
 * Where faults go. Several values are secrets, so these records are never printed, and no error quotes a value.
 *
 * @param console the console's address as its users reach it, for links; empty for none
 * @param timeout how long a receiver may stay silent
 * @param expiry how long a message is tried; the default lasts over a weekend
 */
record NotifierSettings(
        @DefaultValue Map<String, WebhookSettings> webhooks,
        @DefaultValue Map<String, MailSettings> mail,
        @DefaultValue SmtpSettings smtp,
        @DefaultValue ModbusSettings modbus,
        @DefaultValue("") String console,

        @DefaultValue("15s") @DurationUnit(ChronoUnit.SECONDS)
        Duration timeout,

        @DefaultValue("3d") @DurationUnit(ChronoUnit.SECONDS)
        Duration expiry) {

    record WebhookSettings(
            @DefaultValue("") String url,
            @DefaultValue("") String secret,
            @DefaultValue("") String name,
            @DefaultValue Set<String> lines,
            @DefaultValue Set<Verdict> verdicts) {}

    record MailSettings(
            @DefaultValue("") String to,
            @DefaultValue("") String name,
            @DefaultValue Set<String> lines,
            @DefaultValue Set<Verdict> verdicts) {}

    record SmtpSettings(
            @DefaultValue("") String host,
            @Nullable Integer port,
            @DefaultValue("STARTTLS") Security security,
            @DefaultValue("") String username,
            @DefaultValue("") String password,
            @DefaultValue("") String from) {}

    /** How the connection to the mail server is protected. */
    enum Security {
        STARTTLS(587),
        TLS(465),
        NONE(25);

        final int usualPort;

        Security(int usualPort) {
            this.usualPort = usualPort;
        }
    }

    /** Without a port there is no server. */
    record ModbusSettings(
            @Nullable Integer port,
            @DefaultValue("127.0.0.1") String address) {}

    /** Bound here, as Spring's own report of a mistake would print the values. A misspelt name is refused. */
    static NotifierSettings read(Environment environment) {
        NotifierSettings settings;
        try {
            settings = new Binder(withoutBlanks(environment))
                    .bindOrCreate(
                            "bewley.notify",
                            Bindable.of(NotifierSettings.class),
                            new NoUnboundElementsBindHandler(BindHandler.DEFAULT));
        } catch (BindException e) {
            throw withoutValues(e);
        }
        if (settings.timeout.toMillis() <= 0 || settings.expiry.toMillis() <= 0) {
            throw mistake(settings.timeout.toMillis() <= 0 ? "timeout" : "expiry", "must be longer than zero");
        }
        return settings;
    }

    /** An error about a setting, which is named by what follows {@code bewley.notify}. */
    static IllegalArgumentException mistake(String setting, String problem) {
        String variable = ("bewley.notify." + setting).replaceAll("[.\\[\\]-]+", "_");
        return new IllegalArgumentException(
                variable.toUpperCase(Locale.ROOT) + " " + problem + " (see docs/notifications.md)");
    }

    /** Compose passes its unset variables on empty. */
    private static List<ConfigurationPropertySource> withoutBlanks(Environment environment) {
        List<ConfigurationPropertySource> sources = new ArrayList<>();
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            sources.add(source.filter(name -> {
                ConfigurationProperty property = source.getConfigurationProperty(name);
                return property == null || !property.getValue().toString().isBlank();
            }));
        }
        return sources;
    }

    private static IllegalArgumentException withoutValues(BindException failure) {
        if (failure.getCause() instanceof UnboundConfigurationPropertiesException unknown) {
            return mistake(
                    unknown.getUnboundProperties()
                            .iterator()
                            .next()
                            .getName()
                            .subName(2)
                            .toString(),
                    "is not a setting; check its spelling");
        }
        String setting = failure.getName().subName(2).toString();
        String expected = switch (setting.substring(setting.lastIndexOf('.') + 1)) {
            case "verdicts" -> "must list some of " + Arrays.toString(Verdict.values()) + ", between commas";
            case "security" -> "must be one of " + Arrays.toString(Security.values());
            case "port" -> "must be a port number";
            case "timeout", "expiry" -> "must be a duration, such as 15s or 3d";
            default -> "cannot be read; check its name and its value";
        };
        return mistake(setting, expected);
    }
}
