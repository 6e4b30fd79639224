package org.bewley.engine.formats.grid;

import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bewley.engine.formats.grid.TowerList.Basis;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tower;
import org.bewley.model.grid.TowerWarning;

/**
 * Checks a tower table against itself and its line. What has one explanation is corrected; elsewhere towers are
 * withheld. Both leave a warning. The tolerances are engineering estimates.
 */
final class TowerCheck {
    /** A table that ends within this share of the line's length, and a span, agrees with it. */
    private static final double AGREEING = 0.01;

    /** A survey and a line's stated length differ by this share, at most. */
    private static final double SURVEY = 0.03;

    /** A table that covers less than this share is one of a part of the line, and not of another length. */
    private static final double PARTIAL = 0.85;

    /** No span is longer, so a tower further than this from all the others was mistyped. */
    private static final double LONGEST_SPAN_KM = 3;

    /** A table often leaves out the span to a station's gantry, which is at most this long. */
    private static final double USUAL_SPAN_KM = 0.4;

    /** A table with more separate contradictions is not trusted anywhere. */
    private static final int MOST_RUNS = 5;

    private final TowerList table;
    private final Line line;
    private final Mistakes mistakes;
    private final List<TowerWarning> warnings = new ArrayList<>();
    private List<Tower> towers;

    private TowerCheck(TowerList table, Line line, Mistakes mistakes) {
        this.table = table;
        this.line = line;
        this.mistakes = mistakes;
        this.towers = table.towers();
    }

    /** The line with the table's towers and warnings. */
    static Line fit(TowerList table, Line line, Mistakes mistakes) {
        // A length that is a mistake itself contradicts nothing.
        return line.lengthKm() > 0 ? new TowerCheck(table, line, mistakes).fit() : line;
    }

    private Line fit() {
        if (table.basis() != Basis.COORDINATES) {
            checkUnitAndCoordinates();
        }
        End start = start();
        Line measured = start == End.FIRST ? line : line.reversed();
        if (table.basis() == Basis.DISTANCES) {
            checkDistances(measured);
        } else {
            checkSum(measured);
        }
        towers = towers.stream().filter(this::isOnLine).toList();
        if (start == End.SECOND) {
            towers = measured.withTowers(towers).reversed().towers();
            change(tower -> TowerList.at(tower, tower.km()));
            towers = towers.stream().filter(this::isOnLine).toList();
        }
        checkNeighbours();
        change(tower ->
                isWithheld(tower) ? new Tower(tower.name(), tower.km(), tower.latitude(), tower.longitude()) : tower);
        for (int i = 1; i < towers.size(); i++) {
            Tower from = towers.get(i - 1);
            if (!isWithheld(towers.get(i))) {
                SpanCheck.mistake(from, towers.get(i)).ifPresent(text -> mistakes.add(table.line(from), text));
            } else {
                towers.set(
                        i - 1,
                        new Tower(
                                from.name(),
                                from.km(),
                                from.latitude(),
                                from.longitude(),
                                from.elevationM(),
                                null,
                                null));
            }
        }
        return line.withTowers(towers, warnings);
    }

    private void checkUnitAndCoordinates() {
        CoordinateCheck stated = new CoordinateCheck(towers);
        if (!stated.isSuspect()) {
            if (!stated.confirms(1)) {
                checkUnitByLength();
            }
            return;
        }
        List<Tower> swapped = towers.stream()
                .map(tower -> TowerList.changed(
                        tower, tower.km(), /* latitude= */ tower.longitude(), /* longitude= */ tower.latitude()))
                .toList();
        boolean swaps = swapped.stream().allMatch(tower -> tower.latitude() == null || Math.abs(tower.latitude()) <= 90)
                && new CoordinateCheck(swapped).confirms(1);
        for (LengthUnit unit : LengthUnit.values()) {
            // On a straight line both could explain the coordinates, and the line's length decides.
            if (stated.confirms(factor(unit)) && (!swaps || spansLine(factor(unit)))) {
                convert(unit, "its coordinates show");
                return;
            }
        }
        if (swaps) {
            towers = swapped;
            warn(
                    "has latitude and longitude swapped, as its distances show; they were read the other way round. Swap the headings");
        } else if (table.guessedCoordinates()) {
            change(tower -> TowerList.changed(tower, tower.km(), null, null));
            warn(
                    "has X and Y columns that do not fit its distances as degrees, so they were passed over. Give WGS 84 degrees under 'latitude' and 'longitude'");
            checkUnitByLength();
        } else {
            withhold(
                    "has coordinates that make the route %.2f times as long as its distances do. Check the unit, and that the coordinates are WGS 84 degrees",
                    stated.ratio());
        }
    }

