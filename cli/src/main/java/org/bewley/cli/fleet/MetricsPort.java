package org.bewley.cli.fleet;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.bewley.backbone.GaugeSampler;
import org.bewley.backbone.Gauges;
import org.bewley.backbone.PeriodicTask;
import org.bewley.cli.report.Refusal;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Metrics for Prometheus, on a port of their own: it asks for no token, so it must never be published with the API. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty("bewley.metrics.port")
@EnableConfigurationProperties(MetricsPort.MetricsSettings.class)
class MetricsPort {
    /** Of Bewley's timers: from a fast method to past fusion's timeout. */
    static final String BUCKETS = "5ms,10ms,25ms,50ms,100ms,250ms,500ms,1s,2s,5s,10s,30s,60s,300s";

    /** The interval is that of the gauges that ask Kafka and PostgreSQL. */
    @ConfigurationProperties("bewley.metrics")
    record MetricsSettings(int port, @DefaultValue("15s") Duration interval) {}

    @Bean
    HTTPServer metricsServer(
            MetricsSettings settings,
            PrometheusMeterRegistry meters,
            @Value("${server.address:0.0.0.0}") InetAddress address) {
        try {
            return HTTPServer.builder()
                    .inetAddress(address)
                    .port(settings.port())
                    .registry(meters.getPrometheusRegistry())
                    .buildAndStart();
        } catch (IOException e) {
            throw new Refusal("cannot serve metrics on port " + settings.port() + " (" + e.getMessage()
                    + "); choose another in BEWLEY_METRICS_PORT");
        }
    }

    @Bean
    PeriodicTask sampling(MetricsSettings settings, List<Gauges> gauges, PrometheusMeterRegistry meters) {
        return new PeriodicTask("sample-gauges", settings.interval(), new GaugeSampler(gauges, meters));
    }
}
