package org.bewley.engine.methods.waveformfit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bewley.engine.physics.Coupling;
import org.bewley.engine.signal.Mode;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** What a fit shows the engineer: its figures, first fronts and fitted curves. */
final class FitEvidence {
    private FitEvidence() {}

    static Evidence of(Misfit misfit, LocalOptimum best, double unexplained) {
        Parameters p = best.fit().parameters();
        Resolution resolution = misfit.resolution();
        Line line = resolution.line();
        double stretch = best.likeliest().mean(LocalOptimum.STRETCH);
        Map<String, Double> figures = new TreeMap<>();
        figures.put("unexplainedPercent", 100 * unexplained);
        figures.put("conductorKm", line.lengthKm() * (1 + stretch));
        figures.put("earthResistivityFactor", p.exp(Parameter.EARTH.slot()));
        if (p.cause().struck()) {
            double volts = resolution.targets().get(0).channel().unit();
            figures.put("strokeKa", p.get(Parameter.STROKE_CURRENT) * volts / 1e5);
        }
        double transitMs = 1000
                * resolution
                        .samplings()
                        .get(0)
                        .travelSeconds(p.with(Parameter.STRETCH, stretch), line.lengthKm(), End.FIRST);
        List<Evidence.Front> fronts = new ArrayList<>();
        List<Evidence.Curve> curves = new ArrayList<>();
        for (RecordWindow window : resolution.windows()) {
            String id = window.record().id();
            Waveform own = window.voltage(window.pole()).orElseThrow();
            Optional<Waveform> other = window.voltage(window.pole().other());
            double[] volts = fittedVolts(resolution, p, own);
            if (other.isPresent()) {
                double[] opposite = fittedVolts(resolution, p, other.get());
                Arrays.setAll(volts, i -> Coupling.of(window.pole().toGround()).line() * (volts[i] - opposite[i]));
            }
            float[] samples = new float[volts.length];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (float) volts[i];
            }
            String signal = other.isPresent()
                    ? Mode.LINE_MODE_VOLTAGE.key()
                    : own.source().name();
            curves.add(new Evidence.Curve(id, signal, window.start(), window.rateHz(), samples));
            boolean rises = Waveform.startsUpward(
                    Arrays.stream(volts).map(v -> v - volts[0]).toArray());
            Instant arrival = window.start().plusNanos(Math.round(1e9 * window.arrivalSeconds(p)));
            fronts.add(new Evidence.Front(id, arrival, rises ? 1 : -1, "first front"));
        }
        return new Evidence(
                line.lengthKm() / transitMs,
                new Clocks(resolution).twoEnds()
                        ? Double.valueOf(best.likeliest().mean(LocalOptimum.OFFSET_US))
                        : null,
                fronts,
                figures,
                curves);
    }

    /** A held pole's voltage is as recorded. */
    private static double[] fittedVolts(Resolution resolution, Parameters p, Waveform channel) {
        double[] change = resolution.targets().stream()
                .filter(target -> target.channel().equals(channel))
                .findFirst()
                .map(target -> resolution.predictor().samples(p, target))
                .orElse(channel.values());
        return Arrays.stream(change)
                .map(value -> channel.level() + channel.unit() * value)
                .toArray();
    }
}
