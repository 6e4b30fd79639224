package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.Conductors;
import org.bewley.engine.physics.Coupling;
import org.bewley.engine.physics.Ends;
import org.bewley.engine.physics.Junction;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Reach;
import org.bewley.engine.physics.Station;
import org.bewley.engine.physics.Yard;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** Predicts the signals of traces that share one sampling rate. Not thread-safe. */
final class Model {
    private final Line line;
    private final Laplace laplace;
    private final Spectrum step;
    private final Spectrum blur;
    private final double[] secondsPerKm;
    private final Memo<Build, Conductors> conductors;
    private final Memo<Site, Modes<Station>> stations;
    private final Memo<Route, Modes<Reach>> reaches;
    private final Memo<Way, Modes<Reach.Arm>> arms;
    private final Memo<Ends<Way>, Junction> junctions;
    private final Memo<AntiAlias, Spectrum> filters;
    private final Memo<Reception, Spectrum> receptions;

    private record Reception(AntiAlias filter, double originSeconds) {}

    private record Site(End end, Yard yard) {}

    private record Route(Build build, double slack, double distanceKm, End end) {}

    private record Way(Route route, Yard yard) {}

    Model(Line line, Trace longest, double bandwidthHz) {
        this.line = line;
        laplace = new Laplace(longest.length(), longest.rateHz(), bandwidthHz);
        Spectrum s = laplace.s();
        step = s.inverse();
        blur = s.times(s).exp(Math.pow(longest.blur() / longest.record().rateHz(), 2) / 2);
        secondsPerKm = secondsPerKm(line, longest.record().rateHz());
        conductors = new Memo<>(6, build -> Conductors.of(line, build, s));
        stations = new Memo<>(12, site -> Station.of(line.terminal(site.end()), site.yard(), s));
        reaches = new Memo<>(
                16,
                route -> conductors
                        .get(route.build())
                        .stretched(1 + route.slack())
                        .reach(route.distanceKm(), route.end()));
        arms = new Memo<>(
                16,
                way -> reaches.get(way.route())
                        .with(
                                stations.get(new Site(way.route().end(), way.yard())),
                                (reach, station) -> reach.endingIn(station.siemens())));
        junctions = new Memo<>(2, ways -> new Junction(Ends.of(end -> arms.get(ways.at(end)))));
        filters = new Memo<>(4, filter -> filter.response(s).times(blur));
        receptions = new Memo<>(
                4, reception -> filters.get(reception.filter()).times(laplace.delay(reception.originSeconds())));
    }

    /** Each section's slowness at a frequency that a record's fronts carry. */
    static double[] secondsPerKm(Line line, double rateHz) {
        return line.sections().stream()
                .mapToDouble(section -> 1e-3
                        / LineConstants.speedKmPerMs(section, Math.min(rateHz / 8, 20e3))
                                .line())
                .toArray();
    }

    /** The time of the event's beginning, in seconds after the trace's first sample. */
    double originSeconds(Guess guess, Trace trace) {
        End end = trace.end();
        double[] km = Conductors.kmBetween(line, guess.distanceKm(), end);
        double travel = 0;
        for (int i = 0; i < km.length; i++) {
            travel += km[i] * (1 + guess.get(Unknown.SLACK)) * secondsPerKm[i];
        }
        return trace.onsetSeconds()
                + guess.get(Unknown.ARRIVAL_US, end) / 1e6
                - travel
                - guess.antiAlias(end, trace.record().rateHz()).delaySeconds();
    }

    /** The samples of each of the trace's signals. */
    List<double[]> predict(Guess guess, Trace trace) {
        End end = trace.end();
        Junction junction = junction(guess);
        Spectrum recorded = receptions.get(
                new Reception(guess.antiAlias(end, trace.record().rateHz()), originSeconds(guess, trace)));
        Modes<Spectrum> volts =
                junction.voltsAt(end, source(guess, junction, trace.steady())).map(recorded::times);
        Modes<Spectrum> amps = trace.signals().size() > 2 ? junction.ampsAt(end, volts) : volts;
        boolean balanced = guess.cause().fault() == FaultType.POLE_TO_POLE
                && !guess.cause().struck();
        List<double[]> predicted = new ArrayList<>();
        for (Trace.Signal signal : trace.signals()) {
            Modes<Spectrum> modes = signal.voltage() ? volts : amps;
            predicted.add(
                    balanced && !signal.lineMode()
                            ? new double[trace.length()]
                            : Arrays.copyOf(
                                    laplace.samplesOf(signal.lineMode() ? modes.line() : modes.ground()),
                                    trace.length()));
        }
        return predicted;
    }

    private Junction junction(Guess guess) {
        Ends<Way> ways = Ends.of(end ->
                new Way(new Route(guess.build(), guess.get(Unknown.SLACK), guess.distanceKm(), end), guess.yard(end)));
        End beyond = guess.cause().beyond();
        return beyond == null
                ? junctions.get(ways)
                : Junction.behind(
                        beyond, stations.get(new Site(beyond, guess.yard(beyond))), arms.get(ways.at(beyond.other())));
    }

    private Modes<Spectrum> source(Guess guess, Junction junction, Trace.Steady steady) {
        FaultType fault = guess.cause().fault();
        FaultType stroke = guess.cause().stroke();
        Modes<Spectrum> surge = stroke == null ? null : junction.injection(Coupling.of(stroke), strokeAmps(guess));
        if (fault == null) {
            return Objects.requireNonNull(surge);
        }
        Coupling path = Coupling.of(fault);
        Spectrum closing = step.times(steady.across(fault));
        if (surge != null) {
            return surge.with(junction.fault(path, guess.ohms(), closing.plus(path.combine(surge))), Spectrum::plus);
        }
        return junction.fault(
                path,
                guess.ohms(),
                guess.cause().beyond() == null ? closing : closing.over(lag(guess.get(Unknown.REMOTENESS))));
    }

    private Spectrum strokeAmps(Guess guess) {
        return laplace.s()
                .plus(1e6 / Math.exp(guess.get(Unknown.STROKE_DECAY)))
                .times(lag(guess.get(Unknown.STROKE_RISE)))
                .inverse()
                .times(guess.get(Unknown.STROKE_CURRENT) / 100);
    }

    private Spectrum lag(double logMicroseconds) {
        return laplace.s().times(Math.exp(logMicroseconds) / 1e6).plus(1);
    }
}
