package org.bewley.engine.grouping;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.engine.Lines;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairingTest {
    private static final Line LINE = Lines.overhead();
    private static final Instant TIME = Instant.parse("2026-03-07T03:07:19.320Z");
    private static final Duration HOURS = Duration.ofHours(3);
    private static final Duration NEVER_SET = Duration.between(TIME, Instant.EPOCH.plusSeconds(4321));

    private static final Observation FAULT = fault(0.3, FaultType.POSITIVE_TO_GROUND);
    private static final Observation ELSEWHERE = fault(0.12, FaultType.POSITIVE_TO_GROUND);
    private static final Observation OTHER_POLE = fault(0.3, FaultType.NEGATIVE_TO_GROUND);
    private static final Recording NEAR = near(FAULT, Duration.ZERO);

    @ParameterizedTest
    @CsvSource({
        "PT8H, 8 h ahead, local time",
        "PT5H45M, 5 h 45 min ahead, local time",
        "PT18S, 18 s ahead, GPS time",
        "PT37S, 37 s ahead, TAI",
        "-PT2H59M42S, 2 h 59 min 42 s behind, GPS time"
    })
    void anEndOnAnotherTimeScaleIsPairedAndMovedExactly(Duration ahead, String amount, String cure) {
        Observation event = onlyEvent(NEAR, far(FAULT, ahead));

        Recording moved = event.at(End.SECOND).get(0);
        assertThat(event.at(End.FIRST)).containsExactly(NEAR);
        assertThat(moved.start()).isEqualTo(far(FAULT, Duration.ZERO).start());
        assertThat(moved.warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(Warning.CLOCK_OFFSET);
            assertThat(warning.message()).contains(amount, cure);
        });
    }

    @Test
    void aStampInTheRepeatedHourGivesWayThoughItIsTheEarlier() {
        Recording doubtful =
                far(FAULT, Duration.ofHours(-1)).withWarnings(List.of(new Warning(Normaliser.AMBIGUOUS_TIME, "")));

        assertThat(onlyEvent(NEAR, doubtful).time()).isEqualTo(NEAR.onset());
    }

    @Test
    void aClockThatWasNeverSetIsPairedByTheEchoesAndNotReliedOn() {
        Observation event = onlyEvent(NEAR, far(FAULT, NEVER_SET));

        assertThat(event.time()).isEqualTo(NEAR.onset());
        assertThat(event.at(End.SECOND).get(0).clock()).isEqualTo(ClockQuality.UNLOCKED);
        assertThat(event.at(End.SECOND).get(0).warnings().get(0).message()).contains("never set");
    }

    @Test
    void faultsOnAnotherPoleOrAtAnotherPlaceAreNotJoined() {
        for (Duration ahead : List.of(HOURS, Duration.ofSeconds(18), NEVER_SET)) {
            assertThat(events(NEAR, far(OTHER_POLE, ahead))).hasSize(2);
            assertThat(events(NEAR, far(ELSEWHERE, ahead))).hasSize(2);
        }
    }

    @Test
    void theSameWaveformsAtAnUnrelatedTimeAreAnotherFault() {
        assertThat(events(NEAR, far(FAULT, HOURS.plusSeconds(7)))).hasSize(2);
        assertThat(events(NEAR, far(FAULT, Duration.ofMillis(18_200)))).hasSize(2);
        assertThat(events(NEAR, far(FAULT, Duration.ofDays(1)))).hasSize(2);
    }

    @Test
    void aRecordStaysWithAPartnerOnItsOwnTime() {
        assertThat(events(NEAR, far(FAULT, HOURS), near(FAULT, HOURS)))
                .map(Set::size)
                .containsExactly(1, 2);
    }

    @Test
    void aFaultAndItsRestartInLocalTimeEachFindTheirOwnPartner() {
        Duration later = Duration.ofMillis(300);

        assertThat(events(NEAR, near(FAULT, later), far(FAULT, HOURS), far(FAULT, HOURS.plus(later))))
                .containsExactlyElementsOf(Stream.concat(
                                events(NEAR, far(FAULT, HOURS)).stream(),
                                events(near(FAULT, later), far(FAULT, HOURS.plus(later))).stream())
                        .toList())
                .hasSize(2);
    }

    @Test
    void aStrokeAndItsFaultPairInOrderThoughAClockIsOffByMostOfTheirDelay() {
        Recording[] records = {
            near(ELSEWHERE, Duration.ZERO), far(ELSEWHERE, Duration.ofMillis(12)),
            near(FAULT, Duration.ofMillis(15)), far(FAULT, Duration.ofMillis(27))
        };

        assertThat(events(records))
                .containsExactly(
                        events(records[0], records[1]).get(0),
                        events(records[2], records[3]).get(0));
    }

    @Test
    void aRecordThatFitsTwoFaultsJoinsNeither() {
        assertThat(events(NEAR, near(FAULT, Duration.ofDays(9)), far(FAULT, NEVER_SET)))
                .hasSize(3);
    }

    @Test
    void aRelayThatRunsFreeInLocalTimeIsPairedByTheCycleBeforeTheFault() {
        Instant local = TIME.minus(HOURS).plusMillis(700);
        Recording near = relay(End.FIRST, TIME, 80, 500);

        assertThat(onlyEvent(near, relay(End.SECOND, local, 70, -490)).time()).isBetween(TIME, TIME.plusSeconds(1));
        assertThat(events(near, relay(End.SECOND, local, 260, -490))).hasSize(2);
        assertThat(events(near, relay(End.SECOND, local, 70, -200))).hasSize(2);
    }

    @Test
    void recordsInAnyOrderEndAsTheSameEventsAsAllAtOnce() {
        List<Sighting> pool = Stream.of(FAULT, OTHER_POLE)
                .flatMap(fault -> Stream.of(
                                Duration.ZERO,
                                Duration.ofMillis(300),
                                Duration.ofSeconds(18),
                                HOURS,
                                HOURS.plusMillis(300),
                                HOURS.plusSeconds(1),
                                Duration.ofDays(2),
                                NEVER_SET)
                        .flatMap(ahead -> Stream.of(near(fault, ahead), far(fault, ahead))))
                .map(record -> Sighting.of(LINE, record))
                .toList();
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            Memory store = new Memory();
            random.ints(0, pool.size()).distinct().limit(8).mapToObj(pool::get).forEach(fresh -> {
                store.add(fresh);
                assertThat(store.events())
                        .containsExactlyInAnyOrderElementsOf(
                                sets(Pairing.events(Grouping.DEFAULT, LINE, store.eventIds.keySet())));
            });
        }
    }

    @Test
    void eachRecordOfAnOrdinaryFaultCostsOneLookUpForPartners() {
        Memory store = new Memory();
        for (int i = 0; i < 20; i++) {
            store.add(Sighting.of(LINE, near(FAULT, HOURS.multipliedBy(i))));
            store.add(Sighting.of(LINE, far(FAULT, HOURS.multipliedBy(i))));
        }

        assertThat(store.queries).isEqualTo(40);
    }

    /** Gives no more than a query asks for. */
    private static final class Memory implements Pairing.Store {
        private final Map<Sighting, String> eventIds = new HashMap<>();
        private final Set<Sighting> incomplete = new HashSet<>();
        private int queries;

        void add(Sighting fresh) {
            eventIds.put(fresh, "");
            Pairing.Regrouped regrouped = Pairing.around(Grouping.DEFAULT, LINE, fresh, this);
            regrouped
                    .events()
                    .forEach((id, members) -> members.forEach(member -> {
                        eventIds.put(member, id);
                        incomplete.remove(member);
                        if (regrouped.incomplete().contains(member.id())) {
                            incomplete.add(member);
                        }
                    }));
        }

        Collection<Set<Sighting>> events() {
            return eventIds.keySet().stream()
                    .collect(Collectors.groupingBy(eventIds::get, Collectors.toSet()))
                    .values();
        }

        @Override
        public Collection<Sighting> between(Instant from, Instant to) {
            return eventIds.keySet().stream()
                    .filter(one -> isBetween(one, from, to))
                    .toList();
        }

        @Override
        public Collection<Sighting> candidates(PartnerQuery query) {
            queries++;
            return incomplete.stream()
                    .filter(one -> query.slots().contains(PartnerQuery.slot(one))
                            && (one.isNeverSet() || isBetween(one, query.from(), query.to())))
                    .toList();
        }

        @Override
        public @Nullable String eventOf(Sighting sighting) {
            String id = eventIds.getOrDefault(sighting, "");
            return id.isEmpty() ? null : id;
        }

        private static boolean isBetween(Sighting one, Instant from, Instant to) {
            return !one.foldedOnset().isBefore(from) && !one.foldedOnset().isAfter(to);
        }
    }

    private static Observation onlyEvent(Recording... records) {
        assertThat(events(records)).hasSize(1);
        return Rollover.observe(LINE, List.of(records), TIME);
    }

    private static List<Set<Sighting>> events(Recording... records) {
        return sets(Pairing.events(
                Grouping.DEFAULT,
                LINE,
                Stream.of(records).map(record -> Sighting.of(LINE, record)).toList()));
    }

    private static List<Set<Sighting>> sets(Map<String, List<Sighting>> events) {
        return events.values().stream().map(Set::copyOf).toList();
    }

    private static Observation fault(double share, FaultType type) {
        Incident fault = new Incident.Fault(share * LINE.lengthKm(), type, 5);
        Observation event =
                Simulator.run(Scenario.of(LINE, fault, Instrument.of(500e3, 3)).at(TIME));
        return event.withRecords(event.records().stream()
                .map(record -> record.withId(record.end() + " " + fault))
                .toList());
    }

    private static Recording near(Observation fault, Duration ahead) {
        return stamped(fault.at(End.FIRST).get(0), ahead);
    }

    private static Recording far(Observation fault, Duration ahead) {
        return stamped(fault.at(End.SECOND).get(0), ahead);
    }

    private static Recording stamped(Recording record, Duration ahead) {
        return record.shifted(ahead).withId(record.id() + ahead);
    }

    /** Phase A at 60 Hz and 2 kHz, with a fault after 50 ms. */
    private static Recording relay(End end, Instant start, double inceptionDegrees, double loadA) {
        float[] volts = new float[200];
        float[] amperes = new float[200];
        for (int i = 0; i < volts.length; i++) {
            double wave = Math.sin(2 * Math.PI * 60 * (i - 100) / 2000 + Math.toRadians(inceptionDegrees));
            volts[i] = (float) ((i < 100 ? 190e3 : 90e3) * wave);
            amperes[i] = (float) ((i < 100 ? loadA : 5000) * wave);
        }
        List<Channel> channels = new ArrayList<>();
        channels.add(Channel.of("VA", ChannelRole.PHASE_A_VOLTAGE, volts));
        channels.add(Channel.of("IA", ChannelRole.PHASE_A_CURRENT, amperes));
        return new Recording(
                end.name(),
                "RELAY",
                end.name(),
                end,
                start,
                start.plusMillis(50),
                2000,
                ClockQuality.UNKNOWN,
                channels,
                List.of());
    }
}
