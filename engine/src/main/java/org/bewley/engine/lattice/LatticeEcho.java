package org.bewley.engine.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.End;
import org.bewley.model.grid.LineKind;

/**
 * One arrival in the Bewley lattice, told apart from the first front at the same terminal.
 *
 * @param crossings how many more times than the first front it has crossed each leg
 * @param bounces its reflections at terminals
 * @param height as a share of the first front's, with its sign, before the line's losses
 * @param signed whether that sign can be believed
 */
record LatticeEcho(End end, int[] crossings, int bounces, double height, boolean signed) {
    static final String FROM_FAR_END = "echo from the far end";

    /** Waves below this share of the fault's own are not followed. Tuned on the simulated cases and field events. */
    private static final double FAINTEST = 0.01;
    /** Later echoes are too distorted to be timed. Tuned on the simulated cases and field events. */
    private static final int MAX_BOUNCES = 6;
    /** Bound the work on a line of many joints: the strongest waves in flight, and the strongest echoes kept. */
    private static final int MAX_WAVES = 60;

    private static final int MAX_ECHOES = 80;
    /** The height of the front that goes round an electrode line's healthy conductor. Tuned on the simulated cases and field events. */
    private static final double LOOP_HEIGHT = 0.4;

    private static final String FROM_THE_FAULT = "echo from the fault";

    /** A wave about to cross a leg towards a terminal; paths with the same crossings arrive together and are one wave. */
    private record WaveOnLeg(int leg, End towards, List<Integer> crossings, int bounces) {}

    /** Follows the two waves that leave the fault through every reflection. */
    static List<LatticeEcho> lattice(Route route, Reflections reflections) {
        List<Integer> none = IntStream.range(0, route.legs()).mapToObj(leg -> 0).toList();
        Map<WaveOnLeg, Double> flying = new LinkedHashMap<>();
        flying.put(new WaveOnLeg(route.faulted(), End.FIRST, none, 0), 1.0);
        flying.put(new WaveOnLeg(route.faulted() + 1, End.SECOND, none, 0), 1.0);
        List<LatticeEcho> arrivals = new ArrayList<>();
        for (int step = 0; step < (2 * MAX_BOUNCES + 1) * (route.legs() - 1); step++) {
            Map<WaveOnLeg, Double> next = new LinkedHashMap<>();
            flying.forEach((wave, height) -> cross(route, reflections, wave, height, next, arrivals));
            flying.clear();
            next.entrySet().stream()
                    .filter(wave -> Math.abs(wave.getValue()) >= FAINTEST)
                    .sorted(Comparator.comparingDouble(wave -> -Math.abs(wave.getValue())))
                    .limit(MAX_WAVES)
                    .forEachOrdered(wave -> flying.put(wave.getKey(), wave.getValue()));
        }
        List<LatticeEcho> echoes = new ArrayList<>();
        for (End end : End.values()) {
            List<LatticeEcho> here =
                    arrivals.stream().filter(echo -> echo.end == end).toList();
            here.stream()
                    .skip(1)
                    .map(echo -> echo.after(here.get(0), route))
                    .sorted(Comparator.comparingDouble(echo -> -Math.abs(echo.height)))
                    .limit(MAX_ECHOES)
                    .forEachOrdered(echoes::add);
        }
        return echoes;
    }

    /** Whether it has been once more to both terminals and back, so that its lag is the same wherever the fault is. */
    boolean isRoundTrip() {
        return Arrays.stream(crossings).allMatch(count -> count == 2);
    }

    static boolean isFromTheFault(Evidence.Front front) {
        return front.label().equals(FROM_THE_FAULT);
    }

    /** A few words on its path. */
    String label(Route route) {
        int near = end == End.FIRST ? 0 : route.legs() - 1;
        int atFault = route.legTowards(end);
        int far = route.legs() - 1 - near;
        if (isRoundTrip()) {
            return "round trip of the line";
        }
        if (Arrays.stream(crossings).anyMatch(count -> count > 2)) {
            return "repeated echo";
        }
        if (crossings[near] > 0 && crossings[atFault] > 0 && crossings[route.legTowards(end.other())] == 0) {
            return FROM_THE_FAULT;
        }
        return crossings[far] > 0 && crossings[atFault] == 0 ? FROM_FAR_END : "echo from a joint";
    }

    private LatticeEcho after(LatticeEcho first, Route route) {
        int[] extra = new int[crossings.length];
        Arrays.setAll(extra, leg -> crossings[leg] - first.crossings[leg]);
        LatticeEcho echo = new LatticeEcho(end, extra, bounces, height / first.height, true);
        if (route.line().kind() != LineKind.DC_ELECTRODE || bounces < 2) {
            return echo;
        }
        // From the second bounce on, waves also come by the healthy conductor, which this lattice does not follow.
        return new LatticeEcho(end, extra, bounces, echo.isRoundTrip() ? LOOP_HEIGHT : echo.height, false);
    }

    private static void cross(
            Route route,
            Reflections reflections,
            WaveOnLeg wave,
            double height,
            Map<WaveOnLeg, Double> next,
            List<LatticeEcho> arrivals) {
        List<Integer> crossings = new ArrayList<>(wave.crossings);
        crossings.set(wave.leg, crossings.get(wave.leg) + 1);
        int onward = wave.leg + (wave.towards == End.FIRST ? -1 : 1);
        if (onward < 0 || onward == route.legs()) {
            int[] counts = crossings.stream().mapToInt(Integer::intValue).toArray();
            arrivals.add(new LatticeEcho(wave.towards, counts, wave.bounces, height, true));
            if (wave.bounces < MAX_BOUNCES) {
                WaveOnLeg back = new WaveOnLeg(wave.leg, wave.towards.other(), crossings, wave.bounces + 1);
                next.merge(back, height * reflections.at(wave.towards), Double::sum);
            }
            return;
        }
        boolean atFault = Math.min(wave.leg, onward) == route.faulted();
        double atJoint = (route.surgeOhms(onward) - route.surgeOhms(wave.leg))
                / (route.surgeOhms(onward) + route.surgeOhms(wave.leg));
        next.merge(
                new WaveOnLeg(wave.leg, wave.towards.other(), crossings, wave.bounces),
                height * (atFault ? reflections.atFault() : atJoint),
                Double::sum);
        next.merge(
                new WaveOnLeg(onward, wave.towards, crossings, wave.bounces),
                height * (atFault ? reflections.throughFault() : 1 + atJoint),
                Double::sum);
    }
}
