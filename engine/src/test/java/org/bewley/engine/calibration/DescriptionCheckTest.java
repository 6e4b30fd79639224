package org.bewley.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bewley.engine.calibration.DescriptionCheck.Finding;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The answers come from the textbook formulas, with the described length and speed, on a line that differs. */
class DescriptionCheckTest {
    private static final double LENGTH_KM = 200;
    private static final double SPEED_KM_PER_MS = 296;
    private static final double[] SHARES = {0.08, 0.3, 0.55, 0.72, 0.93};

    private static final Line LINE = line(LENGTH_KM);

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"201.5, 296, true, false", "200, 298, false, true", "198, 297.5, true, true", "202, 298.96, true, true"
    })
    void findsWhatIsWrong(double lengthKm, double speedKmPerMs, boolean length, boolean speed) {
        DescriptionProposal proposal = DescriptionCheck.propose(LINE, twoEnded(lengthKm, speedKmPerMs, 0.02));

        assertThat(proposal.lengthKm() != null).isEqualTo(length);
        assertThat(proposal.speedKmPerMs() != null).isEqualTo(speed);
        assertThat(Objects.requireNonNullElse(proposal.lengthKm(), LENGTH_KM)).isCloseTo(lengthKm, within(0.1));
        assertThat(Objects.requireNonNullElse(proposal.speedKmPerMs(), SPEED_KM_PER_MS))
                .isCloseTo(speedKmPerMs, within(0.2));
    }

    @Test
    void oneEndAloneGivesTheSpeed() {
        List<Finding> findings = DoubleStream.of(SHARES)
                .mapToObj(share ->
                        finding(LENGTH_KM - (1 - share) * LENGTH_KM * SPEED_KM_PER_MS / 293, share * LENGTH_KM, "B"))
                .toList();

        DescriptionProposal proposal = DescriptionCheck.propose(LINE, findings);

        assertThat(proposal.speedKmPerMs()).isCloseTo(293, within(0.01));
        assertThat(proposal.lengthKm()).isNull();
    }

    @Test
    void scatterSeldomLeadsToAProposal() {
        long proposals = Stream.generate(
                        () -> DescriptionCheck.propose(LINE, twoEnded(LENGTH_KM, SPEED_KM_PER_MS, 0.15)))
                .limit(200)
                .filter(proposal -> proposal.lengthKm() != null || proposal.speedKmPerMs() != null)
                .count();

        assertThat(proposals).isLessThan(20);
    }

    @Test
    void aWrongEchoDoesNotBendTheLine() {
        List<Finding> findings = new ArrayList<>(twoEnded(LENGTH_KM, SPEED_KM_PER_MS, 0.01));
        findings.add(finding(30, 170, "A"));

        assertThat(DescriptionCheck.propose(LINE, findings).reason()).contains("agree");
    }

    @Test
    void confirmingBewleysOwnTowerProposesNothing() {
        List<Finding> findings = twoEnded(LENGTH_KM, SPEED_KM_PER_MS, 0).stream()
                .map(it -> new Finding(it.event(), new FoundPlace(it.found().km() + 0.4, 0.45), SPEED_KM_PER_MS))
                .toList();

        assertThat(DescriptionCheck.propose(LINE, findings).reason()).contains("agree");
    }

    private List<Finding> twoEnded(double lengthKm, double speedKmPerMs, double scatterKm) {
        return DoubleStream.of(SHARES)
                .mapToObj(share -> {
                    double leadMs = (2 * share - 1) * lengthKm / speedKmPerMs;
                    return finding(
                            (LENGTH_KM + SPEED_KM_PER_MS * leadMs) / 2,
                            share * lengthKm + scatterKm * random.nextGaussian(),
                            "A",
                            "B");
                })
                .toList();
    }

    private static Finding finding(double locatedKm, double foundKm, String... stations) {
        Location location = new Location(
                "A",
                locatedKm,
                locatedKm - 0.3,
                locatedKm + 0.3,
                "B",
                LENGTH_KM - locatedKm,
                "overhead",
                null,
                null,
                List.of());
        FaultEvent event = new FaultEvent(
                1,
                "e",
                1,
                FaultEvent.Status.FINAL,
                "ab",
                Instant.EPOCH,
                Verdict.LINE_FAULT,
                null,
                null,
                null,
                location,
                List.of(),
                List.of(),
                Stream.of(stations)
                        .map(station -> new FaultEvent.Source(station, station, station))
                        .toList());
        return new Finding(event, new FoundPlace(foundKm, 0), SPEED_KM_PER_MS);
    }

    private static Line line(double lengthKm) {
        return new Line(
                "ab",
                null,
                LineKind.DC_BIPOLE,
                null,
                List.of(new Section(lengthKm, SPEED_KM_PER_MS, null, null)),
                List.of(new Terminal("A", null, List.of()), new Terminal("B", null, List.of())),
                List.of(),
                LineSettings.DEFAULTS);
    }
}
