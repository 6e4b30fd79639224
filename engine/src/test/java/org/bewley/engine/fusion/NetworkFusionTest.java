package org.bewley.engine.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.bewley.engine.Lines;
import org.bewley.engine.Networks;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.EventLink;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;

class NetworkFusionTest {
    private static final Instant TIME = Instant.parse("2026-01-01T00:00:00Z");
    private static final Evidence FRONTS =
            Evidence.of(null, List.of(new Evidence.Front("r", TIME, 0, "first front")), Map.of());
    private static final EventLink CAUSE = new EventLink("other", "BC");
    private static final Candidate ELSEWHERE = Candidate.classified("network", Verdict.EXTERNAL_FAULT, "B", "")
            .withCause(CAUSE)
            .withEvidence(FRONTS.withWeight(Method.NETWORK_WEIGHT));

    @Test
    void theNetworkOutvotesAPlaceFromPickedFronts() {
        FaultEvent event = fuse(fault("fronts", at(30, null), Method.FEATURES_WEIGHT), ELSEWHERE);

        assertThat(event.verdict()).isEqualTo(Verdict.EXTERNAL_FAULT);
        assertThat(event.causedBy()).isEqualTo(CAUSE);
        assertThat(event.location()).isNull();
    }

    @Test
    void theNetworkOutvotesAVerdictFromPickedFrontsThatLeaveSeveralPlaces() {
        Candidate echoes =
                Candidate.classified("echoes", Verdict.LINE_FAULT, null, "").withEvidence(FRONTS);

        assertThat(fuse(echoes, ELSEWHERE).verdict()).isEqualTo(Verdict.EXTERNAL_FAULT);
    }

    @Test
    void theNetworkYieldsToALinesOtherEvidence() {
        Candidate direction = Candidate.classified("direction", Verdict.LINE_FAULT, null, "");
        Candidate phasors = fault("phasors", at(30, null), 1).withEvidence(Evidence.NONE);
        for (Candidate own : List.of(direction, phasors, fault("fit", at(30, null), Method.FITTED_MODEL_WEIGHT))) {
            FaultEvent event = fuse(own, ELSEWHERE);

            assertThat(event.verdict()).as(own.method()).isEqualTo(Verdict.LINE_FAULT);
            assertThat(event.causedBy()).isNull();
        }
    }

    @Test
    void theNetworksPlaceBeatsOneThatAWrongClockMisled() {
        FaultEvent event =
                fuse(fault("fronts", at(34, null), 1), fault("network", at(30, null), Method.NETWORK_WEIGHT));

        assertThat(event.location().distanceKm()).isEqualTo(30);
    }

    @Test
    void frontsThatMissedAWrongClockNeitherNarrowNorDisputeTheNetworksPlace() {
        Estimate wide = new Estimate(30, 29.75, 35);
        Candidate network = fault("network", wide, Method.NETWORK_WEIGHT)
                .withWarnings(List.of(new Warning(Warning.CLOCK_OFFSET, "A or F")));

        for (double misledKm : new double[] {34, 50}) {
            FaultEvent event = fuse(fault("fronts", at(misledKm, null), 1), network);

            assertThat(event.location().estimate()).isEqualTo(wide);
            assertThat(event.warnings()).isEqualTo(network.warnings());
        }
    }

    @Test
    void onADcLineTheNetworkYieldsToAVerdictWithoutAPlace() {
        Candidate zone =
                Candidate.classified("zone", Verdict.LINE_FAULT, null, "").withEvidence(FRONTS);
        EventSummary event = new EventSummary("e", Lines.overhead(), TIME, List.of(), List.of());

        assertThat(Fusion.fuse(event, List.of(zone, ELSEWHERE), 1).verdict()).isEqualTo(Verdict.LINE_FAULT);
    }

    @Test
    void theNetworkSettlesTheEntryOfAnExternalFaultWithoutAWarning() {
        FaultEvent event = fuse(
                Candidate.classified("fronts", Verdict.EXTERNAL_FAULT, "A", "").withEvidence(FRONTS), ELSEWHERE);

        assertThat(event.beyondStation()).isEqualTo("B");
        assertThat(event.warnings()).isEmpty();
    }

    @Test
    void equalDistancesOnTwoLegsAreTwoPlaces() {
        FaultEvent event =
                fuse(fault("network", at(55, "spur"), Method.NETWORK_WEIGHT).withAlternatives(List.of(at(55, null))));

        assertThat(event.location().tap()).isEqualTo("spur");
        assertThat(event.location().remainingKm()).isEqualTo(15);
        assertThat(event.location().alternatives()).containsExactly(at(55, null));
    }

    private static Estimate at(double km, String tap) {
        return new Estimate(km, km - 0.25, km + 0.25, tap);
    }

    private static Candidate fault(String method, Estimate place, double weight) {
        return Candidate.located(method, place, "")
                .withVerdict(Verdict.LINE_FAULT, null)
                .withEvidence(FRONTS.withWeight(weight));
    }

    private static FaultEvent fuse(Candidate... candidates) {
        return Fusion.fuse(
                new EventSummary("e", Networks.acTee("C"), TIME, List.of(), List.of()), List.of(candidates), 1);
    }
}
