package org.bewley.engine.crosscheck;

import java.util.List;
import java.util.function.BiConsumer;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Observation;

/** Corrects the signs, scales and places that an event's records plainly contradict, and warns of the rest. */
public final class CrossCheck {
    private CrossCheck() {}

    /** The event as the methods should read it. Each finding is a warning of the record that it is about. */
    public static Observation of(Observation recorded) {
        Observation event = SwappedRecorders.putRight(recorded);
        Line line = event.line();
        Corrections corrections = new Corrections(event.records());
        List<Bay> bays = Bay.of(line, corrections);
        if (line.kind() == LineKind.AC) {
            bays.forEach(AcChannels::balance);
            PhaseOrder.check(bays);
            betweenEnds(bays, AcChannels::compareVoltages);
            betweenLoadedEnds(line, bays, AcChannels::compareLoads);
        } else if (line.kind() != LineKind.DC_ELECTRODE) {
            bays.forEach(bay -> DcScales.compareDecades(line, bay));
            betweenEnds(bays, (one, other) -> DcScales.compareVoltages(line, one, other));
            bays.forEach(bay -> DcScales.compareWithRating(line, bay));
            betweenLoadedEnds(line, bays, DcScales::compareLoads);
            bays.forEach(DcSigns::opposePoles);
            betweenEnds(bays, DcSigns::comparePolarities);
            DcSigns.checkPolarity(line, bays);
            bays.forEach(bay -> DcSigns.opposeCurrents(bay, line.taps().isEmpty() ? bays : List.of()));
            bays.forEach(DcSigns::checkDirection);
            betweenLoadedEnds(line, bays, DcSigns::compareLoads);
        }
        return event.withRecords(corrections.applied());
    }

    private static void betweenEnds(List<Bay> bays, BiConsumer<Bay, Bay> check) {
        for (Bay first : bays) {
            for (Bay second : bays) {
                if (first.end() == End.FIRST && second.end() == End.SECOND) {
                    check.accept(first, second);
                }
            }
        }
    }

    /** What enters a line at one end leaves it at the other, unless it has taps. */
    private static void betweenLoadedEnds(Line line, List<Bay> bays, BiConsumer<Bay, Bay> check) {
        if (line.taps().isEmpty()) {
            betweenEnds(bays, check);
        }
    }
}
