package org.bewley.engine.formats.cev;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;

public class EventReportTest {
    /** Four samples a cycle at 50 Hz, and the trigger on the third. */
    public static final String REPORT = Stream.of(
                            "'FID','RID','SID',",
                            "'FID=SEL-421-R1','LINE 1, NORTH','Alder',",
                            "'MONTH','DAY','YEAR','HOUR','MIN','SEC','MSEC',",
                            "2,3,2026,4,5,6,120,",
                            "'FREQ','SAM/CYC_A','NUM_OF_CYC','PRIM_VAL','CTR_IA',",
                            "50.00,4,1,'YES',200,",
                            "'IA','VA(kV)','FREQ','TRIG','TRIP * 52A',",
                            "10,1.5,50.00, ,'00',",
                            "20,2.5,50.00, ,'00',",
                            "30,3.5,50.00,'>','80',",
                            "40,4.5,50.00,'*','80',",
                            "'SETTINGS',")
                    .map(row -> row.replace('\'', '"'))
                    .map(row -> row + "\"%04X\"\r\n".formatted(row.chars().sum()))
                    .collect(Collectors.joining())
            + "\"\r\nCTR := 200\r\n\",\"02C1\"\r\n\u001A";

    @Test
    void readsChannelsByNameAndTimesThemFromTheTriggerRow() {
        Waveforms report = read(REPORT);

        assertThat(report.origin()).isEqualTo(new RecordData.Origin("Alder", "FID=SEL-421-R1"));
        assertThat(report.clock().start()).isEqualTo(LocalDateTime.parse("2026-02-03T04:05:06.110"));
        assertThat(report.stretches()).containsExactly(Stretch.even(4, 200));
        assertThat(report.analog())
                .map(channel -> channel.spec().name() + " " + channel.spec().unit())
                .containsExactly("IA A", "VA kV");
        assertThat(report.analog().get(0).stored()).containsExactly(10, 20, 30, 40);
        assertThat(report.statusCount()).isEqualTo(2);
        assertThat(report.warnings()).isEmpty();
    }

    @Test
    void scalesSecondaryValuesByTheirRatio() {
        assertThat(read(REPORT.replace("YES", "NO")).analog().get(0).spec().toPrimary())
                .isEqualTo(200 * Math.sqrt(2));
    }

    @Test
    void isFoundUnderAnyNameAndKeepsItsIdHoweverItWasSaved() {
        List<RecordSource> found = Payloads.split(Map.of(
                "a.CEV", REPORT.getBytes(UTF_8),
                "b.txt", REPORT.replace("\r\n", "\r").getBytes(UTF_8),
                "c.csv", REPORT.getBytes(UTF_16),
                "d.zip", Payloads.zip(Map.of("d.cev", REPORT.getBytes(UTF_8)))));

        assertThat(found)
                .hasSize(4)
                .allMatch(source -> source.open().read(Hints.NONE).warnings().isEmpty())
                .map(source -> Payloads.id(source.payload()))
                .containsOnly(Payloads.id(REPORT.getBytes(UTF_8)));
        assertThat(read("=>CEV 1\r\n\u0002" + REPORT).sampleCount()).isEqualTo(4);
    }

    @Test
    void takesARowThatFailsItsChecksumForAGapUnlessMostDo() {
        Waveforms damaged = read(REPORT.replace("20,2.5", "90,2.5"));

        assertThat(damaged.analog().get(0).stored()).isEqualTo(new float[] {10, Float.NaN, 30, 40});
        assertThat(damaged.warnings()).map(Warning::code).containsExactly("CHECKSUM");
        assertThat(read(REPORT.replace("\"", "")).analog().get(0).stored()).containsExactly(10, 20, 30, 40);
    }

    @Test
    void readsTheWholeRowsOfAReportThatWasCutShort() {
        String cut = REPORT.substring(0, REPORT.indexOf("4.5"));

        assertThat(read(cut).warnings()).map(Warning::code).containsExactly("SPARE_DATA", "ROW_COUNT");
        assertThat(Payloads.open(cut.getBytes(UTF_8)).isWhole(Hints.NONE)).isFalse();
    }

    @Test
    void refusesWithTheCause() {
        assertRefused(REPORT.replace("20,2.5", "2x,2.5"), "line 9: \"2x\" is not a number");
        assertRefused(REPORT.replace("20,2.5", "20"), "line 9: expected 6 values between commas but found 5");
        assertRefused(REPORT.replace("TRIG", "X"), "no row of channel names");
        assertRefused(REPORT.replace("SAM/CYC_A", "X"), "State it with --rate");
        assertRefused(REPORT.replace(',', ';'), "not between commas");
        assertRefused(REPORT + "\r\n" + REPORT, "several SEL event reports");
        assertRefused(REPORT + " ".repeat(EventReport.MAX_BYTES), "larger than the limit of 16 MB");
    }

    @Test
    void givesTheVoltageThatTheSameRelayWroteAsComtrade() {
        Waveforms report = read(Shared.path("cev/C8_13360.CEV"));
        Waveforms twin = read(Shared.path("real/2019-03-28/a"));

        assertThat(report.origin().device()).isEqualTo(twin.origin().device());
        assertThat(report.warnings()).isEmpty();
        assertThat(peakBeforeFault(report, "VA")).isCloseTo(peakBeforeFault(twin, "VAY"), withinPercentage(1));
    }

    private static double peakBeforeFault(Waveforms record, String name) {
        Analog channel = record.analog().stream()
                .filter(one -> one.spec().name().equals(name))
                .findFirst()
                .orElseThrow();
        return channel.statistics(record.sampleCount() / 10).getMax()
                * channel.spec().toPrimary();
    }

    private static void assertRefused(String report, String cause) {
        assertThatThrownBy(() -> read(report))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(cause);
    }

    private static Waveforms read(String report) {
        return Payloads.read(report.getBytes(UTF_8), Hints.NONE);
    }

    private static Waveforms read(Path path) {
        return RecordFinder.find(List.of(path)).get(0).open().read(Hints.NONE);
    }
}
