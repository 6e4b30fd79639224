package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/**
 * Walks the whole line on smoothed windows, so that every place whose lattice of echoes fits becomes a start for a
 * descent. Its steps are tuned on the simulated cases.
 */
final class Scan {
    /** Fault resistances to try, about evenly spaced in the size of the wave that they launch. */
    private static final double[] OHMS = {3, 45, 130, 350};

    /** Strokes to try with a fault, in kiloamperes per 100 kV. Most are negative. */
    private static final double[] STROKES = {-6, -3, -1.5, -0.7, 1, 3};

    /** The beginnings of an external fault's ramp to try, in samples after the onset. */
    private static final double[] RAMP_SAMPLES = {-12, -8, -5, -3, -1.5, 0, 2, 5};

    /** The same for a ringing fault's first front. */
    private static final double[] RINGING_SAMPLES = {-0.35, 0, 0.35};

    /** Places per sample of echo delay. */
    private static final double DENSITY = 1.3;

    /** Other travel times are tried up to this share either way: sag and slopes add up to 3%, and so may a cable's permittivity. */
    private static final double MOST_STRETCH = 0.035;

    /** The nearest place to a station that is tried. */
    private static final double NEAREST_KM = 0.2;

    /** Near a station the ringing's frequency tells places apart, so each step is a share of the distance. */
    private static final double RINGING_STEP = 0.012;

    private static final double DAMPED_STEP = 0.08;

    private final Misfit misfit;
    private final Line line;
    private final List<Double> places;

    record Start(Parameters parameters, double cost) {}

    Scan(Misfit smoothed) {
        misfit = smoothed;
        line = smoothed.line();
        places = places();
    }

    /** The lowest valleys of one cause on the whole line, each also with another conductor where that fits better. */
    Stream<Start> wholeLine(Cause cause, int most) {
        Parameters start = misfit.priors().start(cause);
        End beyond = cause.beyond();
        if (beyond != null) {
            return Stream.of(behind(start.at(line.measuredFrom(beyond, 0))));
        }
        return valleys(places, (predictor, km) -> best(predictor, start.at(km)), most)
                .flatMap(valley -> Stream.of(valley, stretched(valley)).distinct());
    }

    /** A reactor turns a front into a ramp, whose beginning at each end may lie well away from the window's onset. */
    private Start behind(Parameters station) {
        Predictor predictor = misfit.resolution().predictor();
        Start best = best(station);
        for (RecordWindow window : misfit.resolution().windows()) {
            Parameters known = best.parameters();
            best = lowest(
                    predictor,
                    Arrays.stream(RAMP_SAMPLES)
                            .mapToObj(samples -> known.with(window.slot(Parameter.ARRIVAL), samples * window.stride()))
                            .flatMap(p -> Arrays.stream(OHMS).mapToObj(p::withOhms)));
        }
        return best;
    }

    /** The same within a distance of either station. */
    Stream<Start> nearTheStations(Cause cause, double withinKm, int most) {
        Parameters start = misfit.priors().start(cause);
        return Stream.of(End.values())
                .flatMap(end -> valleys(
                        placesNear(end, withinKm, DAMPED_STEP),
                        (predictor, km) -> best(predictor, start.at(km)),
                        most));
    }

    /** The same for a solid fault at one station, which rings for dozens of cycles and so shifts what looks like the first front. */
    Stream<Start> ringing(Cause cause, End end, double withinKm, int most) {
        Parameters solid = misfit.priors().start(cause).withOhms(OHMS[0]);
        List<RecordWindow> windows = misfit.resolution().windows();
        RecordWindow near = windows.get(end == End.FIRST ? 0 : windows.size() - 1);
        return valleys(
                placesNear(end, withinKm, RINGING_STEP),
                (predictor, km) -> lowest(
                        predictor,
                        Arrays.stream(RINGING_SAMPLES)
                                .mapToObj(samples ->
                                        solid.at(km).with(near.slot(Parameter.ARRIVAL), samples * near.stride()))),
                most);
    }

