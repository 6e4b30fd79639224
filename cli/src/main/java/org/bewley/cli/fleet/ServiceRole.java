package org.bewley.cli.fleet;

import java.util.Locale;
import org.bewley.fusion.FusionService;
import org.bewley.gateway.GatewayService;
import org.bewley.ingestion.IngestionService;
import org.bewley.locator.LocatorService;
import org.bewley.notifier.NotifierService;

/** The services of the fleet. */
public enum ServiceRole {
    INGESTION(IngestionService.class),
    LOCATOR(LocatorService.class),
    FUSION(FusionService.class),
    GATEWAY(GatewayService.class),
    NOTIFIER(NotifierService.class);

    private final Class<?> configuration;

    ServiceRole(Class<?> configuration) {
        this.configuration = configuration;
    }

    Class<?> configuration() {
        return configuration;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
