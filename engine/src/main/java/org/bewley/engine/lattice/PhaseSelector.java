package org.bewley.engine.lattice;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.recording.Recording;

/**
 * Tells an AC fault's phases from the modes of its first 1.5 ms. A fault from one phase to ground moves the other two alike. One
 * between two phases leaves the third alone. Only a fault to ground has a ground mode.
 */
public final class PhaseSelector {
    private static final List<FaultPhases> TO_GROUND = List.of(FaultPhases.AG, FaultPhases.BG, FaultPhases.CG);
    /** By the sound phase. */
    private static final List<FaultPhases> BETWEEN = List.of(FaultPhases.BC, FaultPhases.CA, FaultPhases.AB);

    private static final List<FaultPhases> BOTH_TO_GROUND = List.of(FaultPhases.BCG, FaultPhases.CAG, FaultPhases.ABG);

    // All sizes are shares of the aerial modes'. They are tuned on the simulated and real AC events.
    /** Unequal gains make less ground mode than this. */
    private static final double GROUND = 0.03;
    /** The two sound phases of a fault to ground differ by less than this. */
    private static final double ALIKE = 0.08;
    /** A sound phase moves by less than this, and twice the ground mode. */
    private static final double SOUND = 0.03;
    /** Those limits are so many times wider where a record keeps little of the fault: behind a high-pass sensor, or at a low rate. */
    private static final double ROUGH = 3.5;

    /** The aerial modes' surge impedance over the ground mode's, on a usual overhead line. It gives voltages the proportions of currents. */
    private static final double AERIAL_PER_GROUND_OHMS = 0.45;

    private final List<PhaseChange> changes;
    private final double groundGain;
    private final boolean lasting;

    private PhaseSelector(List<PhaseChange> changes, double groundGain, boolean wideBand) {
        this.changes = changes;
        this.groundGain = groundGain;
        lasting = wideBand && changes.stream().allMatch(PhaseChange::lasts);
    }

    /**
     * The phases that the records of one fault show, by their currents or else their voltages. Empty where they cannot tell: no record of
     * 10 kHz or more has three phases with a front, or the modes fit no one kind of fault.
     */
    public static Optional<FaultPhases> select(List<Recording> records) {
        List<PhaseChange> currents = records.stream()
                .flatMap(record -> PhaseChange.ofCurrents(record).stream())
                .toList();
        if (!currents.isEmpty()) {
            return new PhaseSelector(currents, 1, true).select();
        }
        List<PhaseChange> voltages = records.stream()
                .flatMap(record -> PhaseChange.ofVoltages(record).stream())
                .toList();
        return voltages.isEmpty()
                ? Optional.empty()
                : new PhaseSelector(
                                voltages,
                                AERIAL_PER_GROUND_OHMS,
                                voltages.stream().allMatch(PhaseChange::showsPowerFrequency))
                        .select();
    }

    /** Whether a record's change stays, as a fault's does on a wide-band sensor. Empty where it has no front in three phases. */
    public static Optional<Boolean> lasts(Recording record) {
        return PhaseChange.ofCurrents(record)
                .or(() -> PhaseChange.ofVoltages(record))
                .map(PhaseChange::lasts);
    }

    private Optional<FaultPhases> select() {
        double slack =
                lasting && changes.stream().allMatch(change -> change.record().rateHz() >= Lattice.WAVE_RECORDER_HZ)
                        ? 1
                        : ROUGH;
        double ground = share(0, 1, 1, 1) / Math.sqrt(3);
        boolean grounded = ground > slack * GROUND;
        int odd = least(this::differenceOfOthers);
        if (ground > ROUGH * GROUND && differenceOfOthers(odd) < slack * ALIKE) {
            return Optional.of(TO_GROUND.get(odd));
        }
        int sound = least(this::movement);
        if (movement(sound) < SOUND + 2 * ground) {
            return Optional.of((grounded ? BOTH_TO_GROUND : BETWEEN).get(sound));
        }
        // A first front alone looks the same for three phases as for one whose ground mode has faded on the way.
        return lasting ? Optional.of(FaultPhases.ABC) : Optional.empty();
    }

    private double differenceOfOthers(int phase) {
        return share(phase, 0, 1, -1) / Math.sqrt(2);
    }

    private double movement(int phase) {
        double ground = (groundGain - 1) / 3;
        return share(phase, 1 + ground, ground, ground);
    }

    /** The size of a combination of a phase and the two that follow it, as a share of the aerial modes'. */
    private double share(int phase, double own, double next, double last) {
        double[] weights = new double[3];
        weights[phase] = own;
        weights[(phase + 1) % 3] = next;
        weights[(phase + 2) % 3] = last;
        return Math.sqrt(energy(weights) / (energy(2, -1, -1) / 6 + energy(0, 1, -1) / 2));
    }

    private double energy(double... weights) {
        return changes.stream().mapToDouble(change -> change.energy(weights)).sum();
    }

    private static int least(IntToDoubleFunction size) {
        return IntStream.range(0, 3)
                .boxed()
                .min(Comparator.comparingDouble(size::applyAsDouble))
                .orElseThrow();
    }
}
