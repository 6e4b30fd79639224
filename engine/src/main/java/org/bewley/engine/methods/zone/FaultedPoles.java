package org.bewley.engine.methods.zone;

import java.util.Arrays;
import java.util.Optional;
import org.bewley.engine.signal.Pole;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Operation;
import org.bewley.model.recording.Observation;

/** Which poles an event's records show, and which of them a fault on the line joins. */
record FaultedPoles(Observation event) {
    /** A sound pole's lasting wave is below this share of the faulted one's. Tuned on the simulated in-service lines. */
    private static final double SOUND = 0.45;

    /** In a fault between the poles, the smaller wave is above this share of the larger. Tuned on the same. */
    private static final double ALIKE = 0.75;

    /** Whether every pole that is at voltage is recorded. A fault may leave little trace on the pole beside it. */
    boolean areAllSeen() {
        return aloneInService().isPresent()
                || Arrays.stream(End.values())
                        .anyMatch(end -> at(end, Pole.POSITIVE).isPresent()
                                && at(end, Pole.NEGATIVE).isPresent());
    }

    /** Empty where the records cannot tell, as when one pole of two is recorded. */
    Optional<FaultType> type() {
        return aloneInService().map(FaultedPoles::toGround).or(this::byLastingWaves);
    }

    private Optional<Pole> aloneInService() {
        Line line = event.line();
        boolean stated = line.operation() != null && line.operation() != Operation.BIPOLAR;
        return event.records().stream()
                .flatMap(record -> Pole.aloneInService(record).stream())
                .findFirst()
                .or(() -> event.records().stream()
                        .flatMap(record -> PoleSignals.eachPole(record).stream())
                        .filter(seen -> line.kind() == LineKind.DC_MONOPOLE || (stated && seen.isAtVoltage(line)))
                        .flatMap(seen -> Optional.ofNullable(seen.pole()).stream())
                        .findFirst());
    }

    /** Adds up the terminals that show both poles through the same kinds of channel. */
    private Optional<FaultType> byLastingWaves() {
        double positive = 0;
        double negative = 0;
        boolean voltages = false;
        for (End end : End.values()) {
            PoleSignals plus = at(end, Pole.POSITIVE).orElse(null);
            PoleSignals minus = at(end, Pole.NEGATIVE).orElse(null);
            if (plus != null
                    && minus != null
                    && plus.hasVolts() == minus.hasVolts()
                    && plus.hasAmps() == minus.hasAmps()) {
                positive += lastingVolts(plus);
                negative += lastingVolts(minus);
                voltages |= plus.hasVolts();
            }
        }
        double larger = Math.max(positive, negative);
        double smaller = Math.min(positive, negative);
        if (larger > 0 && smaller < SOUND * larger) {
            return Optional.of(toGround(positive > negative ? Pole.POSITIVE : Pole.NEGATIVE));
        }
        // Without a solid earth, a fault to ground drives the same current through both poles.
        return voltages && smaller > ALIKE * larger ? Optional.of(FaultType.POLE_TO_POLE) : Optional.empty();
    }

    private Optional<PoleSignals> at(End end, Pole pole) {
        return event.at(end).stream()
                .flatMap(record -> PoleSignals.eachPole(record).stream())
                .filter(seen -> seen.pole() == pole)
                .findFirst();
    }

    /** Zero for a pole that stays quiet. */
    private double lastingVolts(PoleSignals pole) {
        TerminalModel terminal = TerminalModel.of(event.line(), pole);
        return Transient.find(pole, terminal)
                .map(seen -> LastingWave.meanVolts(seen.arrivingWave(terminal)))
                .orElse(0.0);
    }

    private static FaultType toGround(Pole pole) {
        return pole == Pole.POSITIVE ? FaultType.POSITIVE_TO_GROUND : FaultType.NEGATIVE_TO_GROUND;
    }
}
