package org.bewley.engine.lattice;

import java.util.Comparator;
import java.util.Optional;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** What a disturbance added to the phases at one terminal, in its fastest record that shows it. Currents flow into the line. */
record TerminalChange(End end, Optional<PhaseChange> currents, Optional<PhaseChange> voltages) {
    static TerminalChange of(Observation event, End end) {
        return event.at(end).stream()
                .sorted(Comparator.comparingDouble(Recording::rateHz).reversed())
                .map(record -> new TerminalChange(end, PhaseChange.ofCurrents(record), PhaseChange.ofVoltages(record)))
                .max(Comparator.comparing((TerminalChange change) -> change.currents.isPresent())
                        .thenComparing(change -> change.voltages.isPresent()))
                .orElse(new TerminalChange(end, Optional.empty(), Optional.empty()));
    }

    /**
     * From 1 where the first waves carry power from the bus into the line, to -1 where they come from the line; 0 if unknown. In a slow
     * record, a capacitive voltage transformer's own ringing hides it.
     */
    double power() {
        return isFast() ? correlation(currents, voltages) : 0;
    }

    /** From 1 where both terminals feed the line alike, to -1 where the current passes through; 0 if unknown. */
    double currentsLike(TerminalChange other) {
        // On a loop, waves may enter a healthy line at both ends. Only the lasting current then shows that it passes
        // through.
        return currents.filter(PhaseChange::lasts)
                .flatMap(own -> other.currents.filter(PhaseChange::lasts).map(own::wholeCorrelation))
                .orElseGet(() -> correlation(currents, other.currents));
    }

    double amps() {
        return currents.map(PhaseChange::firstSize).orElse(0.0);
    }

    boolean lasts() {
        return currents.or(() -> voltages.filter(PhaseChange::showsPowerFrequency))
                .filter(PhaseChange::lasts)
                .isPresent();
    }

    /** Whether a lasting change of current would show: the record carries the power frequency. */
    boolean isWideBand() {
        return isFast() && voltages.filter(PhaseChange::showsPowerFrequency).isPresent();
    }

    private boolean isFast() {
        return currents.filter(change -> change.record().rateHz() >= Lattice.WAVE_RECORDER_HZ)
                .isPresent();
    }

    private static double correlation(Optional<PhaseChange> a, Optional<PhaseChange> b) {
        return a.isPresent() && b.isPresent() ? a.get().firstCorrelation(b.get()) : 0;
    }
}
