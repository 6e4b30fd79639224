package org.bewley.engine.formats.payload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bewley.engine.formats.Fixture.ASCII;
import static org.bewley.engine.formats.Fixture.BINARY;
import static org.bewley.engine.formats.Fixture.ROWS;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.RefusedException.Kind;
import org.junit.jupiter.api.Test;

class PayloadsTest {
    private static final byte[] CFG = ASCII.cfg().getBytes(UTF_8);

    /** Where a zip's directory entry holds these fields. */
    private static final int FLAGS = 8;

    private static final int CHECKSUM = 16;
    private static final int SIZE = 24;

    @Test
    void theIdIgnoresNamesPackingAndLineEnds() {
        List<byte[]> forms = List.of(
                ASCII.cff("--- file type: DAT ASCII ---"),
                ASCII.with("\n", "\r\n")
                        .rows(ROWS.replace("\n", "\r\n") + "\u001A")
                        .zip(),
                Payloads.zip(
                        Map.of("../../X.CFG", ASCII.cfg().getBytes(UTF_16), "../../X.DAT", ASCII.dat(), "X.hdr", CFG)));

        assertThat(forms).extracting(Payloads::id).containsOnly(Payloads.id(ASCII.zip()));
        assertThat(Payloads.id(BINARY.cff("--- file type: DAT BINARY ---"))).isEqualTo(Payloads.id(BINARY.zip()));
    }

    @Test
    void theIdChangesWithAnySampleSettingOrHint() {
        assertThat(List.of(
                        Payloads.id(ASCII.zip()),
                        Payloads.id(ASCII.rows(ROWS.replace("40", "41")).zip()),
                        Payloads.id(ASCII.with("0.5", "0.6").zip()),
                        Payloads.id(ASCII.zip(), new Hints("REC-2", null, null, null)),
                        Payloads.id(CFG),
                        Payloads.id(new byte[0])))
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("[0-9a-f]{32}"));
    }

    @Test
    void splitsFilesThatWereSentTogether() {
        List<RecordSource> found = Payloads.split(Map.of("a.cfg", CFG, "a.dat", ASCII.dat(), "blob", BINARY.zip()));

        assertThat(found)
                .extracting(
                        source -> Payloads.read(source.payload(), Hints.NONE).format())
                .containsExactly("ASCII", "BINARY");
    }

    @Test
    void refusesAnythingButOneWholeRecord() {
        assertRefused(new byte[0], Kind.UNREADABLE, "is empty");
        assertRefused("hello".getBytes(UTF_8), Kind.UNREADABLE, "is not a COMTRADE record");
        assertRefused(CFG, Kind.MISSING_FILE, "without its .dat file");
        assertRefused(BINARY.dat(), Kind.MISSING_FILE, "without its .cfg file");
        assertRefused(Payloads.zip(Map.of("a.cfg", CFG)), Kind.MISSING_FILE, "lacks its data file a.dat");
        assertRefused(Payloads.zip(Map.of("a.zip", ASCII.zip())), Kind.UNREADABLE, "holds no record");
        assertRefused(Payloads.zip(Map.of("a.cfg", CFG, "b.dat", ASCII.dat())), Kind.UNREADABLE, "files of 2 records");
    }

    @Test
    void believesAZipsDirectoryOnlyAsFarAsItIsTrue() {
        assertRefused(patched(SIZE, Limits.MAX_BYTES + 1), Kind.TOO_LARGE, "r.dat is larger than the limit");
        assertRefused(patched(SIZE, 10), Kind.UNREADABLE, "r.dat does not have its listed size");
        assertRefused(patched(CHECKSUM, 1), Kind.UNREADABLE, "its checksum is wrong");
        assertRefused(patched(FLAGS, 1), Kind.UNREADABLE, "it has a password");
        assertRefused(
                "PK\1\2".repeat(Limits.MAX_ZIP_ENTRIES + 1).getBytes(UTF_8), Kind.TOO_LARGE, "limit of 20000 files");
    }

    private static byte[] patched(int field, int value) {
        byte[] zip = ASCII.zip();
        ByteBuffer.wrap(zip)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(new String(zip, ISO_8859_1).lastIndexOf("PK\1\2") + field, value);
        return zip;
    }

    private static void assertRefused(byte[] payload, Kind kind, String message) {
        assertThatThrownBy(() -> Payloads.read(payload, Hints.NONE))
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(kind));
    }
}
