package org.bewley.engine.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.payload.Payloads;

class TablePropertiesTest {
    private static final String SPOILERS = ",;\t\n\r\" .-+eE09#:(\0\u00ff";

    @Property(tries = 60, seed = "1")
    void whatIsWrittenIsReadBackExactly(@ForAll long seed) {
        Random random = new Random(seed);
        float[][] samples = samples(random);

        Waveforms record = Payloads.read(write(samples, random), Hints.NONE);

        assertThat(record.analog().stream().map(channel -> channel.stored())).containsExactly(samples);
        assertThat(record.stretches().get(0).rateHz()).isEqualTo(500_000);
    }

    @Property(tries = 400, seed = "2")
    void aCutOrCorruptedTableEndsInARecordOrAClearError(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] whole = write(samples(random), random);
        byte[] spoilt = Arrays.copyOf(whole, random.nextBoolean() ? whole.length : 1 + random.nextInt(whole.length));
        for (int i = random.nextInt(4); i > 0; i--) {
            spoilt[random.nextInt(random.nextBoolean() ? spoilt.length : Math.min(80, spoilt.length))] =
                    (byte) SPOILERS.charAt(random.nextInt(SPOILERS.length()));
        }

        assertThat(Payloads.id(spoilt)).hasSize(32);
        try {
            Waveforms record =
                    Payloads.read(spoilt, random.nextInt(4) == 0 ? new Hints(null, null, 5e5, null) : Hints.NONE);
            assertThat(record.stretches().get(0).rateHz()).isPositive().isFinite();
            assertThat(record.analog())
                    .isNotEmpty()
                    .allMatch(channel -> channel.stored().length == record.sampleCount());
        } catch (RefusedException e) {
            assertThat(e.getMessage()).startsWith("The record").endsWith(".");
        }
    }

    private static float[][] samples(Random random) {
        float[][] samples = new float[1 + random.nextInt(4)][3 + random.nextInt(30)];
        for (float[] channel : samples) {
            for (int i = 0; i < channel.length; i++) {
                channel[i] = (float) (random.nextGaussian() * Math.pow(10, random.nextInt(12) - 6));
            }
        }
        return samples;
    }

    private static byte[] write(float[][] samples, Random random) {
        char separator = ",;\t| ".charAt(random.nextInt(5));
        char mark = separator != ',' && random.nextBoolean() ? ',' : '.';
        String end = random.nextBoolean() ? "\n" : "\r\n";
        StringBuilder text = new StringBuilder(random.nextBoolean() ? "Study" + end + end : "").append("t[ms]");
        for (int channel = 0; channel < samples.length; channel++) {
            text.append(separator).append("U").append(channel).append("[kV]");
        }
        for (int row = 0; row < samples[0].length; row++) {
            StringBuilder line = new StringBuilder().append(row * 2 / 1e3);
            for (float[] channel : samples) {
                line.append(separator).append(channel[row]);
            }
            text.append(end).append(line.toString().replace('.', mark));
        }
        return text.toString().getBytes(UTF_8);
    }
}
