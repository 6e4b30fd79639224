package org.bewley.engine.methods.waveletann;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * All that a model depends on: a line's description as seen from the recording end, and the sampling rate.
 *
 * @param sections in kilometres of conductor; of route where there is no {@code lengthSigma}
 * @param lengthSigma the relative doubt of their length; null in a model from before conductors had lengths
 */
record ModelScope(
        List<Section> sections,
        @Nullable Boundary near,
        @Nullable Boundary far,
        double rateHz,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double lengthSigma) {
    /** Slower records hold too little of a front. Faster ones are better served by the methods that time fronts. Tuned on the simulated training sets. */
    static final double LEAST_HZ = 5e3;

    static final double MOST_HZ = 25e3;

    /** Rates are rounded to this, as stamps give slightly different ones for the same recorder. */
    private static final double RATE_STEP_HZ = 5;

    /** The window holds the far station's echo of any fault, and most of a second round trip. Tuned on the simulated training sets. */
    private static final double ROUND_TRIPS = 1.8;

    /** Four samples for each of the finest tiles. */
    private static final int LEAST_SAMPLES = 64;

    static ModelScope of(Line line, End end, double rateHz) {
        ConductorProfile profile = ConductorProfile.of(line);
        // One digit, so that a slightly surer length does not call for a new model.
        double sigma = BigDecimal.valueOf(profile.lengthSigma())
                .round(new MathContext(1))
                .doubleValue();
        return of(profile.straightened(), end, rateHz, sigma);
    }

    /** The scope that the first release gave this line's model. */
    static ModelScope alongRoute(Line line, End end, double rateHz) {
        List<Section> unmeasured = line.sections().stream()
                .map(it -> new Section(it.lengthKm(), it.speedKmPerMs(), it.overhead(), it.cable()))
                .toList();
        return of(line.withSections(unmeasured), end, rateHz, null);
    }

    private static ModelScope of(Line line, End end, double rateHz, @Nullable Double lengthSigma) {
        Line seen = end == End.FIRST ? line : line.reversed();
        return new ModelScope(
                seen.sections(),
                seen.terminal(End.FIRST).boundary(),
                seen.terminal(End.SECOND).boundary(),
                Math.round(rateHz / RATE_STEP_HZ) * RATE_STEP_HZ,
                lengthSigma);
    }

    /** What a line's description lacks for simulating it. */
    static Optional<String> obstacle(Line line) {
        if (line.kind() != LineKind.DC_BIPOLE) {
            return Optional.of("not a DC bipole");
        }
        if (!line.sections().stream().allMatch(Section::hasGeometry)) {
            return Optional.of("training needs each section's 'overhead' or 'cable' geometry in the grid file");
        }
        return line.terminals().stream().allMatch(terminal -> terminal.boundary() != null)
                ? Optional.empty()
                : Optional.of("training needs both terminals' 'boundary' in the grid file");
    }

    static boolean suits(double rateHz) {
        return rateHz > LEAST_HZ - RATE_STEP_HZ && rateHz < MOST_HZ + RATE_STEP_HZ;
    }

    /** The length of the window that a network reads. */
    int samples() {
        double roundTripMs = sections.stream()
                .mapToDouble(section -> 2
                        * section.lengthKm()
                        / LineConstants.speedKmPerMs(section, rateHz).line())
                .sum();
        return Math.max(LEAST_SAMPLES, (int) (ROUND_TRIPS * roundTripMs * rateHz / 1000));
    }

    /** A line to simulate, with a recorder of voltages at its first terminal. */
    Line line() {
        Recorder recorder =
                Recorder.of("recorder", Map.of("+", ChannelRole.POSITIVE_VOLTAGE, "-", ChannelRole.NEGATIVE_VOLTAGE));
        List<Terminal> terminals =
                List.of(new Terminal("near", near, List.of(recorder)), new Terminal("far", far, List.of()));
        return new Line("line", null, LineKind.DC_BIPOLE, null, sections, terminals, List.of(), LineSettings.DEFAULTS);
    }
}
