package org.bewley.engine.methods.electrodepulse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bewley.model.event.Evidence;

/** Gathers one event's evidence. */
final class EvidenceBuilder {
    private final Span span;
    private final List<Evidence.Front> fronts = new ArrayList<>();
    private final Map<String, Double> figures = new HashMap<>();
    private double speedKmPerMs;

    EvidenceBuilder(Span span) {
        this.span = span;
        speedKmPerMs = span.speedKmPerMs();
    }

    void figure(String name, double value) {
        figures.put(name, Math.rint(value * 1e4) / 1e4);
    }

    /** A front that was read as it stands. */
    void front(SmoothedSlope trace, double delay, int sign, String label) {
        if (delay < trace.slope().length - trace.first()) {
            fronts.add(trace.front(delay, sign, label));
        }
    }

    void pulse(EchoFit fit) {
        EchoModel echoes = fit.echoes();
        SmoothedSlope trace = echoes.trace();
        double roundTrip = echoes.echoDelay(fit.guess(), 1);
        front(trace, 0, 1, "injected pulse");
        if (fit.guess().get(EchoParameter.STRENGTH) > 0) {
            front(trace, echoes.echoDelay(fit.guess(), fit.place().share()), -1, "echo from the fault");
            figure("pulseKm", span.km(fit.place().share()));
        }
        front(trace, roundTrip, -1, "echo from the electrode");
        figure("pulseWidthUs", fit.guess().get(EchoParameter.WIDTH) * trace.stepUs());
        figure("pulseMisfit", fit.misfit());
        speed(fit);
    }

    void faultWave(EchoFit fit) {
        SmoothedSlope trace = fit.echoes().trace();
        double share = fit.place().share();
        double roundTrip = fit.echoes().lineRoundTrip(fit.guess());
        // Each echo is a blend of both modes, whose sum may have either sign.
        front(trace, 0, 1, "first front");
        front(trace, share * roundTrip, 0, "echo from the fault");
        front(trace, (1 - share) * roundTrip, 0, "echo from the electrode");
        front(trace, roundTrip, -1, "first front after a round trip");
        figure("faultWaveKm", span.km(share));
        figure("faultWaveMisfit", fit.misfit());
    }

    /** Takes the speed from a fit's round trip. */
    void speed(EchoFit fit) {
        double roundTripUs =
                fit.echoes().echoDelay(fit.guess(), 1) * fit.echoes().trace().stepUs();
        figure("roundTripUs", roundTripUs);
        speedKmPerMs = 2000 * span.lengthKm() / roundTripUs;
    }

    Evidence evidence() {
        return Evidence.of(Math.rint(speedKmPerMs * 1e3) / 1e3, fronts, figures);
    }
}
