package org.bewley.engine.normalise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.engine.normalise.Bench.POLES;
import static org.bewley.engine.normalise.Bench.RECORDER;
import static org.bewley.engine.normalise.Bench.fault;
import static org.bewley.engine.normalise.Bench.normaliser;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Recorder;
import org.junit.jupiter.api.Test;

class RefusalBasisTest {
    @Test
    void changesWithTheRecordsOwnRecorderAndWithNoOther() {
        List<String> devices = normaliser().devices(Payloads.open(fault().zip()), Hints.NONE);
        Recorder other = Recorder.of("REC-2", POLES);
        Recorder misnamed = Recorder.of("rec-1", Map.of("U1", ChannelRole.POSITIVE_VOLTAGE));

        assertThat(normaliser(other).basis(devices)).isEqualTo(normaliser().basis(devices));
        assertThat(normaliser(RECORDER, other).basis(devices))
                .isEqualTo(normaliser(RECORDER).basis(devices));
        assertThat(List.of(normaliser(), normaliser(misnamed), normaliser(RECORDER)))
                .extracting(grid -> grid.basis(devices))
                .doesNotHaveDuplicates();
    }

    @Test
    void changesWithARecorderThatOnlyAnotherCodePageFinds() {
        byte[] cfg = fault().cfg().replace("REC-1", "Юг").getBytes(Charset.forName("KOI8-R"));
        byte[] record = Payloads.zip(Map.of("a.cfg", cfg, "a.dat", fault().dat()));
        List<String> devices = normaliser().devices(Payloads.open(record), Hints.NONE);
        Normaliser knowing = normaliser(Recorder.of("Юг", POLES));

        assertThat(knowing.normalise(record).recording().recorder()).isEqualTo("Юг");
        assertThat(knowing.basis(devices)).isNotEqualTo(normaliser().basis(devices));
        assertThat(normaliser(Recorder.of("Урал", POLES)).basis(devices))
                .isEqualTo(normaliser().basis(devices));
    }
}
