package org.bewley.engine.methods.waveletann;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.model.event.FaultType.POLE_TO_POLE;
import static org.bewley.model.event.FaultType.POSITIVE_TO_GROUND;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.bewley.engine.Lines;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.MethodContract;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Candidate.Status;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Observation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a sixth of the usual training faults, so the errors here are larger than the product's. */
class WaveletAnnTest extends MethodContract {
    @TempDir
    static Path cache;

    private Method method;

    @Override
    protected Method method() {
        if (method == null) {
            method = new WaveletAnn(new ModelStore(cache, 2000, message -> {}));
        }
        return method;
    }

    @Override
    protected Observation event() {
        return run(new Incident.Fault(400, POSITIVE_TO_GROUND, 30), 1);
    }

    @Test
    void locatesUnseenFaultsFromEitherEndWithinItsInterval() {
        Random random = new Random(3);
        double[] errorsKm = new double[40];
        int covered = 0;
        for (int i = 0; i < errorsKm.length; i++) {
            double km = random.nextDouble(1400);
            Observation event = run(
                    new Incident.Fault(km, i % 3 == 0 ? POLE_TO_POLE : POSITIVE_TO_GROUND, random.nextDouble(100)), i);
            Candidate found = answer(Lines.onlyAt(i % 2 == 0 ? End.FIRST : End.SECOND, event));
            errorsKm[i] = found.estimate()
                    .map(place -> Math.abs(place.distanceKm() - km))
                    .orElse(1400.0);
            covered += found.estimate()
                            .filter(place -> place.lowKm() <= km && km <= place.highKm())
                            .isPresent()
                    ? 1
                    : 0;
        }
        assertThat(HeldOut.quantile(errorsKm, 0.5)).isLessThan(12);
        assertThat(covered).isGreaterThanOrEqualTo(36);
    }

    @Test
    void declinesWhatIsNotAFaultOnTheLine() {
        for (Incident incident : List.of(
                new Incident.ExternalFault(End.FIRST, POLE_TO_POLE, 1),
                new Incident.ExternalFault(End.SECOND, POSITIVE_TO_GROUND, 10),
                new Incident.Stroke(300, true, -8),
                new Incident.Stroke(900, false, -8),
                new Incident.Nothing())) {
            assertThat(answer(run(incident, 1)).status()).as("%s", incident).isEqualTo(Status.DECLINED);
        }
    }

    @Test
    void declinesWhenTheEndsDisagree() {
        Observation other = run(new Incident.Fault(1100, POSITIVE_TO_GROUND, 30), 2);
        Candidate found = answer(new Observation(
                other.line(), List.of(event().records().get(0), other.records().get(1))));
        assertThat(found.status()).isEqualTo(Status.DECLINED);
        assertThat(found.alternatives()).hasSize(2);
    }

    @Test
    void trainsNothingForARecordThatItCannotRead(@TempDir Path empty) {
        Method fresh = new WaveletAnn(new ModelStore(empty, 500, message -> {}));
        Incident fault = new Incident.Fault(400, POLE_TO_POLE, 1);
        assertThat(fresh.answer(Simulator.run(Scenario.of(Lines.ultraHigh(), fault, Instrument.of(40e3, 20))))
                        .reason())
                .contains("5 to 25 kHz");
        assertThat(fresh.answer(Simulator.run(Scenario.of(Lines.ultraHigh(), fault, Instrument.of(10e3, 5))))
                        .reason())
                .contains("must go on for");
        assertThat(fresh.answer(run(new Incident.Nothing(), 1)).status()).isEqualTo(Status.DECLINED);
        assertThat(empty).isEmptyDirectory();
    }

    private static Observation run(Incident incident, long seed) {
        return Simulator.run(Scenario.of(Lines.ultraHigh(), incident, Instrument.of(10e3, 20))
                .varied(new Random(seed)));
    }
}
