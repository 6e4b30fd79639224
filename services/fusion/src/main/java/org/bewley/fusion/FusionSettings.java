package org.bewley.fusion;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.bewley.engine.Methods;
import org.bewley.engine.methods.Method;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Whom fusion waits for, and how long.
 *
 * @param methods those enabled in the fleet; empty for all
 */
@ConfigurationProperties("bewley")
record FusionSettings(
        @DefaultValue List<String> methods, @DefaultValue FusionProperties fusion) {
    /** The timeout runs from when fusion learns of an event's present records. */
    record FusionProperties(@DefaultValue("30s") Duration timeout) {}

    /** In the engine's order, so that an event is the same as from the command line. */
    List<String> enabledMethods() {
        Stream<String> builtIn =
                Methods.all().stream().map(Method::id).filter(id -> methods.isEmpty() || methods.contains(id));
        return Stream.concat(builtIn, methods.stream()).distinct().toList();
    }
}
