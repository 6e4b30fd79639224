package org.bewley.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** What holds of the fused result of all the methods. */
@PropertyDefaults(tries = 3, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class EnginePropertiesTest {
    private static final Engine ENGINE = Engine.withAllMethods();
    private static final Line LINE = Lines.overhead();

    @Property(seed = "1")
    void unitsChangeNothing(@ForAll long seed) {
        Observation event = fault(seed);
        Normaliser normaliser = new Normaliser(new Grid(List.of(LINE)));
        Observation inVolts = changed(
                event,
                record -> normaliser.normalise(ComtradeWriter.cff(record)).recording());
        Observation inKilovolts = changed(event, record -> {
            String file = new String(
                    ComtradeWriter.cff(withSamples(record, 0, samples -> scaled(samples, 1e-3))),
                    StandardCharsets.ISO_8859_1);
            String relabelled = file.replace(",V,", ",kV,").replace(",A,", ",kA,");
            assertThat(relabelled).isNotEqualTo(file);
            return normaliser
                    .normalise(relabelled.getBytes(StandardCharsets.ISO_8859_1))
                    .recording();
        });
        assertSame(locate(inKilovolts), locate(inVolts), 0.002);
    }

    @Property(seed = "2")
    void sensorGainChangesNothing(@ForAll long seed, @ForAll @DoubleRange(min = 0.8, max = 1.25) double gain) {
        Observation event = fault(seed);
        assertSame(
                locate(changed(
                        event,
                        record -> record.end() == End.FIRST
                                ? withSamples(record, 0, samples -> scaled(samples, gain))
                                : record)),
                locate(event),
                0.002);
    }

    @Property(seed = "3")
    void extraPreTriggerChangesNothing(@ForAll long seed, @ForAll @IntRange(min = 50, max = 600) int fewer) {
        Observation event = fault(seed);
        assertSame(
                locate(changed(
                        event,
                        record -> withSamples(
                                record, fewer, samples -> Arrays.copyOfRange(samples, fewer, samples.length)))),
                locate(event),
                0.005);
    }

    @Property(seed = "4")
    void aCommonTimeShiftAndTheOrderOfRecordsChangeNothing(
            @ForAll long seed,
            @ForAll @LongRange(min = -1_000_000_000_000_000L, max = 1_000_000_000_000_000L) long nanos) {
        Scenario scenario = scenario(seed);
        List<Recording> shifted = new ArrayList<>(Simulator.run(scenario).records().stream()
                .map(record -> record.shifted(Duration.ofNanos(nanos)))
                .toList());
        Collections.reverse(shifted);
        assertSame(ENGINE.locate(LINE, shifted).get(0), locate(Simulator.run(scenario)), 0);
    }

    @Property(seed = "5", tries = 60)
    void pureNoiseIsNeverALineFault(
            @ForAll long seed,
            @ForAll @DoubleRange(min = 10, max = 70) double snrDb,
            @ForAll @IntRange(min = 50, max = 1000) int kilohertz) {
        Instrument instrument = Instrument.of(kilohertz * 1e3, 3).withSnrDb(snrDb);
        FaultEvent result = locate(Simulator.run(
                Scenario.of(LINE, new Incident.Nothing(), instrument).varied(new Random(seed))));
        assertThat(result.verdict()).isIn(Verdict.NO_EVENT, Verdict.UNDETERMINED);
        assertThat(result.location()).isNull();
    }

    @Property(seed = "6", tries = 8)
    void aDistanceIsAlwaysOnTheLine(
            @ForAll long seed, @ForAll @DoubleRange(max = 0.3) double fromAnEndKm, @ForAll End end) {
        Incident fault = new Incident.Fault(LINE.measuredFrom(end, fromAnEndKm), FaultType.POLE_TO_POLE, 50);
        FaultEvent result = locate(Simulator.run(
                Scenario.of(LINE, fault, Instrument.of(100e3, 3).withSnrDb(40)).varied(new Random(seed))));
        Location at = result.location();
        assertThat(List.of(0.0, at.lowKm(), at.distanceKm(), at.highKm(), LINE.lengthKm()))
                .isSorted();
        result.candidates().stream()
                .flatMap(candidate -> candidate.estimate().stream())
                .forEach(place -> assertThat(List.of(0.0, place.lowKm(), place.highKm(), LINE.lengthKm()))
                        .isSorted());
    }

    private static Scenario scenario(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        Incident fault = new Incident.Fault(
                random.nextDouble(5, 135),
                List.of(FaultType.POLE_TO_POLE, FaultType.POSITIVE_TO_GROUND, FaultType.NEGATIVE_TO_GROUND)
                        .get(random.nextInt(3)),
                random.nextDouble(200));
        return Scenario.of(LINE, fault, new Instrument(200e3, 6, 3, 50, 2, 0.35, 0, ClockQuality.LOCKED, 0))
                .varied(random);
    }

    private static Observation fault(long seed) {
        return Simulator.run(scenario(seed));
    }

    private static FaultEvent locate(Observation event) {
        return ENGINE.locate("id", event);
    }

    private static void assertSame(FaultEvent changed, FaultEvent original, double toleranceKm) {
        assertThat(changed.verdict()).isEqualTo(original.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(changed.faultType()).isEqualTo(original.faultType());
        assertThat(changed.faultOhms()).isCloseTo(original.faultOhms(), within(0.3));
        assertThat(changed.location().distanceKm())
                .isCloseTo(original.location().distanceKm(), within(toleranceKm));
    }

    private static Observation changed(Observation event, UnaryOperator<Recording> change) {
        return new Observation(
                event.line(), event.records().stream().map(change).toList());
    }

    private static Recording withSamples(Recording record, int firstSample, UnaryOperator<float[]> change) {
        return record.withChannels(
                record.timeOf(firstSample),
                record.channels().stream()
                        .map(channel -> Channel.of(channel.name(), channel.role(), change.apply(channel.samples())))
                        .toList());
    }

    private static float[] scaled(float[] samples, double factor) {
        float[] scaled = samples.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = (float) (scaled[i] * factor);
        }
        return scaled;
    }
}
