package org.bewley.engine.normalise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;

class ReferenceRecordsTest {
    /** Milliseconds into a record of each station at which the main pulse stands; model-read from plots. */
    private static final Map<String, Double> MAIN_PULSE_MS = Map.of(
            "CHU-SUI-M1",
            47.0,
            "CHU-SUI-N2",
            24.6,
            "NIU-CONG-M1",
            40.5,
            "NIU-CONG-N1",
            24.5,
            "XIAO-CHU-M1",
            31.5,
            "XIAO-CHU-N1",
            26.5,
            "YA-HU-M1",
            42.3,
            "YA-HU-N1",
            40.4);

    @Test
    void findsTheOnsetAndTheBadChannelsOfFieldRecords() {
        List<Recording> records = normalise("field");

        assertThat(records)
                .filteredOn(record -> MAIN_PULSE_MS.containsKey(record.recorder()))
                .hasSize(8)
                .allSatisfy(record -> assertThat(1e3 * record.sampleAt(record.onset()) / record.rateHz())
                        .isCloseTo(MAIN_PULSE_MS.get(record.recorder()), within(0.5)));
        assertThat(flagged(records, Channel.Flag.DEAD))
                .containsExactly(
                        "CHU-SUI-N1 CH3", "CHU-SUI-N2 CH1", "CHU-SUI-N2 CH3", "NIU-CONG-N1 CH1", "NIU-CONG-N2 CH1");
        assertThat(flagged(records, Channel.Flag.CLIPPED))
                .contains("CHU-SUI-M1 CH1", "CHU-SUI-M2 CH2", "NIU-CONG-N2 CH2")
                .noneMatch(name -> name.startsWith("YA-HU") || name.startsWith("XIAO-CHU"));
        assertThat(flagged(records, Channel.Flag.GARBAGE)).isEmpty();
    }

    @Test
    void flagsNoChannelOfTheSimulatedCases() {
        assertThat(normalise("cases"))
                .hasSizeGreaterThan(288)
                .flatExtracting(Recording::channels)
                .flatExtracting(Channel::flags)
                .isEmpty();
    }

    private static List<String> flagged(List<Recording> records, Channel.Flag flag) {
        return records.stream()
                .flatMap(record -> record.channels().stream()
                        .filter(channel -> channel.flags().contains(flag))
                        .map(channel -> record.recorder() + " " + channel.name()))
                .toList();
    }

    private static List<Recording> normalise(String set) {
        Path folder = Shared.path(set);
        Normaliser normaliser = new Normaliser(GridFile.read(folder.resolve("grid.yaml")));
        return RecordFinder.find(List.of(folder)).stream()
                .map(source -> normaliser.normalise(source.open(), Hints.NONE).recording())
                .toList();
    }
}
