package org.bewley.fusion;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Recording;

/** A line with three recorders, and simulated records of a voltage collapse on it. */
final class Samples {
    private static final double RATE_HZ = 200_000;
    private static final AtomicInteger DAYS = new AtomicInteger();

    private Samples() {}

    static Path writeGrid(Path folder) throws IOException {
        return writeGrid(folder, 130, "BIRCH-2");
    }

    static Path writeGrid(Path folder, int lengthKm, String thirdRecorder) throws IOException {
        return Files.writeString(folder.resolve(lengthKm + ".yaml"), """
                version: 1
                lines:
                  - id: ab
                    kind: dc-bipole
                    sections: [{lengthKm: %d}]
                    terminals:
                      - station: Alder
                        recorders:
                          - {id: ALDER, channels: &poles {UP: positive-voltage, UN: negative-voltage}}
                      - station: Birch
                        recorders:
                          - {id: BIRCH, channels: *poles}
                          - {id: %s, channels: *poles}
                """.formatted(lengthKm, thirdRecorder));
    }

    /** A time far from that of any other test. */
    static Instant freshTime() {
        return Instant.parse("2026-03-01T00:00:40Z").plus(Duration.ofDays(DAYS.incrementAndGet()));
    }

    static byte[] record(String recorder, Instant start) {
        return record(recorder, start, 1000);
    }

    static byte[] record(String recorder, Instant start, int sampleCount) {
        return record(recorder, start, sampleCount, RATE_HZ);
    }

    static byte[] record(String recorder, Instant start, int sampleCount, double rateHz) {
        Random noise = new Random(start.toEpochMilli());
        float[] positive = new float[sampleCount];
        float[] negative = new float[sampleCount];
        for (int i = 0; i < sampleCount; i++) {
            double volts = i < 400 ? 160e3 : 160e3 * Math.exp((400 - i) / 20.0);
            positive[i] = (float) (volts + 200 * noise.nextGaussian());
            negative[i] = (float) (-volts + 200 * noise.nextGaussian());
        }
        List<Channel> channels = List.of(
                Channel.of("UP", ChannelRole.POSITIVE_VOLTAGE, positive),
                Channel.of("UN", ChannelRole.NEGATIVE_VOLTAGE, negative));
        return ComtradeWriter.cff(new Recording(
                "", recorder, "Station", End.FIRST, start, start, rateHz, ClockQuality.LOCKED, channels, List.of()));
    }
}
