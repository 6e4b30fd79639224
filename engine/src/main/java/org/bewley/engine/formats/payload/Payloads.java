package org.bewley.engine.formats.payload;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bewley.engine.formats.ContentId;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.cev.EventReport;
import org.bewley.engine.formats.comtrade.Comtrade;
import org.bewley.engine.formats.table.Table;

/** A payload is one record as one message: a .cff file, an SEL event report, a table, or a zip of the record's files. */
public final class Payloads {
    /** A payload has no name of its own. */
    private static final String NAME = "The record";

    private Payloads() {}

    /** Tells the format by the content; throws {@link RefusedException} if it is not exactly one record. */
    public static RecordData open(byte[] payload) {
        Limits.checkBytes(NAME, payload.length);
        byte[] head = Arrays.copyOf(payload, Math.min(payload.length, Comtrade.HEAD_BYTES));
        if (Zips.looksZipped(head)) {
            return onlyRecord(FilePairing.recordsInNamedZip(Zips.entries(NAME, "", payload)))
                    .open();
        }
        if (Comtrade.looksCombined(head)) {
            return Comtrade.ofCombined(NAME, payload);
        }
        if (EventReport.looksLikeReport(head)) {
            return EventReport.of(NAME, payload);
        }
        if (isTable(payload)) {
            return Table.of(NAME, "", payload);
        }
        throw FilePairing.notARecord(NAME, head);
    }

    public static Waveforms read(byte[] payload, Hints hints) {
        return open(payload).read(hints);
    }

    /** The record's id, the same however its files were named or packed. Bytes that are no record have one too. */
    public static String id(byte[] payload) {
        return id(payload, Hints.NONE);
    }

    public static String id(byte[] payload, Hints hints) {
        try {
            return open(payload).id(hints);
        } catch (RefusedException e) {
            return ContentId.of(hints, ByteBuffer.wrap(payload));
        }
    }

    /** The extension to save a payload with. */
    public static String extension(byte[] payload) {
        if (Zips.looksZipped(payload)) {
            return "zip";
        }
        if (EventReport.looksLikeReport(Arrays.copyOf(payload, Math.min(payload.length, Comtrade.HEAD_BYTES)))) {
            return "cev";
        }
        return isTable(payload) ? "csv" : "cff";
    }

    /** Packs files by name; equal files give equal bytes. */
    public static byte[] zip(Map<String, byte[]> files) {
        return Zips.pack(files);
    }

    /** Sorts files that were sent together into records, as {@link RecordFinder} does with files that are named to it. */
    public static List<RecordSource> split(Map<String, byte[]> files) {
        return FilePairing.records(
                files.entrySet().stream()
                        .map(file -> Part.of(file.getKey(), file.getValue()))
                        .toList(),
                part -> true);
    }

    private static boolean isTable(byte[] payload) {
        return FilePairing.isTable(Arrays.copyOf(payload, Math.min(payload.length, Table.HEAD_BYTES)));
    }

    private static RecordSource onlyRecord(List<RecordSource> found) {
        if (found.isEmpty()) {
            throw FilePairing.noRecordIn("The zip file");
        }
        if (found.size() > 1) {
            throw RefusedException.unreadable(
                    "The zip file holds files of " + found.size() + " records, such as "
                            + found.get(0) + " and " + found.get(1)
                            + ". Send one record per message, its .cfg and .dat files named alike; bewley publish splits a zip.");
        }
        return found.get(0);
    }
}
