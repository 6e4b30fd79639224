package org.bewley.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Random;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.comtrade.Comtrade;
import org.bewley.engine.formats.table.Table;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Reads a three-channel record at 1.25 MHz, as a surge recorder makes it, from bytes in memory to samples. */
public class ReaderBenchmark extends BenchmarkDefaults {
    private static final int CHANNELS = 3;

    /** 1.25 MHz, the rate of surge recorders. */
    private static final double STEP_US = 0.8;

    @Param({"BINARY", "ASCII", Table.FORMAT})
    public String format = "BINARY";

    @Param({"75000", "750000"})
    public int samples;

    private byte[] configuration = {};
    private byte[] data = {};

    @Setup
    public void write() {
        String channel = ",,,kV,0.02,0,0,-32767,32767,1,1,P";
        String stamp = "01/03/2026,12:00:00.000000";
        configuration = String.join(
                        "\r\n",
                        "Alder,ALDER,1999",
                        "3,3A,0D",
                        "1,U1" + channel,
                        "2,U2" + channel,
                        "3,U3" + channel,
                        "50",
                        "1",
                        "1250000," + samples,
                        stamp,
                        stamp,
                        format,
                        "1")
                .getBytes(US_ASCII);
        data = format.equals("BINARY") ? binary() : text(format.equals(Table.FORMAT));
        if (read().sampleCount() != samples) {
            throw new IllegalStateException("the record was not read whole");
        }
        System.out.printf(Locale.ROOT, "(%.2f MB) ", data.length / 1e6);
    }

    @Benchmark
    public Waveforms read() {
        return (format.equals(Table.FORMAT)
                        ? Table.of("r.csv", "ALDER", data)
                        : Comtrade.of("r.cfg", configuration, "r.dat", data))
                .read(Hints.NONE);
    }

    private byte[] binary() {
        Random random = new Random(1);
        ByteBuffer rows = ByteBuffer.allocate(samples * (2 * Integer.BYTES + CHANNELS * Short.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < samples; row++) {
            rows.putInt(row + 1).putInt((int) Math.round(row * STEP_US));
            for (int channel = 0; channel < CHANNELS; channel++) {
                rows.putShort(count(random));
            }
        }
        return rows.array();
    }

    private byte[] text(boolean table) {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder(table ? "Time (us),U1 (kV),U2 (kV),U3 (kV)\r\n" : "");
        for (int row = 0; row < samples; row++) {
            rows.append(
                    table
                            ? String.valueOf(Math.round(row * STEP_US * 10) / 10.0)
                            : (row + 1) + "," + Math.round(row * STEP_US));
            for (int channel = 0; channel < CHANNELS; channel++) {
                rows.append(',').append(table ? String.valueOf(count(random) / 50.0) : String.valueOf(count(random)));
            }
            rows.append("\r\n");
        }
        return rows.toString().getBytes(US_ASCII);
    }

    /** Of random sign and length, which is the hardest text to read. */
    private static short count(Random random) {
        return (short) (random.nextGaussian() * 4000);
    }
}
