package org.bewley.engine.formats.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.engine.formats.grid.TowerTables.EXAMPLE;
import static org.bewley.engine.formats.grid.TowerTables.line;
import static org.bewley.engine.formats.grid.TowerTables.row;
import static org.bewley.engine.formats.grid.TowerTables.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.bewley.engine.Shared;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TowerCheckTest {
    private static final String HEADER = "tower,km,latitude,longitude";
    private static final String RIGHT = HEADER + rows(it -> row(it, it.km()));

    @ParameterizedTest
    @ValueSource(strings = {"cases/grid.yaml", "service/grid.yaml"})
    void theReferenceTablesHaveNoWarning(String grid) {
        assertThat(GridFile.read(Shared.path(grid)).lines())
                .flatMap(Line::towerWarnings)
                .isEmpty();
    }

    @Test
    void roundedAndSparseTablesHaveNoWarning() {
        String rounded = rows(it ->
                String.format(Locale.ROOT, "%s,%.1f,%.2f,%.2f", it.name(), it.km(), it.latitude(), it.longitude()));
        List<Tower> sparse = IntStream.range(0, EXAMPLE.size() / 20)
                .mapToObj(i -> EXAMPLE.get(20 * i + 19))
                .toList();

        assertThat(List.of(RIGHT, HEADER + rounded, HEADER + rows(sparse, it -> row(it, it.km()))))
                .allSatisfy(table -> assertThat(line(table).towerWarnings()).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "km, 0.621371192, 0, in miles and not kilometres",
        "mi, 1, 0, in kilometres and not miles",
        "m, 3280.839895, 0, in feet and not metres",
        "km, 1, 412, begins at 412.000 km"
    })
    void correctsAUnitOrAnOrigin(String heading, double factor, double startKm, String words) {
        assertCorrected(line(HEADER.replace("km", heading) + rows(it -> row(it, startKm + factor * it.km()))), words);
    }

    @Test
    void correctsMetresByTheLinesLength() {
        assertCorrected(line("tower,km" + rows(it -> it.name() + "," + Math.round(1000 * it.km()))), "in metres");
    }

    @Test
    void turnsRoundATableThatBeginsWithTheOtherStationsName() {
        String table = HEADER + rows(it -> row(it, 130 - it.km()));

        assertCorrected(line(table.replace("T001", "Alder gantry")), "runs from Birch");
        assertThat(line(table.replace("km", "km from Birch")).towers()).isEqualTo(EXAMPLE);
    }

    @Test
    void turnsRoundATableWhoseTowersStandOnTheCableAndKeepsEachSagInItsSpan() {
        String sections = "{lengthKm: 2, cable: {coreRadiusMm: 20, insulationRadiusMm: 40, permittivity: 2.3,"
                + " coreOhmPerKm: 0.01, sheathOhmPerKm: 0.2}}, {lengthKm: 1}";

        Line line = line(sections, "tower,km,sagM\na,0,5\nb,0.3,6\nc,0.6,7\nd,0.99,".getBytes(UTF_8));

        assertThat(line.towers().get(0)).isEqualTo(new Tower("d", 2.01, null, null, null, 7.0, null));
        assertThat(line.towerWarnings()).singleElement().asString().contains("turned round");
    }

    @ParameterizedTest
    @CsvSource({"136.5, 1, ends at 130.000 km", "80.8, 1, ends at 130.000 km", "130, 0.621371, were miles"})
    void withholdsATableOfAnotherLengthAndKeepsItOutOfTheConductor(double lengthKm, double factor, String words) {
        Line line = line(lengthKm, "tower,km,sagM" + rows(it -> it.name() + "," + factor * it.km() + ",2"));

        assertWithheld(line, words);
        assertThat(ConductorProfile.of(line).conductorKm(50))
                .isEqualTo(ConductorProfile.of(line.withoutTowers()).conductorKm(50));
        assertThat(Json.read(Json.write(line), Line.class)).isEqualTo(line);
    }

    @Test
    void withholdsCoordinatesThatAreIncompleteOrListedBackwards() {
        List<Tower> backwards = new ArrayList<>(EXAMPLE);
        Collections.reverse(backwards);
        String header = HEADER.replace("km", "remark");

        assertWithheld(line(header + rows(EXAMPLE.subList(20, EXAMPLE.size()), it -> row(it, 0))), "add up to");
        assertWithheld(line(header + rows(backwards, it -> row(it, 0))), "either end");
        assertWithheld(line(HEADER + rows(it -> row(it, 0.8 * it.km()))), "1.25 times as long");
    }

    @Test
    void withholdsOnlyTheTowersAroundAMistypedCoordinate() {
        Line line = line(HEADER + ",sagM" + rows(it -> row(it, it.km()) + ",2").replace("46.14991", "46.41991"));

        assertThat(line.towers().stream().filter(line::withholds).map(Tower::name))
                .containsExactly("T146", "T147", "T148");
        assertThat(line.towers().stream().filter(it -> it.sagM() == null).map(Tower::name))
                .containsExactly("T145", "T146", "T147", "T148");
        Line reversed = line.reversed();
        assertThat(reversed.towers().stream().filter(reversed::withholds)).hasSize(3);
    }

    @Test
    void usesATableOfPartOfTheLineAndSaysSo() {
        Line line = line(130 / 0.621371, RIGHT);

        assertThat(line.towers()).isEqualTo(EXAMPLE).noneMatch(line::withholds);
        assertThat(line.towerWarnings()).singleElement().asString().contains("ends at 130.000 km");
    }

    private static void assertCorrected(Line line, String words) {
        assertThat(line.towerWarnings()).singleElement().asString().contains(words);
        assertThat(line.towers()).hasSameSizeAs(EXAMPLE).noneMatch(line::withholds);
        assertThat(line.towers().get(146).name()).isEqualTo("T147");
        assertThat(line.towers().get(146).km()).isCloseTo(EXAMPLE.get(146).km(), within(0.002));
    }

    private static void assertWithheld(Line line, String words) {
        assertThat(line.towerWarnings()).singleElement().asString().contains(words, "no tower is named");
        assertThat(line.towers()).isNotEmpty().allMatch(line::withholds);
    }
}
