package org.bewley.engine.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Proposes another length or speed for a line whose found places lie outside their answers' intervals. It needs no records.
 *
 * <p>An answer is an anchor plus a travel: the middle of the line for two ends or the recording end for one, plus the
 * speed times a measured time. A wrong length moves the anchor and a wrong speed stretches the travel, so the errors
 * are linear in both. Each explanation is fitted by least squares, and judged by how it predicts a finding left out.
 */
public final class DescriptionCheck {
    /** Sag and surveys are wrong by a few percent at most. A larger error is a wrong echo or a wrong entry. */
    private static final double MAX_CHANGE = 0.05;
    /** A smaller error is no reason to change a surveyed length. */
    private static final double NEGLIGIBLE_KM = 0.05;

    /** The share of the error that a change may leave, and that a second parameter may leave of one parameter's. Chosen, not tuned. */
    private static final double MAX_RESIDUAL_SHARE = 0.5;
    /** Fewer findings than this can fit two parameters by chance. */
    private static final int MIN_FINDINGS = 4;

    /** The speed of light, which no wave exceeds. */
    private static final double LIGHT_KM_PER_MS = 299.792;

    private DescriptionCheck() {}

    /** A located event, where its fault was found, and the wave speed that its answer rests on. */
    public record Finding(FaultEvent event, FoundPlace found, double speedKmPerMs) {}

    /** What may be wrong with the description. */
    private enum Cause {
        LENGTH,
        SPEED,
        /** The travel time is right, as where echoes gave the speed, and all distances are out by one factor. */
        SCALE,
        LENGTH_AND_SPEED;

        /** How far a relative change of each parameter moves an answer. */
        double[] sensitivitiesKm(Sample sample) {
            return switch (this) {
                case LENGTH -> new double[] {sample.anchorKm()};
                case SPEED -> new double[] {sample.travelKm()};
                case SCALE -> new double[] {sample.anchorKm() + sample.travelKm()};
                case LENGTH_AND_SPEED -> new double[] {sample.anchorKm(), sample.travelKm()};
            };
        }
    }

    private record Sample(double anchorKm, double travelKm, double missKm, double speedKmPerMs, boolean contradicts) {}

    /** Changes are relative; the error is that of the findings when each is left out of the fit. */
    private record Change(Cause cause, double lengthChange, double speedChange, double errorKm) {
        double size() {
            return Math.max(Math.abs(lengthChange), Math.abs(speedChange));
        }
    }

    /** From events that were located with the line's present sections. */
    public static DescriptionProposal propose(Line line, List<Finding> findings) {
        List<Sample> samples = findings.stream()
                .flatMap(finding -> sample(line, finding).stream())
                .filter(sample -> Math.abs(sample.missKm()) <= MAX_CHANGE * line.lengthKm())
                .toList();
        if (samples.isEmpty()) {
            return DescriptionProposal.none(
                    "The findings are too far from any answer for a length or a speed to explain them.");
        }
        double beforeKm = rootMeanSquare(samples.stream().mapToDouble(Sample::missKm));
        if (beforeKm < NEGLIGIBLE_KM || samples.stream().noneMatch(Sample::contradicts)) {
            return keep(samples, beforeKm, "The findings agree with the line's description.");
        }
        double speed =
                samples.stream().mapToDouble(Sample::speedKmPerMs).average().orElseThrow();
        // On a line of several sections, the findings do not tell which section is wrong.
        return (line.sections().size() == 1 ? Stream.of(Cause.values()) : Stream.of(Cause.SCALE))
                .filter(cause -> cause != Cause.LENGTH_AND_SPEED || samples.size() >= MIN_FINDINGS)
                .map(cause -> fit(cause, samples))
                .filter(fit -> fit.size() > 0 && fit.size() <= MAX_CHANGE)
                .filter(fit -> fit.speedChange() <= 0 || speed * (1 + fit.speedChange()) <= LIGHT_KM_PER_MS)
                .filter(fit -> samples.size() == 1 || fit.errorKm() <= MAX_RESIDUAL_SHARE * beforeKm)
                .min(Comparator.comparingDouble(fit -> samples.size() == 1
                        ? fit.size()
                        : fit.errorKm() / (fit.cause() == Cause.LENGTH_AND_SPEED ? MAX_RESIDUAL_SHARE : 1)))
                .map(fit -> change(line, speed, fit, samples.size(), beforeKm))
                .orElseGet(() -> keep(
                        samples,
                        beforeKm,
                        "No length or speed explains these errors; check the clocks and the tower table."));
    }

