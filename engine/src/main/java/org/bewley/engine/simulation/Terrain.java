package org.bewley.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.bewley.engine.physics.Build;
import org.bewley.model.grid.Cable;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;

/** The stretches of a built line, and the true length of its conductor along them. */
final class Terrain {
    private static final int STRETCHES = 10;

    /** A tower in so many is a tension tower, with a jumper loop. */
    private static final double TENSION_TOWERS = 0.1;

    /** Towers that are further apart are a gap in the table. */
    private static final double LONGEST_SPAN_M = 1000;

    private static final double USUAL_SPAN_M = 420;

    /** The mean excess length that slopes add, where the table does not give them. */
    private static final double UNLISTED_SLOPES = 0.0045;

    /**
     * A uniform part of a line.
     *
     * @param section its construction; the length does not count
     * @param build null for that of the scenario
     */
    record Stretch(
            double fromKm,
            double toKm,
            Section section,
            @Nullable Build build) {}

    private final BuiltLine built;
    private final Draws draws;
    private final List<Stretch> stretches = new ArrayList<>();

    /** From route to conductor kilometres, at each tower and each end of a stretch. */
    private final NavigableMap<Double, Double> lengths = new TreeMap<>(Map.of(0.0, 0.0));

    private Terrain(BuiltLine built) {
        this.built = built;
        draws = built.draws("terrain");
        double fromKm = 0;
        for (Section section : built.line().sections()) {
            if (built.has(Effect.TERRAIN)) {
                cross(section, fromKm);
            } else {
                stretches.add(new Stretch(fromKm, fromKm + section.lengthKm(), bare(section, 1), null));
                extend(fromKm + section.lengthKm(), 1);
            }
            settle(section, fromKm);
            fromKm += section.lengthKm();
        }
    }

    static Terrain of(BuiltLine built) {
        return new Terrain(built);
    }

    List<Stretch> stretches() {
        return stretches;
    }

    double conductorKm(double routeKm) {
        double km = Math.max(0, Math.min(lengths.lastKey(), routeKm));
        Map.Entry<Double, Double> before = Objects.requireNonNull(lengths.floorEntry(km));
        Map.Entry<Double, Double> after = lengths.higherEntry(km);
        return after == null
                ? before.getValue()
                : before.getValue()
                        + (km - before.getKey())
                                * (after.getValue() - before.getValue())
                                / (after.getKey() - before.getKey());
    }

    private void cross(Section section, double fromKm) {
        int count =
                (int) Math.ceil(STRETCHES * section.lengthKm() / built.line().lengthKm());
        double permittivity = draws.within(0.05);
        double height = draws.within(0.08);
        double earth = draws.decades(0.5, 2);
        double skin = draws.within(0.15);
        double shield = section.cable() == null ? draws.decades(0.5, 2) : draws.within(0.1);
        double screen = draws.between(0, 1);
        double catenaryM = draws.between(1250, 1800);
        double slopes = UNLISTED_SLOPES * draws.between(0.2, 1.8);
        for (int i = 1; i <= count; i++) {
            double toKm = fromKm + (i == count ? 1 : (i + draws.between(-0.4, 0.4)) / count) * section.lengthKm();
            Build build =
                    new Build(1, height * draws.within(0.15), earth * draws.decades(0.25, 4), skin, shield, screen);
            stretches.add(
                    new Stretch(lengths.lastKey(), toKm, bare(section, permittivity * draws.within(0.01)), build));
            if (section.cable() == null) {
                string(toKm, catenaryM * draws.within(0.2) / built.sagFactor(), draws.exponential(slopes));
            } else {
                extend(toKm, 1);
            }
        }
    }

    /** Hangs the conductor up to a point, span by span where the table allows. */
    private void string(double toKm, double catenaryM, double slopes) {
        double unlisted = level(USUAL_SPAN_M, catenaryM) / USUAL_SPAN_M + slopes;
        List<Tower> towers = built.line().towers();
        for (int i = 0; i < towers.size() && lengths.lastKey() < toKm; i++) {
            if (towers.get(i).km() > lengths.lastKey()) {
                double factor = i == 0
                        ? unlisted
                        : span(towers.get(i - 1), towers.get(i), catenaryM).orElse(unlisted);
                extend(Math.min(toKm, towers.get(i).km()), factor);
            }
        }
        extend(toKm, unlisted);
    }

    /** The conductor's length over the span's. */
    private OptionalDouble span(Tower from, Tower to, double usualCatenaryM) {
        double spanM = 1e3 * (to.km() - from.km());
        if (from.conductorM() != null) {
            return OptionalDouble.of(from.conductorM() / spanM);
        }
        Double sagM = from.sagM();
        if (from.elevationM() == null || to.elevationM() == null || (sagM == null && spanM > LONGEST_SPAN_M)) {
            return OptionalDouble.empty();
        }
        double catenaryM = sagM == null || sagM == 0 ? usualCatenaryM : spanM * spanM / (8 * sagM * built.sagFactor());
        double jumperM = draws.chance(TENSION_TOWERS) ? draws.between(2, 8) : 0;
        return OptionalDouble.of(
                (Math.hypot(level(spanM, catenaryM), to.elevationM() - from.elevationM()) + jumperM) / spanM);
    }

    private static double level(double spanM, double catenaryM) {
        return 2 * catenaryM * Math.sinh(spanM / (2 * catenaryM));
    }

    private void extend(double toKm, double factor) {
        Map.Entry<Double, Double> last = Objects.requireNonNull(lengths.lastEntry());
        lengths.put(toKm, last.getValue() + factor * (toKm - last.getKey()));
    }

    /** Scales a section to a length that its description fixes. A stated speed holds over the route's length. */
    private void settle(Section section, double fromKm) {
        Double knownKm = section.speedKmPerMs() == null ? section.conductorKm() : Double.valueOf(section.lengthKm());
        if (knownKm != null) {
            double startKm = conductorKm(fromKm);
            double factor = knownKm / (conductorKm(fromKm + section.lengthKm()) - startKm);
            lengths.tailMap(fromKm, false).replaceAll((route, km) -> startKm + factor * (km - startKm));
        }
    }

    /** Without the conductor's length, which this class applies, and with a factor on a cable's permittivity. */
    private static Section bare(Section section, double permittivity) {
        Cable cable = section.cable();
        return new Section(
                section.lengthKm(),
                section.speedKmPerMs(),
                section.overhead(),
                cable == null
                        ? null
                        : new Cable(
                                cable.coreRadiusMm(),
                                cable.insulationRadiusMm(),
                                permittivity * cable.permittivity(),
                                cable.coreOhmPerKm(),
                                cable.sheathOhmPerKm(),
                                cable.sheathOhmM()));
    }
}
