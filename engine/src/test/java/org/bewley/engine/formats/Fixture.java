package org.bewley.engine.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import org.bewley.engine.formats.comtrade.Comtrade;
import org.bewley.engine.formats.payload.Payloads;

/** A small, clean COMTRADE record of our own, to be spoilt one quirk at a time. */
public record Fixture(String cfg, byte[] dat) {
    public static final String ROWS = """
            1,0,10,-1,0
            2,1000,20,-2,0
            3,2000,30,-3,1
            4,3000,40,-4,1
            """;

    public static final Fixture ASCII = new Fixture("""
            Alder,REC-1,2013
            3,2A,1D
            1,UP,,,kV,0.5,1,0,-32767,32767,1,1,P
            2,IP,,,A,2,0,0,-32767,32767,1,1,P
            1,TRIP,,,0
            50
            1
            1000,4
            03/02/2026,04:05:06.123456
            03/02/2026,04:05:06.124456
            ASCII
            1
            0,0
            0,0
            """, ROWS.getBytes(UTF_8));

    public static final Fixture BINARY = ASCII.binary("BINARY", 1, 10, 20, 30, 40);

    /** With a piece of the configuration replaced. */
    public Fixture with(String piece, String replacement) {
        assertThat(cfg).contains(piece);
        return new Fixture(cfg.replace(piece, replacement), dat);
    }

    public Fixture rows(String text) {
        return data(text.getBytes(UTF_8));
    }

    public Fixture data(byte[] bytes) {
        return new Fixture(cfg, bytes);
    }

    /** In a binary format, with these numbers in the first channel. */
    public Fixture binary(String format, int statusWords, double... numbers) {
        int sampleBytes = format.equals("BINARY") ? 2 : 4;
        ByteBuffer rows = ByteBuffer.allocate(numbers.length * (8 + 2 * sampleBytes + 2 * statusWords))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < numbers.length; row++) {
            rows.putInt(row + 1).putInt(1000 * row);
            for (double number : new double[] {numbers[row], -1 - row}) {
                switch (format) {
                    case "BINARY" -> rows.putShort((short) number);
                    case "BINARY32" -> rows.putInt((int) number);
                    default -> rows.putFloat((float) number);
                }
            }
            rows.put(new byte[2 * statusWords]);
        }
        return with("ASCII", format).data(rows.array());
    }

    public Waveforms read() {
        return Comtrade.of("r.cfg", cfg.getBytes(UTF_8), "r.dat", dat).read(Hints.NONE);
    }

    public byte[] zip() {
        return Payloads.zip(Map.of("r.cfg", cfg.getBytes(UTF_8), "r.dat", dat));
    }

    public byte[] cff(String dataMarker) {
        return join(("--- file type: CFG ---\n" + cfg + dataMarker + "\r\n").getBytes(UTF_8), dat);
    }

    public static byte[] join(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }
}
