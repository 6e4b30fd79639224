package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** Walks the whole line on smoothed traces, so that every place whose lattice of echoes fits becomes a start for the descent. */
final class Scan {
    /** Fault resistances to try, about evenly spaced in the size of the wave that they launch. */
    private static final double[] OHMS = {2, 40, 130, 400};

    /** Strokes to try with a fault, in kiloamperes per 100 kV. Most are negative. */
    private static final double[] STROKES = {-6, -3, -1.5, -0.7, 1, 3};

    /** Loose enough to bridge the steps between those resistances. */
    private static final double GAIN_SIGMA = 0.1;

    /** Places per sample of echo delay. */
    private static final double DENSITY = 1.3;

    /** The most that a conductor exceeds its route. */
    private static final double MOST_SLACK = 0.035;

    /** A longer conductor is tried only where it brings the cost below this share. */
    private static final double CLEARLY = 0.95;

    /** The nearest place to a station that is tried. */
    private static final double NEAREST_KM = 0.2;

    /** Near a station the ringing's frequency tells places apart, so each step is a share of the distance. */
    private static final double RINGING_STEP = 0.012;

    private static final double DAMPED_STEP = 0.08;

    private final Misfit misfit;
    private final Line line;

    record Start(Guess guess, double cost) {}

    Scan(Misfit smoothed) {
        misfit = smoothed.withGainSigma(GAIN_SIGMA);
        line = smoothed.line();
    }

    /** The lowest valleys of one cause on the whole line, each also with a longer conductor where that fits better. */
    Stream<Start> wholeLine(Cause cause, int most) {
        End beyond = cause.beyond();
        if (beyond != null) {
            return Stream.of(best(Guess.of(cause).at(line.measuredFrom(beyond, 0))));
        }
        return valleys(places(), km -> best(Guess.of(cause).at(km)), most)
                .flatMap(valley -> Stream.of(valley, slackened(valley)).distinct());
    }

    /** The same within a distance of either station. */
    Stream<Start> nearTheStations(Cause cause, double withinKm, int most) {
        return valleys(
                placesNearTheEnds(withinKm, DAMPED_STEP),
                km -> best(Guess.of(cause).at(km)),
                most);
    }

    /** The same for a solid fault, which rings for dozens of cycles and so shifts what looks like the first front. */
    Stream<Start> ringing(Cause cause, double withinKm, int most) {
        return valleys(
                placesNearTheEnds(withinKm, RINGING_STEP),
                km -> {
                    Guess solid = Guess.of(cause).at(km).withOhms(OHMS[0]);
                    Unknown.Slot arrival =
                            new Unknown.Slot(Unknown.ARRIVAL_US, km < line.lengthKm() / 2 ? End.FIRST : End.SECOND);
                    return lowest(Stream.of(-0.35, 0.0, 0.35)
                            .map(samples -> solid.with(arrival, samples * 1e6 / misfit.rateHz())));
                },
                most);
    }

    private List<Double> placesNearTheEnds(double withinKm, double stepShare) {
        double widestKm = line.lengthKm() / places().size();
        List<Double> fromAnEnd = Stream.iterate(
                        Math.min(NEAREST_KM, withinKm),
                        km -> km <= withinKm,
                        km -> km + Math.min(widestKm, stepShare * km))
                .toList();
        return Stream.concat(fromAnEnd.stream(), fromAnEnd.stream().map(km -> line.lengthKm() - km))
                .sorted()
                .toList();
    }

    /** The lowest valleys of a guess that is moved along the whole line as it is. */
    Stream<Start> moved(Guess guess, int most) {
        return valleys(places(), km -> start(guess.at(km)), most);
    }

    private static Stream<Start> valleys(List<Double> places, Function<Double, Start> trial, int most) {
        List<Start> profile = places.stream().map(trial).toList();
        return IntStream.range(0, profile.size())
                .filter(i -> (i == 0
                                || profile.get(i).cost() < profile.get(i - 1).cost())
                        && (i == profile.size() - 1
                                || profile.get(i).cost() <= profile.get(i + 1).cost()))
                .mapToObj(profile::get)
                .sorted(Comparator.comparingDouble(Start::cost))
                .limit(most);
    }

    private List<Double> places() {
        double[] secondsPerKm = Model.secondsPerKm(line, misfit.rateHz());
        List<Double> places = new ArrayList<>();
        double startKm = 0;
        for (int i = 0; i < secondsPerKm.length; i++) {
            double lengthKm = line.sections().get(i).lengthKm();
            int count = (int) Math.ceil(Math.max(2, DENSITY * 2 * lengthKm * secondsPerKm[i] * misfit.rateHz()));
            for (int k = 0; k < count; k++) {
                places.add(startKm + (k + 0.5) * lengthKm / count);
            }
            startKm += lengthKm;
        }
        return places;
    }

    /** The best size of the cause at one place. */
    Start best(Guess place) {
        if (!place.cause().faulted()) {
            Guess unit = place.with(Unknown.STROKE_CURRENT, 1);
            return start(place.with(
                    Unknown.STROKE_CURRENT,
                    misfit.withGainSigma(1e3).remainder(0, unit).voltageGain()));
        }
        Stream<Guess> faults = Arrays.stream(OHMS).mapToObj(place::withOhms);
        return lowest(
                place.cause().struck()
                        ? faults.flatMap(fault ->
                                Arrays.stream(STROKES).mapToObj(current -> fault.with(Unknown.STROKE_CURRENT, current)))
                        : faults);
    }

    /** A longer conductor moves the echoes from both sides, of which a valley may rest on either: hold one side and stretch the other. */
    Start slackened(Start valley) {
        Guess guess = valley.guess();
        int steps = (int) Math.ceil(MOST_SLACK * places().size());
        Start best = lowest(IntStream.rangeClosed(1, steps)
                .mapToObj(step -> MOST_SLACK * step / steps)
                .flatMap(slack -> Stream.of(
                        guess.withSlack(slack, line, End.FIRST),
                        guess.withSlack(slack, line, End.SECOND),
                        guess.with(Unknown.SLACK, slack).at(guess.distanceKm()))));
        return best.cost() < CLEARLY * valley.cost() ? best : valley;
    }

    private Start lowest(Stream<Guess> guesses) {
        return guesses.map(this::start)
                .min(Comparator.comparingDouble(Start::cost))
                .orElseThrow();
    }

    Start start(Guess guess) {
        return new Start(guess, misfit.cost(guess));
    }
}
