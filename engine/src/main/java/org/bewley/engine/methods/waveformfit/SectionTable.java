package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Propagation;
import org.bewley.engine.signal.Phasors;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Section;

/**
 * A section's constants for any height, earth, skin effect and shield. They are smooth in those and in frequency, so
 * they are worked out for a few builds at a few frequencies, and interpolated. Immutable.
 */
final class SectionTable {
    /** The spacing of the frequencies, in asinh of their number. A cubic between them is exact to about 1e-5. */
    private static final double SPACING = 0.2;

    /** The builds differ from the described one by so much of each parameter, either way. */
    private static final double[] STEPS = {0.15, 1.2, 0.3, 0.6, 0.5};

    private final Frequencies frequencies;
    private final int[] firstNode;
    private final double[] weights;
    private final Modes<Propagation> described;
    private final List<Modes<Propagation>> above = new ArrayList<>();
    private final List<Modes<Propagation>> below = new ArrayList<>();

    /** One mode's constants at every frequency. */
    record Constants(Phasors gammaPerKm, Phasors surgeSiemens) {}

    SectionTable(Line line, Section section, Frequencies frequencies) {
        this.frequencies = frequencies;
        Phasors s = frequencies.s();
        firstNode = new int[s.re().length];
        weights = new double[4 * s.re().length];
        for (int k = 0; k < firstNode.length; k++) {
            double position = Math.log(k + Math.hypot(k, 1)) / SPACING;
            firstNode[k] = (int) position;
            double t = position - firstNode[k];
            weights[4 * k] = -t * (t - 1) * (t - 2) / 6;
            weights[4 * k + 1] = (t + 1) * (t - 1) * (t - 2) / 2;
            weights[4 * k + 2] = -(t + 1) * t * (t - 2) / 2;
            weights[4 * k + 3] = (t + 1) * t * (t - 1) / 6;
        }
        Spectrum nodes = Spectrum.zeros(firstNode[firstNode.length - 1] + 4);
        Arrays.fill(nodes.re(), s.re()[0]);
        Arrays.setAll(nodes.im(), node -> s.im()[1] * Math.sinh((node - 1) * SPACING));
        described = tabulated(line, section, new double[STEPS.length], nodes);
        for (int i = 0; i < STEPS.length; i++) {
            double[] deviations = new double[STEPS.length];
            deviations[i] = STEPS[i];
            above.add(tabulated(line, section, deviations, nodes));
            deviations[i] = -STEPS[i];
            below.add(tabulated(line, section, deviations, nodes));
        }
    }

    /** The deviations are those of the height, the earth, the skin effect, the shield and the screen. */
    void write(double[] deviations, Modes<Constants> into) {
        write(deviations, Modes::line, into.line());
        write(deviations, Modes::ground, into.ground());
    }

    private void write(double[] deviations, Function<Modes<Propagation>, Propagation> mode, Constants into) {
        interpolate(deviations, mode.andThen(Propagation::gammaPerKm), into.gammaPerKm());
        interpolate(deviations, mode.andThen(Propagation::surgeSiemens), into.surgeSiemens());
        into.gammaPerKm().multiply(frequencies.s());
    }

    private void interpolate(double[] deviations, Function<Modes<Propagation>, Spectrum> constant, Phasors into) {
        Phasors centre = Phasors.of(constant.apply(described));
        Phasors nodes = new Phasors(centre.re().length).set(centre);
        for (int i = 0; i < deviations.length; i++) {
            double t = deviations[i] / STEPS[i];
            nodes.add(Phasors.of(constant.apply(above.get(i))), t * (t + 1) / 2)
                    .add(Phasors.of(constant.apply(below.get(i))), t * (t - 1) / 2)
                    .add(centre, -t * t);
        }
        spread(nodes.re(), into.re());
        spread(nodes.im(), into.im());
    }

    private void spread(double[] nodes, double[] into) {
        for (int k = 0; k < into.length; k++) {
            int n = firstNode[k];
            into[k] = weights[4 * k] * nodes[n]
                    + weights[4 * k + 1] * nodes[n + 1]
                    + weights[4 * k + 2] * nodes[n + 2]
                    + weights[4 * k + 3] * nodes[n + 3];
        }
    }

    /** The propagation constant is divided by the frequency, which leaves little to interpolate. */
    private static Modes<Propagation> tabulated(Line line, Section section, double[] deviations, Spectrum s) {
        Build build = new Build(
                1,
                Math.exp(deviations[0]),
                Math.exp(deviations[1]),
                Math.exp(deviations[2]),
                Math.exp(deviations[3]),
                Build.AS_DESCRIBED.screen() + deviations[4]);
        Modes<Propagation> modes = LineConstants.of(section, build, s);
        if (line.kind() == LineKind.DC_MONOPOLE) {
            // With both modes alike, the model's other pole is not coupled to the one that exists.
            Propagation alone = Propagation.ofOneConductor(modes);
            modes = new Modes<>(alone, alone);
        }
        return modes.map(mode -> new Propagation(mode.gammaPerKm().over(s), mode.surgeSiemens()));
    }
}
