package org.bewley.engine.formats.payload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bewley.engine.formats.Fixture.ASCII;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordFinderTest {
    private static final byte[] CFG = ASCII.cfg().getBytes(UTF_8);
    private static final byte[] CFF = ASCII.cff("--- file type: DAT ASCII ---");

    @TempDir
    Path folder;

    @Test
    void findsTablesOfWaveformsAndKeepsTheirNames() throws IOException {
        byte[] table = "Time (us),UP (kV)\n0,160.5\n5,160.4\n10,12.5\n".getBytes(UTF_8);
        Path alder = write("ALDER.CSV", table);
        Path named = write("BIRCH.out", table);
        write("a.cff", CFF);
        write("a.csv", table);
        write("towers.csv", "tower,km\nT1,0.0\nT2,0.4\nT3,0.8\n".getBytes(UTF_8));

        assertThat(names(folder)).containsExactly("a.cff", "ALDER.CSV", "BIRCH.out");
        assertThat(find(alder, named))
                .allMatch(source ->
                        Payloads.id(source.payload()).equals(source.open().id(Hints.NONE)))
                .extracting(source ->
                        Payloads.open(source.payload()).origin(Hints.NONE).device())
                .containsExactly("ALDER", "BIRCH");
        assertThat(find(alder).get(0).open().id(Hints.NONE))
                .isNotEqualTo(find(named).get(0).open().id(Hints.NONE));
    }

    @Test
    void pairsFilesInAnyLetterCaseAndPassesOverTheRest() throws IOException {
        write("week 1/A.CFG", CFG);
        write("week 1/a.dat", ASCII.dat());
        write("week 1/._A.CFG", new byte[] {0, 5, 22, 7});
        write("b.cff", CFF);
        write("setup.cfg", "[metadata]\n".getBytes(UTF_8));
        write("CITATION.cff", "cff-version: 1.2.0\n".getBytes(UTF_8));
        write("notes.dat", "Patrol at noon\n".getBytes(UTF_8));
        write("photos.zip", Payloads.zip(Map.of("tower.jpg", new byte[9])));
        Files.createSymbolicLink(folder.resolve("loop"), folder);

        assertThat(names(folder)).containsExactly("b.cff", "week 1/A.CFG");
        assertThat(find(folder))
                .extracting(source -> Payloads.id(source.payload()))
                .containsOnly(Payloads.id(CFF));
    }

    @Test
    void findsRecordsByContentWhateverTheirExtension() throws IOException {
        write("a.ZIC", ASCII.zip());
        write("b.txt", CFF);
        write("c.cfg.txt", CFG);
        Path data = write("c.dat.txt", ASCII.dat());
        write("d.txt", CFG);
        write("d.dat", ASCII.dat());
        write("e", CFF);

        assertThat(names(folder)).containsExactly("a.ZIC/r.cfg", "b.txt", "c.cfg.txt", "d.txt", "e");
        assertThat(find(folder))
                .extracting(source -> Payloads.id(source.payload()))
                .containsOnly(Payloads.id(CFF));
        assertThat(names(data)).containsExactly("c.cfg.txt");
    }

    @Test
    void passesOverDocumentsBackupsAndUnfinishedCopiesButRefusesARecordThatWasCutShort() throws IOException {
        byte[] document = Payloads.zip(Map.of("word/document.xml", new byte[200]));
        write("report.docx", document);
        write("cut.docx", Arrays.copyOf(document, 60));
        write("manual.txt", "A .cff begins with\n--- file type: CFG ---\n".getBytes(UTF_8));
        write("a.cff.bak", CFF);
        write("b.ZIC.part", ASCII.zip());
        write("cut.ZIC", Arrays.copyOf(ASCII.zip(), 100));

        assertThat(names(folder)).containsExactly("cut.ZIC");
        assertRefused(folder, "cut.ZIC is a damaged or incomplete zip");
    }

    @Test
    void eitherHalfStandsForTheRecordAndItIsFoundOnce() throws IOException {
        Path cfg = write("a.cfg", CFG);
        Path dat = write("a.DAT", ASCII.dat());

        assertThat(find(dat).get(0).files()).containsExactly(cfg, dat);
        assertThat(names(cfg, folder.resolve("./a.DAT"), folder)).containsExactly("a.cfg");
    }

    @Test
    void bothFormsOfOneRecordAreOneButNamesakesAreNotLost() throws IOException {
        write("a.cfg", CFG);
        write("a.dat", ASCII.dat());
        write("a.cff", CFF);
        assertThat(names(folder)).containsExactly("a.cfg");

        write("a.cff", ASCII.with("REC-1", "REC-2").cff("--- file type: DAT ASCII ---"));
        assertThat(names(folder)).containsExactly("a.cfg", "a.cff");
    }

    @Test
    void namesTheMissingHalf() throws IOException {
        write("a.cfg", CFG);
        write("B.DAT", ASCII.dat());

        List<RecordSource> found = find(folder);

        assertThatThrownBy(found.get(0)::payload)
                .hasMessageContaining("lacks its data file " + folder.resolve("a.dat"));
        assertThatThrownBy(found.get(1)::payload)
                .hasMessageContaining("lacks its configuration file " + folder.resolve("B.CFG"));
    }

    @Test
    void splitsAZipOfManyRecords() throws IOException {
        write(
                "all.zip",
                Payloads.zip(Map.of("x/a.cfg", CFG, "x/a.dat", ASCII.dat(), "y/a.cff", CFF, "readme.txt", CFG)));

        assertThat(names(folder)).containsExactly("all.zip/x/a.cfg", "all.zip/y/a.cff");
        assertThat(find(folder))
                .extracting(source -> source.open().id(Hints.NONE))
                .containsOnly(Payloads.id(CFF));
    }

    @Test
    void knowsANamedFileByItsContent() throws IOException {
        assertThat(find(write("saved", ASCII.zip()), write("saved.txt", CFF)))
                .extracting(source -> Payloads.id(source.payload()))
                .containsExactly(Payloads.id(CFF), Payloads.id(CFF));
    }

    @Test
    void refusesWhatWasNamedAndIsNoRecord() throws IOException {
        assertRefused(folder.resolve("absent.cfg"), "absent.cfg does not exist");
        assertRefused(write("notes.txt", "Patrol".getBytes(UTF_8)), "notes.txt is not a COMTRADE record");
        assertRefused(write("cut.zip", Arrays.copyOf(ASCII.zip(), 100)), "cut.zip is a damaged or incomplete zip");
    }

    @Test
    void refusesAnOversizeFileUnread() throws IOException {
        Path cfg = write("a.cfg", CFG);
        try (var dat = new RandomAccessFile(folder.resolve("a.dat").toFile(), "rw")) {
            dat.setLength(Limits.MAX_BYTES + 1L);
        }

        assertRefused(cfg, "a.dat is larger than the limit of 256 MB");
    }

    private static void assertRefused(Path path, String message) {
        assertThatThrownBy(find(path).get(0)::payload).hasMessageContaining(message);
    }

    private Path write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), bytes);
    }

    private static List<RecordSource> find(Path... paths) {
        return RecordFinder.find(List.of(paths));
    }

    private List<String> names(Path... paths) {
        return find(paths).stream()
                .map(source -> folder.relativize(Path.of(source.name())).toString())
                .toList();
    }
}
