package org.bewley.notifier;

import io.micrometer.core.instrument.Tags;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bewley.backbone.Gauges;
import org.bewley.backbone.Grids;
import org.bewley.backbone.Storage;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** Sends faults to the webhooks and mailboxes of the settings, and shows them to SCADA. It needs only the database. */
@Configuration(proxyBeanMethods = false)
@Import(Storage.class)
public class NotifierService {
    @Bean
    NotifierSettings notifierSettings(Environment environment) {
        return NotifierSettings.read(environment);
    }

    @Bean
    Revisions notifierRevisions(JdbcClient jdbc, TransactionTemplate transactions) {
        return new Revisions(jdbc, transactions);
    }

    @Bean
    Deliveries notifierDeliveries(JdbcClient jdbc) {
        return new Deliveries(jdbc);
    }

    @Bean
    Dispatcher dispatcher(NotifierSettings settings, Revisions revisions, Deliveries deliveries, Grids grids) {
        return new Dispatcher(Destination.all(settings), revisions, deliveries, grids, settings.expiry());
    }

    @Bean
    ModbusServer modbusServer(
            NotifierSettings settings,
            Revisions revisions,
            Grids grids,
            JdbcClient jdbc,
            TransactionTemplate transactions) {
        if (settings.modbus().port() != null) {
            revisions.register(ScadaFaults.READER, settings.expiry());
        }
        return new ModbusServer(
                settings.modbus(), new Registers(revisions, new ScadaFaults(jdbc, transactions), grids));
    }

    @Bean
    Gauges notificationsPending(Dispatcher dispatcher, Deliveries deliveries) {
        return byDestination("bewley.notifications.pending", dispatcher, deliveries::pending);
    }

    /** A revision that has not yet been read counts too, so that one alert covers the whole way. */
    @Bean
    Gauges notificationsAge(Dispatcher dispatcher, Deliveries deliveries, Revisions revisions) {
        return byDestination(
                "bewley.notifications.age.seconds",
                dispatcher,
                name -> Math.max(
                        deliveries.longestWaitSeconds(name),
                        revisions.backlogs().getOrDefault(name, 0.0)));
    }

    @Bean
    Gauges notificationsExpired(Dispatcher dispatcher, Deliveries deliveries) {
        return byDestination("bewley.notifications.expired", dispatcher, deliveries::failedInTheLastDay);
    }

    private static Gauges byDestination(String name, Dispatcher dispatcher, Function<String, Double> value) {
        return new Gauges(
                name,
                Gauges.Source.POSTGRESQL,
                () -> dispatcher.names().stream().collect(Collectors.toMap(one -> Tags.of("destination", one), value)));
    }
}
