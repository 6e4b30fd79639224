package org.bewley.engine.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bewley.engine.network.Echoes.Pick;
import org.bewley.engine.network.Rays.Echo;
import org.bewley.engine.network.TimeEstimator.Expected;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;

/**
 * Weighs explanations by the echoes in one line's records. Each matched echo is one more measured time. It places a fault that the first
 * fronts leave open, checks the clocks, and measures the speed.
 */
final class EchoMatcher {
    /** The echoes are tried on the most probable so many explanations, down to this probability. */
    private static final int MOST_EXPLANATIONS = 10;

    private static final double LEAST_PROBABILITY = 1e-6;

    /** So many of the highest echoes are looked for in each record. */
    private static final int MOST_ECHOES = 8;

    /** An open place is tried wherever one of so many echoes would fall on one of so many picks. */
    private static final int SEED_ECHOES = 4;

    private static final int SEED_PICKS = 6;

    /** Such a trial may move by this, and by the next share of its leg for the doubt of the speed. */
    private static final double SEED_SIGMA_US = 1;

    private static final double SEED_SHARE = 0.01;

    /** How often an echo is picked: one that should be so many times the threshold and has only met the fault and junctions, and any other. Engineering estimates. */
    private static final double CLEAR = 2;

    private static final double SEEN_CLEAR = 0.9;
    private static final double SEEN_OTHER = 0.5;

    /** How often an echo has the lattice's sign: if only the fault and junctions reflected it, and if a station did. Engineering estimates. */
    private static final double SIGN_CERTAIN = 0.98;

    private static final double SIGN_STATION = 0.85;

    /** A nearby echo of this share of the height moves a peak. */
    private static final double BLURRING_SHARE = 0.4;

    /** A place at which an echo would come with a pick's lag. */
    private record Trial(double atUs, double lagUs) {}

    private record Sought(Echoes record, Echo echo, double blurUs, double firstBlurUs) {
        double sigmaUs(Pick pick) {
            return Math.hypot(pick.sigmaUs(), Math.hypot(blurUs, firstBlurUs) / 2);
        }
    }

    private final Graph graph;
    private final Line line;
    private final List<Echoes> records;

    EchoMatcher(Graph graph, Line line, List<Recording> own) {
        this.graph = graph;
        this.line = line;
        double lineUs =
                graph.legsOf(line).stream().mapToDouble(leg -> leg.travelUs).sum();
        // A second recorder at a terminal sees the same echoes.
        Set<Node> seen = new HashSet<>();
        records = own.stream()
                .flatMap(record -> Echoes.of(line, record, lineUs).stream())
                .sorted(Comparator.comparingDouble(Echoes::threshold))
                .filter(echoes -> seen.add(echoes.bus()))
                .toList();
    }

    /** It changes the explanations that it is given. */
    Posterior refine(Posterior before) {
        if (records.isEmpty()) {
            return before;
        }
        List<Explanation> after = new ArrayList<>();
        before.ranked().stream()
                .takeWhile(each -> before.of(each) >= LEAST_PROBABILITY)
                .limit(MOST_EXPLANATIONS)
                .forEach(each -> {
                    if (each.isOpen() && each.source.isOn(line.id())) {
                        after.addAll(placed(each));
                    }
                    after.add(match(each, 0));
                });
        return new Posterior(after);
    }

    /** The distinct places that the picks suggest for an open explanation. */
    private List<Explanation> placed(Explanation open) {
        double sigmaUs = SEED_SIGMA_US + SEED_SHARE * open.highUs();
        List<Trial> trials = new ArrayList<>();
        // Off the middle, where the echoes from the leg's two ends coincide.
        Explanation probe = open.near(open.lowUs() + (open.highUs() - open.lowUs()) / Math.E, sigmaUs);
        Rays rays = rays(probe);
        for (Echoes record : records) {
            List<Echo> moving = rays.at(record.bus()).stream()
                    .filter(echo -> Explanation.perPlaceUs(echo.lag()) != 0)
                    .limit(SEED_ECHOES)
                    .toList();
            for (Pick pick : record.picks().stream().limit(SEED_PICKS).toList()) {
                for (Echo echo : moving) {
                    double atUs =
                            probe.source.atUs() + (pick.lagUs() - echo.lag().us()) / Explanation.perPlaceUs(echo.lag());
                    if (atUs > open.lowUs()
                            && atUs < open.highUs()
                            && trials.stream().noneMatch(other -> Math.abs(other.atUs - atUs) < SEED_SIGMA_US / 2)) {
                        trials.add(new Trial(atUs, pick.lagUs()));
                    }
                }
            }
        }
        List<Explanation> distinct = new ArrayList<>();
        trials.stream()
                .map(trial -> match(open.near(trial.atUs, sigmaUs), trial.lagUs))
                .sorted(Comparator.comparingDouble(each -> -each.logWeight()))
                .forEachOrdered(each -> {
                    if (distinct.stream()
                            .noneMatch(known ->
                                    Math.abs(known.place().us() - each.place().us()) < sigmaUs)) {
                        distinct.add(each);
                    }
                });
        return distinct;
    }

