package org.bewley.locator;

import java.util.List;
import org.bewley.engine.methods.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Which methods this process runs.
 *
 * @param methods those enabled in the fleet; empty for all
 */
@ConfigurationProperties("bewley")
record LocatorSettings(
        @DefaultValue List<String> methods, @DefaultValue LocatorProperties locator) {
    /**
     * The {@code bewley.locator.*} properties.
     *
     * @param methods those of this process; empty for all that are enabled
     * @param slowMethods those to treat as slow; null to go by the cost that each declares
     */
    record LocatorProperties(
            @DefaultValue List<String> methods, @Nullable List<String> slowMethods) {}

    boolean isSlow(Method method) {
        List<String> slow = locator.slowMethods();
        return slow == null ? method.cost() == Method.Cost.SLOW : slow.contains(method.id());
    }

    List<Method> choose(List<Method> known) {
        List<String> wanted = locator.methods().isEmpty() ? methods : locator.methods();
        List<String> ids = known.stream().map(Method::id).toList();
        for (String id : wanted) {
            if (!ids.contains(id)) {
                throw new IllegalArgumentException(
                        "there is no method '" + id + "'; choose from " + String.join(", ", ids));
            }
        }
        return known.stream()
                .filter(method -> wanted.isEmpty() || wanted.contains(method.id()))
                .toList();
    }
}
