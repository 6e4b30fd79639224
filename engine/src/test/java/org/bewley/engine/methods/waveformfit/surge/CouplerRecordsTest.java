package org.bewley.engine.methods.waveformfit.surge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.bewley.engine.Engine;
import org.bewley.engine.Shared;
import org.bewley.engine.Survey;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.methods.waveformfit.WaveformFit;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On records that this project's simulator did not make. */
class CouplerRecordsTest {
    @ParameterizedTest
    @CsvSource({"107, Couplers-1-West", "207, Couplers-2-West"})
    void aFaintPulseOneTransitLaterIsFromBeyondTheFirstStationThatSawIt(String event, String station) {
        Candidate found = fit("service", "events/couplers/" + event);

        assertThat(found.verdict()).isEqualTo(Verdict.EXTERNAL_FAULT);
        assertThat(found.beyondStation()).isEqualTo(station);
        assertThat(found.evidence().figures().get("conductorStretch")).isCloseTo(1, within(0.004));
    }

    @Test
    void placesARealEventWhoseEchoesItFitsAndFindsNoFaultThere() {
        Candidate found = fit("field", "field/ya-hu");

        assertThat(found.distanceKm()).isCloseTo(169.9, within(1.0));
        assertThat(found.verdict()).isNotEqualTo(Verdict.LINE_FAULT);
    }

    @ParameterizedTest
    @CsvSource({"chu-sui", "niu-cong"})
    void declinesRealEventsWhoseStationsItCannotModel(String event) {
        assertThat(fit("field", "field/" + event).status()).isEqualTo(Candidate.Status.DECLINED);
    }

    private static Candidate fit(String set, String folder) {
        List<FaultEvent> events = new ArrayList<>();
        new Survey(GridFile.read(Shared.path(set + "/grid.yaml")), new Engine(List.of(new WaveformFit())))
                .run(List.of(Shared.path(set + "/" + folder)), new Survey.Listener() {
                    @Override
                    public void located(FaultEvent event) {
                        events.add(event);
                    }

                    @Override
                    public void refused(String record, String reason) {
                        fail(record + ": " + reason);
                    }
                });
        assertThat(events).hasSize(1);
        return events.get(0).candidates().get(0);
    }
}