    /** Without coordinates, miles cannot be told from a table of 62% of the line, or from a length in miles. */
    private void checkUnitByLength() {
        for (LengthUnit unit : LengthUnit.values()) {
            double factor = factor(unit);
            if (unit == table.unit() || !spansLine(factor)) {
                continue;
            }
            if (factor > 2 || factor < 0.5) {
                convert(unit, "the line's length shows");
            } else {
                withhold(
                        "covers %.0f%% of the line, as it would if its distances were %s. If so, name that unit in the heading; if not, check lengthKm or add the missing towers",
                        100 * extentKm() / line.lengthKm(), unit.plural());
            }
            return;
        }
    }

    private void convert(LengthUnit unit, String evidence) {
        change(tower -> TowerList.at(tower, tower.km() * factor(unit)));
        warn(
                "has its distances in %s and not %s, as %s; they were converted. Name the unit in the heading",
                unit.plural(), table.unit().plural(), evidence);
    }

    /** The terminal from which the table is measured. */
    private End start() {
        boolean first = TowerDirection.startsAt(End.FIRST, line, towers, table.origin());
        boolean second = TowerDirection.startsAt(End.SECOND, line, towers, table.origin());
        if (second && !first) {
            if (table.origin().isEmpty()) {
                warn(
                        "runs from %s, as its end towers' names or the cable's place show; it was turned round. Measure it from %s",
                        station(End.SECOND), station(End.FIRST));
            }
            return End.SECOND;
        }
        if (second) {
            withhold(
                    "has end towers whose names disagree with the cable's place or with each other. Measure it from %s",
                    station(End.FIRST));
        } else if (!first && table.basis() != Basis.DISTANCES && isNumberedBackwards()) {
            withhold(
                    "lists its towers against their numbers, so it may run from either end. List them from %s, and put that station's name in the first tower's",
                    station(End.FIRST));
        }
        return End.FIRST;
    }

    private boolean isNumberedBackwards() {
        List<Tower> named = Ground.byName(towers);
        return towers.size() > 2
                && IntStream.range(0, towers.size())
                        .allMatch(i -> named.get(i).equals(towers.get(towers.size() - 1 - i)));
    }

    /** @param measured the line, from the end at which the table starts */
    private void checkDistances(Line measured) {
        double startKm = towers.get(0).km();
        if (Math.abs(startKm) > AGREEING * line.lengthKm()
                && spansLine(1)
                && !towers.stream().allMatch(this::isOnLine)) {
            change(tower -> TowerList.at(tower, tower.km() - startKm));
            warn(
                    "begins at %.3f km and is as long as the line, so that was taken off its distances. Measure from the terminal",
                    startKm);
        }
        if (refuseStrays()) {
            return;
        }
        double endKm = towers.get(towers.size() - 1).km();
        double overheadEndKm = line.lengthKm() - leadingCableKm(measured.reversed());
        double offKm = Math.max(endKm - line.lengthKm(), overheadEndKm - endKm - stepKm());
        if (isWithheldWhole() || offKm <= AGREEING * line.lengthKm()) {
            return;
        }
        if (offKm > SURVEY * line.lengthKm() && endKm > PARTIAL * overheadEndKm) {
            withhold(
                    "ends at %.3f km, but the line is %.3f km long. Correct lengthKm or the table",
                    endKm, line.lengthKm());
        } else {
            warn(
                    "ends at %.3f km, but the line is %.3f km long; its towers are right only if both figures are. Correct lengthKm or complete the table",
                    endKm, line.lengthKm());
        }
    }

    /** A tower far beyond both the line and its neighbour is a mistyped cell, which its row can name. */
    private boolean refuseStrays() {
        boolean found = false;
        for (int i = 0; i < towers.size(); i++) {
            Tower tower = towers.get(i);
            if (!isOnLine(tower)
                    && (tower.km() < 0
                            || i == 0
                            || tower.km() - towers.get(i - 1).km() > LONGEST_SPAN_KM)) {
                found = true;
                mistakes.add(
                        table.line(tower),
                        String.format(
                                Locale.ROOT,
                                "tower %s at %.3f km is off the line, which is %.3f km long; measure from the first terminal",
                                quoted(tower.name()),
                                tower.km(),
                                line.lengthKm()));
            }
        }
        return found;
    }

