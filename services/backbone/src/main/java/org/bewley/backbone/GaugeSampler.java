package org.bewley.backbone;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Refreshes {@link Gauges} apart from any scrape, which must not wait for a server that is down. */
public final class GaugeSampler implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(GaugeSampler.class);

    private final List<Sampled> all;
    private final MultiGauge answering;

    private record Sampled(Gauges gauges, MultiGauge meters) {}

    public GaugeSampler(List<Gauges> gauges, MeterRegistry registry) {
        all = gauges.stream()
                .map(one -> new Sampled(one, MultiGauge.builder(one.name()).register(registry)))
                .toList();
        answering = MultiGauge.builder("bewley.server.up").register(registry);
    }

    /** Values that cannot be read disappear, as old ones would look like health. */
    @Override
    public void run() {
        Map<Gauges.Source, Boolean> up = new EnumMap<>(Gauges.Source.class);
        for (Sampled sampled : all) {
            Gauges gauges = sampled.gauges();
            List<MultiGauge.Row<?>> rows = new ArrayList<>();
            up.putIfAbsent(gauges.source(), true);
            try {
                if (up.getOrDefault(gauges.source(), true)) {
                    gauges.values().get().forEach((tags, value) -> rows.add(MultiGauge.Row.of(tags, value)));
                }
            } catch (RuntimeException e) {
                LOG.warn("Cannot measure {}: {}", gauges.name(), Outage.reason(e));
                up.put(gauges.source(), !Outage.caused(e));
            }
            sampled.meters().register(rows, true);
        }
        List<MultiGauge.Row<?>> servers = new ArrayList<>();
        up.forEach((source, answers) -> servers.add(
                MultiGauge.Row.of(Tags.of("server", source.name().toLowerCase(Locale.ROOT)), answers ? 1 : 0)));
        answering.register(servers, true);
    }
}
