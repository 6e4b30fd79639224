package org.bewley.engine.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.engine.crosscheck.Miswiring.assertLeftAlone;
import static org.bewley.engine.crosscheck.Miswiring.assertRestored;
import static org.bewley.engine.crosscheck.Miswiring.scaled;
import static org.bewley.engine.crosscheck.Miswiring.swapped;

import java.nio.file.Path;
import java.util.List;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.normalise.Normalised;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DcChannelsTest {
    private static final Observation TO_GROUND = example("overhead");
    private static final Observation BETWEEN_POLES = example("wrong-clock");

    @ParameterizedTest
    @CsvSource({
        "FIRST, NEGATIVE_VOLTAGE",
        "SECOND, POSITIVE_VOLTAGE",
        "SECOND, .*VOLTAGE",
        ".*, NEGATIVE.*",
        "FIRST, POSITIVE_CURRENT",
        "SECOND, NEGATIVE_CURRENT",
        "SECOND, .*CURRENT",
        ".*, .*CURRENT"
    })
    void putsInvertedChannelsRight(String ends, String roles) {
        for (Observation event : List.of(TO_GROUND, BETWEEN_POLES)) {
            assertRestored(scaled(event, ends, roles, -1), event, Warning.CHANNEL_SIGN);
        }
    }

    @ParameterizedTest
    @CsvSource({"FIRST, .*", "SECOND, .*", ".*, .*", "SECOND, .*VOLTAGE"})
    void putsSwappedPolesRight(String ends, String roles) {
        assertRestored(swapped(TO_GROUND, ends, roles, "POSITIVE", "NEGATIVE"), TO_GROUND, Warning.CHANNEL_SIGN);
    }

    @ParameterizedTest
    @CsvSource({
        ".*, .*VOLTAGE, 0.001",
        ".*, .*VOLTAGE, 0.000625",
        "FIRST, .*VOLTAGE, 1000",
        "SECOND, .*VOLTAGE, 2",
        "FIRST, NEGATIVE_VOLTAGE, 0.1",
        "SECOND, .*CURRENT, 0.001",
        "FIRST, POSITIVE_CURRENT, 3"
    })
    void putsScalesRight(String ends, String roles, double factor) {
        assertRestored(scaled(TO_GROUND, ends, roles, factor), TO_GROUND, Warning.CHANNEL_SCALE);
    }

    @Test
    void findsReversedCurrentsFromOneEndByTheShapeOfTheFront() {
        Observation alone = TO_GROUND.withRecords(TO_GROUND.at(End.SECOND));

        assertRestored(scaled(alone, ".*", ".*CURRENT", -1), alone, Warning.CHANNEL_SIGN);
    }

    @Test
    void onlyWarnsOfARatioThatCouldBeEitherEnds() {
        Observation wrong = scaled(TO_GROUND, "FIRST", ".*CURRENT", 2);

        Observation checked = CrossCheck.of(wrong);

        assertThat(Miswiring.warnings(checked))
                .singleElement()
                .satisfies(
                        warning -> assertThat(warning.message()).contains("at Alder and", "Check the channels' units"));
        Miswiring.assertSameChannels(checked, wrong);
    }

    @Test
    void leavesNormalOperationAlone() {
        assertLeftAlone(TO_GROUND);
        assertLeftAlone(example("cable"));
        assertLeftAlone(scaled(TO_GROUND, ".*", ".*", 0.7));
        assertLeftAlone(scaled(TO_GROUND, ".*", "NEGATIVE.*", 0.5));
        assertLeftAlone(scaled(TO_GROUND, ".*", "NEGATIVE.*", 0));
    }

    @Test
    void takesReversedPolarityForNormalBetweenLineCommutatedConverters() {
        Boundary lineCommutated = new Boundary(300, new Boundary.Converter(20, 1, null, null), null, null);

        assertLeftAlone(between(lineCommutated, scaled(TO_GROUND, ".*", ".*", -1)));
    }

    @Test
    void onlyWarnsOfReversedPolarityBetweenUnknownConverters() {
        Observation reversed = between(null, scaled(TO_GROUND, ".*", ".*", -1));

        Observation checked = CrossCheck.of(reversed);

        assertThat(Miswiring.warnings(checked))
                .hasSize(2)
                .allMatch(one -> one.message().contains("Unless"));
        Miswiring.assertSameChannels(checked, reversed);
    }

    private static Observation between(@Nullable Boundary boundary, Observation event) {
        return event.withLine(event.line()
                .withTerminals(event.line().terminals().stream()
                        .map(terminal -> new Terminal(terminal.station(), boundary, terminal.recorders()))
                        .toList()));
    }

    private static Observation example(String name) {
        Path examples = Shared.root().resolve("examples");
        Normaliser normaliser = new Normaliser(GridFile.read(examples.resolve("grid.yaml")));
        List<Normalised> read = RecordFinder.find(List.of(examples.resolve("records/" + name))).stream()
                .map(source -> normaliser.normalise(source.open(), Hints.NONE))
                .toList();
        return new Observation(
                read.get(0).line(), read.stream().map(Normalised::recording).toList());
    }
}
