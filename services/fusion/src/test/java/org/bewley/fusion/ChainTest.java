package org.bewley.fusion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.bewley.fusion.Samples.freshTime;
import static org.bewley.fusion.Samples.record;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.bewley.engine.Engine;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Grid;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.Answer;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.bewley.testing.TestServers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ingestion, the locators and fusion together, two replicas of each. */
class ChainTest {
    private static final Probe FAST = new Probe("fast");
    private static final Probe SLOW = new Probe("slow");

    private static Fleet fleet;
    private static Grid grid;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        Path file = Samples.writeGrid(folder);
        grid = GridFile.read(file);
        fleet = new Fleet(file, Duration.ofMinutes(10), FAST, SLOW);
        fleet.startAll();
        fleet.startAll();
    }

    @AfterAll
    static void stop() {
        fleet.close();
    }

    @AfterEach
    void resume() {
        FAST.resume();
        SLOW.resume();
    }

    @Test
    void recordsInAnyOrderOrTwiceEndAsTheEventsThatTheEngineFinds() {
        Random random = new Random(7);
        Map<Instant, List<byte[]>> trials = new LinkedHashMap<>();
        for (int trial = 0; trial < 8; trial++) {
            Instant time = freshTime();
            // A fault and a restart attempt 300 ms later, seen by clocks that are up to two seconds apart.
            List<byte[]> records = new ArrayList<>();
            for (String recorder : List.of("ALDER", "BIRCH", "BIRCH-2")) {
                Instant byItsClock = time.plusSeconds(random.nextInt(3));
                records.add(record(recorder, byItsClock));
                records.add(record(recorder, byItsClock.plusMillis(300)));
            }
            trials.put(time, records);
            List<byte[]> sent = new ArrayList<>(records);
            sent.addAll(records);
            Collections.shuffle(sent, random);
            sent.forEach(record -> fleet.publish(record, random.nextInt(2)));
        }

        trials.forEach(ChainTest::awaitTheEnginesEvents);
    }

    @Test
    void aRecordAnHourLateRevisesItsEventWhichKeepsItsIdAndItsLocationMeanwhile() {
        Instant time = freshTime();
        Instant hourLater = time.plus(Duration.ofHours(1));
        byte[] near = record("BIRCH", time);
        byte[] far = record("ALDER", time.minusSeconds(1));
        fleet.publish(near);
        FaultEvent first = fleet.awaitFinal(time, 1);
        fleet.publish(record("BIRCH", hourLater));
        fleet.awaitFinal(hourLater, 1);

        fleet.publish(far);

        FaultEvent last = fleet.awaitFinal(time, 2);
        assertThat(last.id()).isEqualTo(first.id());
        awaitTheEnginesEvents(time, List.of(far, near));
        List<FaultEvent> told = fleet.published(last.id());
        assertThat(told)
                .map(FaultEvent::revision)
                .isEqualTo(IntStream.rangeClosed(1, last.revision()).boxed().toList());
        assertThat(told).last().isEqualTo(last);
        assertThat(told.subList(first.revision(), told.size())).allMatch(event -> event.location() != null);
        assertThat(fleet.count("fusion.revision where event_id = ?", last.id())).isEqualTo(last.revision());
        assertThat(fleet.count("fusion.candidate where event_id = ?", last.id()))
                .isEqualTo(4);
    }

    @Test
    void anEndInLocalTimeJoinsItsEventAndLeavesItForAPartnerOnItsOwnTime() {
        Instant time = freshTime();
        Instant local = time.plus(Duration.ofMinutes(330));
        byte[] near = record("ALDER", time);
        byte[] far = record("BIRCH", local);
        fleet.publish(far);
        fleet.awaitFinal(local, 1);

        fleet.publish(near);

        assertThat(fleet.awaitFinal(time, 2).warnings()).map(Warning::code).contains(Warning.CLOCK_OFFSET);
        awaitTheEnginesEvents(time, List.of(near, far));
        awaitTheEnginesEvents(local, List.of());

        byte[] partner = record("ALDER", local);
        fleet.publish(partner);

        awaitTheEnginesEvents(local, List.of(far, partner));
        awaitTheEnginesEvents(time, List.of(near));
    }

    @Test
    void aRecordersFastAndSlowRecordsAreOneEvent() {
        Random random = new Random(3);
        for (int trial = 0; trial < 3; trial++) {
            Instant time = freshTime();
            List<byte[]> records = new ArrayList<>(List.of(
                    record("ALDER", time),
                    record("ALDER", time.minusMillis(18), 1000, 20_000),
                    record("BIRCH", time),
                    record("BIRCH", time.minusMillis(18), 1000, 20_000)));
            Collections.shuffle(records, random);

            records.forEach(fleet::publish);

            assertThat(fleet.awaitFinal(time, 4).records()).hasSize(4);
        }
    }

    @Test
    void lateRecordsThatShowTwoEventsToBeOneMergeThem() {
        Instant time = freshTime();
        // Birch's clock is 600 ms behind, so its third attempt at first passes for Alder's first.
        List<byte[]> records = List.of(
                record("BIRCH", time),
                record("ALDER", time),
                record("ALDER", time.plusMillis(300)),
                record("ALDER", time.plusMillis(600)),
                record("BIRCH", time.minusMillis(300)),
                record("BIRCH", time.minusMillis(600)));

        records.forEach(fleet::publish);

        awaitTheEnginesEvents(time, records);
        List<String> merged = fleet.jdbc
                .sql(
                        "select id from fusion.event where merged_into is not null and abs(extract(epoch from time) - ?) < 60")
                .param(time.getEpochSecond())
                .query(String.class)
                .list();
        assertThat(merged)
                .isNotEmpty()
                .allSatisfy(id -> assertThat(fleet.published(id))
                        .last()
                        .satisfies(event ->
                                assertThat(event.warnings()).map(Warning::code).containsExactly("MERGED")));
    }

    @Test
    void aRecordThatComesAgainChangesNothing() {
        Instant time = freshTime();
        Instant behind = freshTime();
        fleet.publish(record("ALDER", time));
        FaultEvent before = fleet.awaitFinal(time, 1);

        fleet.publish(record("ALDER", time));
        fleet.publish(record("ALDER", behind));

        fleet.awaitFinal(behind, 1);
        assertThat(fleet.eventsNear(time)).containsExactly(before);
        assertThat(fleet.count("ingestion.event where id = ? and generation = 1", before.id()))
                .isOne();
    }

    @Test
    void aFastMethodAnswersWhileASlowOneHangs() {
        Instant time = freshTime();
        SLOW.hang();
        fleet.publish(record("ALDER", time));

        FaultEvent early = fleet.awaitEvent(time, event -> event.location() != null);

        assertThat(early.status()).isEqualTo(FaultEvent.Status.PRELIMINARY);
        assertThat(early.candidates())
                .map(Candidate::status)
                .containsExactly(Candidate.Status.LOCATED, Candidate.Status.PENDING);
        SLOW.resume();
        assertThat(fleet.awaitFinal(time, 1).revision()).isGreaterThan(early.revision());
    }

    @Test
    void anEventShowsAsPendingLongBeforeItsTimeoutWhileNoMethodAnswers() {
        Instant time = freshTime();
        FAST.hang();
        SLOW.hang();

        fleet.publish(record("ALDER", time));
        FaultEvent first = fleet.awaitEvent(time, event -> true);
        fleet.publish(record("BIRCH", time));
        FaultEvent joined = fleet.awaitEvent(time, event -> event.records().size() == 2);

        assertThat(List.of(first, joined))
                .allSatisfy(event -> assertThat(event.candidates())
                        .map(Candidate::status)
                        .containsExactly(Candidate.Status.PENDING, Candidate.Status.PENDING));
        assertThat(joined.revision()).isEqualTo(2);
    }

    @Test
    void anAnswerForEarlierRecordsIsStoredButChangesNothing() {
        Instant time = freshTime();
        fleet.publish(record("ALDER", time));
        fleet.publish(record("BIRCH", time));
        FaultEvent settled = fleet.awaitFinal(time, 2);
        fleet.jdbc
                .sql("delete from fusion.candidate where event_id = ? and generation = 1")
                .param(settled.id())
                .update();

        Candidate stale = Candidate.located("fast", new Estimate(99, 98, 100), "stale");
        fleet.send(Topics.CANDIDATES, Cbor.write(Answer.of(settled.id(), 1, stale)));

        Fleet.until(() -> fleet.count("fusion.candidate where event_id = ? and generation = 1", settled.id()) > 0);
        assertThat(fleet.eventsNear(time)).containsExactly(settled);
    }

    @Test
    void badRecordsAreKeptWithTheirReasonsAndNeverBlock() {
        Instant time = freshTime();
        byte[] good = record("ALDER", time);
        byte[] stranger = record("STRANGER", time);
        List<byte[]> bad = List.of("not\0a record".getBytes(UTF_8), new byte[0], Arrays.copyOf(good, 60), stranger);
        bad.forEach(fleet::publish);
        bad.forEach(fleet::publish);
        fleet.publish(null);

        fleet.publish(good);

        fleet.awaitFinal(time, 1);
        fleet.awaitEmptyOutbox();
        List<ConsumerRecord<String, byte[]>> rejected = fleet.read(Topics.REJECTED);
        for (byte[] bytes : bad) {
            String id = Payloads.id(bytes);
            assertThat(rejected)
                    .filteredOn(message -> message.key().equals(id))
                    .singleElement()
                    .satisfies(message -> {
                        String reason = Fleet.header(message, Headers.REASON);
                        assertThat(message.value()).isEqualTo(bytes);
                        assertThat(reason).isNotBlank().doesNotContain("Exception");
                        assertThat(fleet.count(
                                        "ingestion.record where id = ? and reason = ? and original = ?",
                                        id,
                                        reason,
                                        bytes))
                                .isOne();
                    });
        }
        assertThat(fleet.count(
                        "ingestion.record where id = ? and status = 'UNKNOWN_RECORDER' and reason like '%STRANGER%'",
                        Payloads.id(stranger)))
                .isOne();
    }

    @Test
    void aPoisonMessageOnAnyTopicIsSetAside() {
        Candidate candidate = Candidate.declined("fast", "sound in itself");
        for (String topic : List.of(Topics.NORMALISED, Topics.GROUPED, Topics.CANDIDATES)) {
            fleet.send(topic, "poison".getBytes(UTF_8));
        }
        fleet.send(Topics.CANDIDATES, Cbor.write(Answer.of("PostgreSQL refuses \0", 1, candidate)));
        fleet.send(Topics.CANDIDATES, Cbor.write(Answer.of("behind the poison", 1, candidate)));

        await().atMost(Fleet.PATIENCE)
                .untilAsserted(() -> assertThat(fleet.read(Topics.DEAD_LETTERS))
                        .map(letter -> Fleet.header(letter, Headers.GROUP))
                        .containsOnly(
                                "bewley.locator.fast",
                                "bewley.locator.slow",
                                "bewley.fusion.grouped",
                                "bewley.fusion.candidates"));
        Fleet.until(() -> fleet.count("fusion.candidate where event_id = 'behind the poison'") == 1);
        assertThat(fleet.read(Topics.DEAD_LETTERS))
                .anySatisfy(letter -> assertThat(letter.value()).asString(UTF_8).isEqualTo("poison"));
    }

    @Test
    void aRecordLargerThanKafkasDefaultLimitIsStoredAsItCame() {
        Instant time = freshTime();
        byte[] large = record("ALDER", time, 300_000);
        assertThat(large.length).isGreaterThan(4 << 20);

        fleet.publish(large);

        String id = fleet.awaitFinal(time, 1).records().get(0).id();
        assertThat(fleet.count("ingestion.record where id = ? and original = ?", id, large))
                .isOne();
    }

    @Test
    void aDatabaseOutageIsWaitedOut() {
        Instant time = freshTime();

        Fleet.without(TestServers.shared().postgres(), () -> fleet.publishAndSeeItFail(record("ALDER", time)));

        assertThat(fleet.awaitFinal(time, 1).location()).isNotNull();
    }

    @Test
    void aBrokerOutageIsWaitedOut() {
        Instant time = freshTime();
        SLOW.hang();
        fleet.publish(record("ALDER", time));
        fleet.awaitEvent(time, event -> event.location() != null);

        Fleet.without(TestServers.shared().kafka(), SLOW::resume);

        FaultEvent last = fleet.awaitFinal(time, 1);
        assertThat(last.candidates()).allMatch(candidate -> candidate.status() == Candidate.Status.LOCATED);
        assertThat(fleet.published(last.id())).last().isEqualTo(last);
    }

    /** The fleet numbers its revisions, and names an event after the record that came first. All else is the same. */
    private static void awaitTheEnginesEvents(Instant time, List<byte[]> records) {
        Normaliser normaliser = new Normaliser(grid);
        List<FaultEvent> expected = new Engine(List.of(FAST, SLOW))
                .locate(
                        grid.lines().get(0),
                        records.stream()
                                .map(record -> normaliser.normalise(record).recording())
                                .toList());
        await().atMost(Fleet.PATIENCE)
                .untilAsserted(() -> assertThat(fleet.eventsNear(time))
                        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("id", "revision")
                        .containsExactlyInAnyOrderElementsOf(expected));
    }
}
