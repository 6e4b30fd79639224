package org.bewley.engine.normalise;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.bewley.engine.formats.Fixture;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordPropertiesTest {
    private static final Normaliser NORMALISER = Bench.normaliser(Bench.RECORDER);
    private static final Fixture SMALL = Bench.record(100_000, 60, Bench.pole(1, 30), Bench.pole(-1, 30));
    private static final String MARKER = "--- file type: DAT ASCII ---";
    private static final List<byte[]> SOUND = List.of(
            SMALL.zip(),
            SMALL.cff(MARKER),
            SMALL.with("1\n100000,60", "2\n100000,40\n1000,60").cff(MARKER),
            SMALL.with("1\n100000,60", "0\n0,60")
                    .rows(new String(SMALL.dat(), UTF_8).replaceAll("(\\d+),,", "$1,$10,"))
                    .cff(MARKER),
            ComtradeWriter.cff(Bench.normalise(SMALL)));

    @Property(seed = "1", tries = 100)
    void whatIsWrittenReadsBackExactly(@ForAll long seed) {
        Recording written = recording(new Random(seed));

        assertThat(NORMALISER.normalise(ComtradeWriter.cff(written)).recording())
                .usingRecursiveComparison()
                .ignoringFields("id", "onset")
                .isEqualTo(written);
    }

    @Test
    void aWrittenPairIsTheSameRecordAsTheCombinedFile(@TempDir Path folder) throws IOException {
        Recording written = recording(new Random(1));

        ComtradeWriter.write(written, folder.resolve("r.cfg"));

        assertThat(Payloads.id(RecordFinder.find(List.of(folder)).get(0).payload()))
                .isEqualTo(Payloads.id(ComtradeWriter.cff(written)));
    }

    @Property(seed = "2", tries = 1000)
    void damageEndsInARecordOrAClearRefusal(@ForAll Random random) {
        byte[] payload = damaged(SOUND.get(random.nextInt(SOUND.size())), random);

        assertThat(Payloads.id(payload)).hasSize(32);
        try {
            Recording recording = NORMALISER.normalise(payload).recording();
            assertThat(recording.rateHz()).isPositive().isFinite();
            for (Channel channel : recording.channels()) {
                assertThat(Arrays.stream(channel.values())
                                .filter(Double::isFinite)
                                .count())
                        .isEqualTo(recording.sampleCount());
            }
        } catch (RefusedException refusal) {
            assertThat(refusal.getMessage()).as("a cause, then a cure").matches("\\P{Cc}+\\. \\P{Cc}+\\.");
        }
    }

    private static byte[] damaged(byte[] sound, Random random) {
        byte[] bytes = Arrays.copyOf(sound, random.nextInt(4) == 0 ? 1 + random.nextInt(sound.length) : sound.length);
        String likely = "0123456789,.-e\n ";
        for (int changes = random.nextInt(4); changes > 0; changes--) {
            bytes[random.nextInt(bytes.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt() : likely.charAt(random.nextInt(likely.length())));
        }
        return bytes;
    }

    private static Recording recording(Random random) {
        float[] samples = new float[16 + random.nextInt(200)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (1e5 * random.nextGaussian());
        }
        return new Recording(
                "any",
                "REC-1",
                "Birch",
                End.SECOND,
                Bench.START.plusNanos(random.nextLong(1L << 55)),
                Bench.START,
                Math.pow(10, random.nextDouble(1, 7)),
                List.of(ClockQuality.values()).get(random.nextInt(3)),
                List.of(
                        new Channel("UP", ChannelRole.POSITIVE_VOLTAGE, samples, random.nextDouble(), Set.of()),
                        Channel.of("UN", ChannelRole.NEGATIVE_VOLTAGE, samples)),
                List.of());
    }
}
