package org.bewley.engine.formats.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.engine.formats.grid.TowerTables.EXAMPLE;
import static org.bewley.engine.formats.grid.TowerTables.line;
import static org.bewley.engine.formats.grid.TowerTables.rows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class TowerFileTest {
    private static final String SHORT = "{lengthKm: 0.4}";

    private static final List<Tower> PAIR = List.of(
            new Tower("T1", 0, 46.0, 9.0, 612.0, 9.5, 402.5), new Tower("T2", 0.4, 46.0036, 9.0, 655.0, null, null));

    public static final String KML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Line</name><Folder>
            <Placemark><name>Route</name><LineString><coordinates>9,46 9,47</coordinates></LineString></Placemark>
            <Placemark><name>T1</name><gx:balloonVisibility>1</gx:balloonVisibility><ExtendedData>
              <Data name="sagM"><value>9.5</value></Data>
              <SchemaData><SimpleData name="conductor_m">402.5</SimpleData></SchemaData></ExtendedData>
              <Point><coordinates> 9,46,612 </coordinates></Point></Placemark>
            <Placemark><name><![CDATA[T2]]></name><Point><coordinates>9,46.0036,655</coordinates></Point></Placemark>
            </Folder></Document></kml>
            """;

    public static final String GEOJSON = """
            {"type": "FeatureCollection", "crs": {"type": "name"}, "features": [
              {"geometry": null, "properties": null},
              {"geometry": {"type": "Point", "coordinates": [9, 46, 1]},
               "properties": {"name": "T1", "elevationM": 612, "sagM": 9.5, "conductorM": "402.5"}},
              {"geometry": {"type": "MultiPoint", "coordinates": [[9, 46.0036, 2]]},
               "properties": {"name": "T2", "elevationM": 655, "sagM": null, "photos": []}}]}
            """;

    @Test
    void readsTheSameTowersFromKmlKmzAndGeoJson() throws IOException {
        for (byte[] file : List.of(KML.getBytes(UTF_8), zip("doc.kml", KML), GEOJSON.getBytes(UTF_8))) {
            Line line = line(SHORT, file);
            assertThat(line.towers()).isEqualTo(PAIR);
            assertThat(line.towerWarnings()).isEmpty();
        }
    }

    @Test
    void aMarkersHeightIsNoElevation() {
        String relative = KML.replace("<Point>", "<Point><altitudeMode>relativeToGround</altitudeMode>");
        for (String kml : List.of(relative, KML.replaceAll("612|655", "0"), KML.replaceAll("612|655", "30"))) {
            assertThat(line(0.4, kml).towers()).hasSize(2).allMatch(tower -> tower.elevationM() == null);
        }
    }

    /** XlsxWriter wrote the workbook. It has a title, a row of units, formulas, mixed fonts and a hidden sheet. */
    @Test
    void readsTheSheetThatIsNamedAsTheLine() throws IOException {
        byte[] workbook = workbook();
        assertThat(line(SHORT, workbook).towers())
                .containsExactly(
                        new Tower("T1", 0, null, null, 612.0, 9.5, 402.5),
                        new Tower("T2", 0.4, null, null, 655.0, null, null));
        assertThatThrownBy(() -> TowerFile.read(workbook, "old", List.of(), new Mistakes("t")))
                .hasMessageContaining("several sheets ('cd', 'AB'); name this line's sheet 'old'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Distance (mi) | 36.25266",
                "Distance in feet | 191414.04",
                "km | K58+343",
                "Chainage | 58+343.0",
                "桩号 | ZK58+343",
                "Station (ft) | 1914+14.04",
                "пикет | ПК583+43",
                "Distance | 58343 m",
                "km from Alder | 58.343"
            })
    void readsADistanceInAnyUnit(String heading, String cell) {
        assertThat(line("Structure No.;" + heading + "\nT1;" + cell)
                        .towers()
                        .get(0)
                        .km())
                .isCloseTo(58.343, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "46° 8′ 59.7″ N | 100° 16′ 50.5″ W",
                "46°08'59,7\" | -100°16'50,5\"",
                "N46 08.995 | W100 16.8417",
                "46:08:59.7n | 100d16m50.5w",
                "46度8分59.7秒 | 100º16’50.5’’W"
            })
    void readsMinutesAndSeconds(String latitude, String longitude) {
        Tower tower = line("tower;km;lat;lon\nT1;1;" + latitude + ";" + longitude)
                .towers()
                .get(0);

        assertThat(tower.latitude()).isCloseTo(46.149917, within(1e-6));
        assertThat(tower.longitude()).isCloseTo(-100.280694, within(2e-6));
    }

    @ParameterizedTest
    @CsvSource({"Span (m),,300,700", "Span (m),300,700,", "Span back (m),0,300,700", "Span ahead (m),300,700,20"})
    void addsUpSpansWhicheverWayTheyPoint(String heading, String a, String b, String c) {
        Line line = line(1, ("tower," + heading + "\na," + a + "\nb," + b + "\nc," + c).replace("null", ""));

        assertThat(line.towers()).extracting(Tower::km).containsExactly(0.0, 0.3, 1.0);
        assertThat(line.towerWarnings()).isEmpty();
    }

    @Test
    void takesTheDecimalMarkOfAnElevationFromTheSpans() {
        assertThat(line(1, "tower;Span (m);elevationM\na;1.000,5;1.200\nb;;NaN").towers())
                .extracting(Tower::elevationM)
                .containsExactly(1200.0, null);
    }

    @Test
    void placesShuffledTowersByTheirCoordinatesAlone() {
        List<Tower> shuffled = new ArrayList<>(EXAMPLE);
        Collections.shuffle(shuffled, new Random(1));

        Line line = line("name,Y,X" + rows(shuffled, it -> it.name() + "," + it.latitude() + "," + it.longitude()));

        assertThat(line.towerWarnings()).isEmpty();
        assertThat(line.towers()).zipSatisfy(EXAMPLE, (read, surveyed) -> {
            assertThat(read.name()).isEqualTo(surveyed.name());
            assertThat(read.km()).isCloseTo(surveyed.km(), within(0.05));
        });
    }

    @Test
    void passesOverProjectedCoordinatesAndFurtherDistances() {
        assertThat(line(0.4, "X,Y,name,Distance (mi),span (m),m\n500100,5094000,T1,7,9,400")
                        .towers())
                .containsExactly(new Tower("T1", 0.4, null, null));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tower,Distance/a,1 | name km, m, mi or ft",
                "tower,Chainage/a,19+14 | two ways",
                "tower,Span (m)/a,300/b,400 | 'Span back (m)'",
                "tower,Span back (m)/a,0/b,/c,400 | line 3",
                "tower,km,lat,lon/a,0,46°75′N,9°E | not a number of degrees",
                "tower,km,lat,lon/a,0,46°8′E,9°7′N | order of the columns",
                "tower,lat,lon/a,46,9/b,, | no coordinates",
                "tower,km/a,0/b,583.4/c,130 | line 3: tower 'b' at 583.400 km is off the line",
                "<kml><Placemark><LineString></LineString></Placemark></kml> | no points",
                "<kml><Placemark> | incomplete",
                "{\"features\": [{ | incomplete"
            })
    void refusesWhatCouldBeMisread(String table, String words) {
        assertThatThrownBy(() -> line(table.replaceAll("(?<!<)/", "\n"))).hasMessageContaining(words);
    }

    @Test
    void opensNoFileThatXmlNames(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "no DTD");
        String entity = "<!DOCTYPE kml [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><kml ";

        assertThatThrownBy(() -> line(0.4, KML.replace("<kml ", entity).replace("T1", "&e;")))
                .hasMessageContaining("declares XML entities");
        assertThat(line(0.4, KML.replace("<kml ", "<!DOCTYPE kml SYSTEM '" + other.toUri() + "'><kml "))
                        .towers())
                .isEqualTo(PAIR);
    }

    @Test
    void refusesFilesPastTheLimits() throws IOException {
        byte[] large = zip("doc.kml", " ".repeat(33 << 20));

        assertThatThrownBy(() -> line(SHORT, large)).hasMessageContaining("limit of 32 MB");
        assertThatThrownBy(() -> line("<kml><Placemark>" + "<a>".repeat(50_000)))
                .hasMessageContaining("nested");
    }

    @Property(seed = "1", tries = 150)
    void damageEndsInTowersOrInMistakes(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] file = List.of(KML.getBytes(UTF_8), GEOJSON.getBytes(UTF_8), workbook())
                .get(random.nextInt(3));
        file[random.nextInt(file.length)] = (byte) random.nextInt(128);
        try {
            Line line = line(SHORT, file);
            assertThat(line.towers().size() + line.towerWarnings().size()).isPositive();
        } catch (GridException e) {
            assertThat(e.mistakes()).isNotEmpty();
        }
    }

    private static byte[] workbook() throws IOException {
        try (InputStream in = requireNonNull(TowerFileTest.class.getResourceAsStream("/towers/two-lines.xlsx"))) {
            return in.readAllBytes();
        }
    }

    private static byte[] zip(String name, String content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(name));
            zip.write(content.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
