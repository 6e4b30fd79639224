package org.bewley.backbone;

import io.micrometer.core.instrument.MeterRegistry;

/** Where the services count and time their work: Micrometer's global registry, unless a bean of this type names another. */
public record Meters(MeterRegistry registry) {}
