package org.bewley.engine.network;

import java.util.LinkedHashMap;
import java.util.Map;

/** A time that is known but for independent normal causes, such as the length of a leg. Times that share a cause are correlated. */
final class Doubtful {
    /** The cause that lengthens all overhead legs alike. */
    private static final String SHARED_STRETCH = "shared stretch";

    /** What one standard deviation of each cause adds. */
    private final Map<Object, Double> effectsUs = new LinkedHashMap<>();

    private double us;

    Doubtful(double us) {
        this.us = us;
    }

    double us() {
        return us;
    }

    Doubtful copy() {
        return new Doubtful(0).add(this, 1);
    }

    double effectUs(Object cause) {
        return effectsUs.getOrDefault(cause, 0.0);
    }

    Doubtful add(Object cause, double effectUs) {
        effectsUs.merge(cause, effectUs, Double::sum);
        return this;
    }

    Doubtful addUs(double moreUs) {
        us += moreUs;
        return this;
    }

    /** Adds a nominal time along a leg, with its doubts. */
    Doubtful travel(Leg leg, double alongUs) {
        return addUs(alongUs).add(SHARED_STRETCH, alongUs * leg.sharedSigma).add(leg, alongUs * leg.ownSigma);
    }

    Doubtful add(Doubtful other, double factor) {
        other.effectsUs.forEach((cause, effectUs) -> add(cause, factor * effectUs));
        return addUs(factor * other.us);
    }

    double covariance(Doubtful other) {
        double sum = 0;
        for (Map.Entry<Object, Double> effect : effectsUs.entrySet()) {
            sum += effect.getValue() * other.effectUs(effect.getKey());
        }
        return sum;
    }
}