    /** The lowest valleys of parameters that are moved along the whole line as they are. */
    Stream<Start> moved(Parameters parameters, int most) {
        return valleys(places, (predictor, km) -> lowest(predictor, Stream.of(parameters.at(km))), most);
    }

    /** The best size of the cause at one place. */
    Start best(Parameters place) {
        return best(misfit.resolution().predictor(), place);
    }

    /** Another conductor moves the echoes from both sides, of which a valley may rest on either: hold one and stretch the other. */
    Start stretched(Start valley) {
        Parameters p = valley.parameters();
        int steps = (int) Math.ceil(MOST_STRETCH * places.size());
        Stream<Parameters> others = IntStream.rangeClosed(-steps, steps)
                .filter(step -> step != 0)
                .mapToObj(step -> MOST_STRETCH * step / steps)
                .flatMap(stretch -> Stream.of(
                        p.stretched(stretch, line, End.FIRST),
                        p.stretched(stretch, line, End.SECOND),
                        p.with(Parameter.STRETCH, stretch)));
        Start best = lowest(misfit.resolution().predictor(), Stream.concat(Stream.of(p), others));
        return best.cost() < valley.cost() ? best : valley;
    }

    Start start(Parameters parameters) {
        return new Start(parameters, misfit.cost(parameters));
    }

    private Start best(Predictor predictor, Parameters place) {
        if (!place.cause().faulted()) {
            Parameters unit = place.with(Parameter.STROKE_CURRENT, 1);
            return lowest(predictor, Stream.of(place.with(Parameter.STROKE_CURRENT, misfit.gain(predictor, unit))));
        }
        Stream<Parameters> faults = Arrays.stream(OHMS).mapToObj(place::withOhms);
        return lowest(
                predictor,
                place.cause().struck()
                        ? faults.flatMap(fault -> Arrays.stream(STROKES)
                                .mapToObj(current -> fault.with(Parameter.STROKE_CURRENT, current)))
                        : faults);
    }

    private Start lowest(Predictor predictor, Stream<Parameters> trials) {
        return trials.map(p -> new Start(p, misfit.cost(predictor, p)))
                .min(Comparator.comparingDouble(Start::cost))
                .orElseThrow();
    }

    private Stream<Start> valleys(List<Double> kms, BiFunction<Predictor, Double, Start> trial, int most) {
        Start[] profile = new Start[kms.size()];
        misfit.resolution().forEach(profile.length, (predictor, i) -> profile[i] = trial.apply(predictor, kms.get(i)));
        return IntStream.range(0, profile.length)
                .filter(i -> (i == 0 || profile[i].cost() < profile[i - 1].cost())
                        && (i == profile.length - 1 || profile[i].cost() <= profile[i + 1].cost()))
                .mapToObj(i -> profile[i])
                .sorted(Comparator.comparingDouble(Start::cost))
                .limit(most);
    }

    private List<Double> places() {
        double rateHz = misfit.resolution().rateHz();
        double[] secondsPerKm = Sampling.secondsPerKm(line, rateHz);
        List<Double> all = new ArrayList<>();
        double startKm = 0;
        for (int i = 0; i < secondsPerKm.length; i++) {
            double lengthKm = line.sections().get(i).lengthKm();
            int count = (int) Math.ceil(Math.max(2, DENSITY * 2 * lengthKm * secondsPerKm[i] * rateHz));
            for (int k = 0; k < count; k++) {
                all.add(startKm + (k + 0.5) * lengthKm / count);
            }
            startKm += lengthKm;
        }
        return all;
    }

    private List<Double> placesNear(End end, double withinKm, double stepShare) {
        double widestKm = line.lengthKm() / places.size();
        return Stream.iterate(
                        Math.min(NEAREST_KM, withinKm),
                        km -> km <= withinKm,
                        km -> km + Math.min(widestKm, stepShare * km))
                .map(km -> line.measuredFrom(end, km))
                .toList();
    }
}
