package org.bewley.engine.formats.comtrade;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/** Writes a recording as COMTRADE 2013 in FLOAT32, which keeps every sample exactly. Stamps are UTC, and the trigger is the onset. */
public final class ComtradeWriter {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern(
                    "dd/MM/uuuu,HH:mm:ss.SSSSSSSSS", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final String LINE_END = "\r\n";

    private ComtradeWriter() {}

    /** One .cff file, which is also a payload. */
    public static byte[] cff(Recording recording) {
        byte[] data = data(recording);
        byte[] text = ("--- file type: CFG ---" + LINE_END + configuration(recording)
                        + "--- file type: INF ---" + LINE_END
                        + "--- file type: HDR ---" + LINE_END
                        + "--- file type: DAT FLOAT32: " + data.length + " ---" + LINE_END)
                .getBytes(UTF_8);
        return ByteBuffer.allocate(text.length + data.length)
                .put(text)
                .put(data)
                .array();
    }

    /** Writes the .cfg file and, beside it, the .dat file. */
    public static void write(Recording recording, Path cfgFile) throws IOException {
        String stem = String.valueOf(cfgFile.getFileName()).replaceFirst("(?i)\\.cfg$", "");
        // Data first: whoever watches the folder takes the configuration as the sign of a whole record.
        Files.write(cfgFile.resolveSibling(stem + ".dat"), data(recording));
        Files.writeString(cfgFile, configuration(recording));
    }

    private static String configuration(Recording recording) {
        int count = recording.channels().size();
        List<String> lines = new ArrayList<>();
        lines.add(field(recording.station()) + "," + field(recording.recorder()) + ",2013");
        lines.add(count + "," + count + "A,0D");
        for (int i = 0; i < count; i++) {
            Channel channel = recording.channels().get(i);
            String unit =
                    channel.role().unit().isEmpty() ? "NONE" : channel.role().unit();
            lines.add((i + 1) + "," + field(channel.name()) + ",,," + unit + ",1,0," + plain(channel.skewUs())
                    + ",-3.4028235E38,3.4028235E38,1,1,P");
        }
        lines.addAll(List.of(
                "0",
                "1",
                plain(recording.rateHz()) + "," + recording.sampleCount(),
                STAMP.format(recording.start()),
                STAMP.format(recording.onset()),
                "FLOAT32",
                Long.toString(tickNs(recording)),
                "0,0",
                switch (recording.clock()) {
                    case LOCKED -> "0,0";
                    case UNLOCKED -> "F,0";
                    case UNKNOWN -> ",0";
                }));
        return String.join(LINE_END, lines) + LINE_END;
    }

    private static byte[] data(Recording recording) {
        int rowBytes = (2 + recording.channels().size()) * Float.BYTES;
        ByteBuffer data =
                ByteBuffer.allocate(rowBytes * recording.sampleCount()).order(ByteOrder.LITTLE_ENDIAN);
        double ticksPerSample = 1e9 / recording.rateHz() / tickNs(recording);
        for (int row = 0; row < recording.sampleCount(); row++) {
            data.putInt(row + 1).putInt((int) Math.round(row * ticksPerSample));
            for (Channel channel : recording.channels()) {
                data.putFloat(channel.samples()[row]);
            }
        }
        return data.array();
    }

    /** The finest tick at which the last stamp still fits in 31 bits. */
    private static long tickNs(Recording recording) {
        return 1 + (long) (recording.sampleCount() * 1e9 / recording.rateHz() / Integer.MAX_VALUE);
    }

    /** COMTRADE cannot quote. */
    private static String field(String text) {
        return text.replaceAll("[,\\p{Cc}]", " ");
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