    private Rays rays(Explanation explanation) {
        return new Rays(graph, line, explanation, graph.entry(line, explanation.source));
    }

    /** @param firstLagUs the echo at this lag is matched first, as it is the reason for a trial; 0 for none */
    private Explanation match(Explanation explanation, double firstLagUs) {
        Rays rays = rays(explanation);
        List<Sought> sought = new ArrayList<>();
        for (Echoes record : records) {
            List<Echo> all = rays.at(record.bus());
            // An echo within the first front moves that, and with it every lag.
            double firstBlurUs = all.stream()
                    .filter(echo -> echo.lag().us() <= record.leastLagUs())
                    .mapToDouble(
                            echo -> 2 * Math.abs(echo.height()) * echo.lag().us())
                    .max()
                    .orElse(0);
            List<Echo> visible = all.stream()
                    .filter(echo -> echo.lag().us() > record.leastLagUs()
                            && echo.lag().us() < record.spanUs()
                            && Math.abs(echo.height()) > record.threshold() / 2)
                    .toList();
            visible.stream()
                    .limit(MOST_ECHOES)
                    .forEach(echo -> sought.add(new Sought(record, echo, blurUs(record, echo, visible), firstBlurUs)));
        }
        // Each match narrows the search for the next, so the surest go first.
        sought.sort(Comparator.comparing((Sought it) -> Math.abs(it.echo.lag().us() - firstLagUs) > SEED_SIGMA_US)
                .thenComparingDouble(it -> -seenShare(it.record, it.echo))
                .thenComparingDouble(it -> -Math.abs(it.echo.height())));
        boolean open = explanation.isOpen();
        Set<Pick> taken = new HashSet<>();
        double logRatio = 0;
        for (Sought each : sought) {
            logRatio += open && Explanation.perPlaceUs(each.echo.lag()) != 0
                    ? Math.log(1 - seenShare(each.record, each.echo))
                    : seek(explanation, each, taken);
        }
        // The terminals see much the same echoes and strays, so their evidence is not independent.
        explanation.multiply(logRatio / Math.sqrt(records.size()));
        return explanation;
    }

    /** Echoes that overlap give one pick, which may lie anywhere between them. */
    private static double blurUs(Echoes record, Echo echo, List<Echo> all) {
        return all.stream()
                .filter(other -> Math.abs(other.height()) > BLURRING_SHARE * Math.abs(echo.height()))
                .mapToDouble(other -> Math.abs(other.lag().us() - echo.lag().us()))
                .filter(apartUs -> apartUs < record.leastLagUs())
                .max()
                .orElse(0);
    }

    /** Measures an echo by the pick that fits it best, if that is likelier than its being missed. Returns the logarithm of the likelihood ratio. */
    private static double seek(Explanation explanation, Sought sought, Set<Pick> taken) {
        Echoes record = sought.record;
        Echo echo = sought.echo;
        Expected expected = explanation.times.expect(echo.lag());
        double seen = sought.blurUs > 0 ? SEEN_OTHER : seenShare(record, echo);
        double sameSign = echo.viaStation() || sought.blurUs > 0 ? SIGN_STATION : SIGN_CERTAIN;
        Pick best = null;
        double bestRatio = 0;
        for (Pick pick : record.picks()) {
            double sign = 2 * (pick.height() * echo.height() > 0 ? sameSign : 1 - sameSign);
            double density = Math.exp(expected.logDensity(pick.lagUs(), sought.sigmaUs(pick)));
            double ratio = seen * sign * density / record.strayDensity(pick);
            if (ratio > bestRatio && !taken.contains(pick)) {
                best = pick;
                bestRatio = ratio;
            }
        }
        if (best != null && bestRatio > 1 - seen) {
            taken.add(best);
            explanation.times.measure(echo.lag(), best.lagUs(), sought.sigmaUs(best));
            boolean ofFault = Explanation.perPlaceUs(echo.lag()) != 0;
            explanation.echoes.add(record.front(best, ofFault ? "echo from the fault" : "echo within the line"));
        }
        return Math.log(1 - seen + bestRatio);
    }

    private static double seenShare(Echoes record, Echo echo) {
        boolean clear = Math.abs(echo.height()) > CLEAR * record.threshold();
        return clear && !echo.viaFault() && !echo.viaStation() ? SEEN_CLEAR : SEEN_OTHER;
    }
}