    /** Spans and coordinates do not say where the table begins, so they must add up to the whole overhead route. */
    private void checkSum(Line measured) {
        double startKm = leadingCableKm(measured);
        double overheadKm = line.lengthKm() - startKm - leadingCableKm(measured.reversed());
        double sumKm = towers.get(towers.size() - 1).km();
        boolean agrees =
                sumKm > 0 && Math.abs(sumKm - overheadKm) <= AGREEING * overheadKm + Math.min(stepKm(), USUAL_SPAN_KM);
        // Places are shares of the stated length, so the small difference is spread evenly.
        double scale = agrees && table.basis() == Basis.COORDINATES ? overheadKm / sumKm : 1;
        change(tower -> TowerList.at(tower, startKm + scale * tower.km()));
        if (!agrees && !isWithheldWhole()) {
            withhold(
                    "has %s that add up to %.3f km, but the overhead line is %.3f km long. List every tower in order and nothing else, add a km column, or correct lengthKm",
                    table.basis().name().toLowerCase(Locale.ROOT), sumKm, overheadKm);
        }
    }

    private void checkNeighbours() {
        if (table.basis() == Basis.COORDINATES || isWithheldWhole()) {
            return;
        }
        List<List<Tower>> runs = new CoordinateCheck(towers).impossibleRuns();
        if (runs.size() > MOST_RUNS) {
            withhold(
                    "has coordinates that contradict its distances in %d places, first at %s. Check both",
                    runs.size(), quoted(runs.get(0).get(0).name()));
            return;
        }
        for (List<Tower> run : runs) {
            warnings.add(new TowerWarning(
                    "The tower table has coordinates further apart than its distances allow, from "
                            + quoted(run.get(0).name()) + " to "
                            + quoted(run.get(1).name()) + ". Check those rows. Until then no tower is named there",
                    run.get(0).km(),
                    run.get(1).km()));
        }
    }

    private static double leadingCableKm(Line line) {
        return line.sections().stream()
                .takeWhile(section -> section.cable() != null)
                .mapToDouble(Section::lengthKm)
                .sum();
    }

    private double factor(LengthUnit real) {
        return real.toKm(1) / table.unit().toKm(1);
    }

    /** Whether the table, times a factor, is as long as the line or as its overhead part. */
    private boolean spansLine(double factor) {
        double overheadKm = line.lengthKm() - leadingCableKm(line) - leadingCableKm(line.reversed());
        double toleranceKm = AGREEING * line.lengthKm();
        return Math.abs(factor * extentKm() - line.lengthKm()) <= toleranceKm
                || (overheadKm > 0 && Math.abs(factor * extentKm() - overheadKm) <= AGREEING * overheadKm);
    }

    private double extentKm() {
        return towers.get(towers.size() - 1).km() - towers.get(0).km();
    }

    /** The mean distance between the listed towers. */
    private double stepKm() {
        return extentKm() / Math.max(1, towers.size() - 1);
    }

    private boolean isOnLine(Tower tower) {
        return tower.km() >= 0 && tower.km() <= line.lengthKm() * (1 + SURVEY);
    }

    private boolean isWithheld(Tower tower) {
        return warnings.stream().anyMatch(warning -> warning.withholds(tower));
    }

    private boolean isWithheldWhole() {
        return warnings.stream().anyMatch(warning -> warning.fromKm() != null);
    }

    private String station(End end) {
        return line.terminal(end).station();
    }

    private void change(UnaryOperator<Tower> change) {
        towers = new ArrayList<>(towers);
        towers.replaceAll(change);
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency
    private void warn(String finding, Object... values) {
        warnings.add(new TowerWarning("The tower table " + String.format(Locale.ROOT, finding, values), null, null));
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency
    private void withhold(String finding, Object... values) {
        warnings.add(new TowerWarning(
                "The tower table " + String.format(Locale.ROOT, finding, values) + ". Until then no tower is named",
                0.0,
                line.lengthKm() * (1 + SURVEY)));
    }
}