    private static Optional<Sample> sample(Line line, Finding finding) {
        Set<String> stations = finding.event().records().stream()
                .map(FaultEvent.Source::station)
                .collect(Collectors.toSet());
        double anchorKm = stations.size() > 1
                ? line.lengthKm() / 2
                : stations.contains(line.terminal(End.FIRST).station()) ? 0 : line.lengthKm();
        return Optional.ofNullable(finding.event().location())
                .map(at -> new Estimate(at.distanceKm(), at.lowKm(), at.highKm()))
                .map(place -> new Sample(
                        anchorKm,
                        place.distanceKm() - anchorKm,
                        Math.copySign(
                                finding.found().missKm(place.distanceKm()),
                                finding.found().km() - place.distanceKm()),
                        finding.speedKmPerMs(),
                        !finding.found().isWithin(place)));
    }

    private static Change fit(Cause cause, List<Sample> samples) {
        double[] changes = solve(cause, samples);
        double errorKm = samples.size() == 1
                ? Double.NaN
                : rootMeanSquare(IntStream.range(0, samples.size()).mapToDouble(i -> {
                    List<Sample> others = new ArrayList<>(samples);
                    Sample leftOut = others.remove(i);
                    return leftOut.missKm()
                            - new ArrayRealVector(cause.sensitivitiesKm(leftOut))
                                    .dotProduct(new ArrayRealVector(solve(cause, others)));
                }));
        return new Change(
                cause,
                cause == Cause.SPEED ? 0 : changes[0],
                cause == Cause.LENGTH ? 0 : changes[changes.length - 1],
                errorKm);
    }

    private static double[] solve(Cause cause, List<Sample> samples) {
        double[][] sensitivities = samples.stream().map(cause::sensitivitiesKm).toArray(double[][]::new);
        return new SingularValueDecomposition(new Array2DRowRealMatrix(sensitivities))
                .getSolver()
                .solve(new ArrayRealVector(
                        samples.stream().mapToDouble(Sample::missKm).toArray()))
                .toArray();
    }

    private static DescriptionProposal change(Line line, double speed, Change fit, int count, double beforeKm) {
        boolean oneSection = line.sections().size() == 1;
        Double lengthKm = fit.lengthChange() == 0 ? null : rounded(line.lengthKm() * (1 + fit.lengthChange()));
        Double speedKmPerMs = fit.speedChange() == 0 || !oneSection ? null : rounded(speed * (1 + fit.speedChange()));
        String step = !oneSection
                ? String.format(Locale.ROOT, "Multiply each section's length and speed by %.5f", 1 + fit.lengthChange())
                : "Set "
                        + Stream.of(
                                        lengthKm == null ? "" : "lengthKm to " + lengthKm,
                                        speedKmPerMs == null ? "" : "speedKmPerMs to " + speedKmPerMs)
                                .filter(setting -> !setting.isEmpty())
                                .collect(Collectors.joining(" and "));
        String grounds = count == 1
                ? "This is the smallest change that explains the one finding; wait for a second before you rely on it."
                : String.format(
                        Locale.ROOT,
                        "The typical error of %d findings would fall from %.0f m to %.0f m.",
                        count,
                        1e3 * beforeKm,
                        1e3 * fit.errorKm());
        return new DescriptionProposal(
                lengthKm,
                speedKmPerMs,
                count,
                rounded(beforeKm),
                count == 1 ? null : rounded(fit.errorKm()),
                step + " in the grid file. " + grounds);
    }

    private static DescriptionProposal keep(List<Sample> samples, double beforeKm, String reason) {
        return new DescriptionProposal(null, null, samples.size(), rounded(beforeKm), null, reason);
    }

    /** To the metre. */
    private static double rounded(double km) {
        return Math.round(km * 1e3) / 1e3;
    }

    private static double rootMeanSquare(DoubleStream values) {
        return Math.sqrt(values.map(value -> value * value).average().orElseThrow());
    }
}
