package org.bewley.engine.methods.electrodepulse;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.bewley.engine.physics.ElectrodeLine;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;

/** An electrode line as its station sees it. A place is a share of the travel time from the station to the electrode. */
final class Span {
    private final Line line;
    private final End station;
    private final List<Section> sections;
    private final double[] travelMs;
    private final double roundTripUs;

    Span(Line line) {
        this.line = line;
        station = ElectrodeLine.stationEnd(line);
        sections = (station == End.FIRST ? line : line.reversed()).sections();
        travelMs = sections.stream()
                .mapToDouble(section -> section.lengthKm() / ElectrodeLine.speedKmPerMs(section))
                .toArray();
        roundTripUs = 2000 * Arrays.stream(travelMs).sum();
    }

    End station() {
        return station;
    }

    double lengthKm() {
        return line.lengthKm();
    }

    /** The relative standard deviation of that length. */
    double lengthSigma() {
        return ConductorProfile.of(line).lengthSigma();
    }

    double earthOhm() {
        return ElectrodeLine.earthOhm(line);
    }

    /** To the electrode and back, as described. */
    double roundTripUs() {
        return roundTripUs;
    }

    /** The mean speed, as described. */
    double speedKmPerMs() {
        return 2000 * lengthKm() / roundTripUs;
    }

    /** The section whose construction stands for the whole line. */
    Section longest() {
        return Collections.max(sections, Comparator.comparingDouble(Section::lengthKm));
    }

    /** Kilometres from the line's first terminal. */
    double km(double share) {
        double leftMs = share * roundTripUs / 2000;
        double km = 0;
        for (int i = 0; i < travelMs.length; i++) {
            km += sections.get(i).lengthKm() * Math.max(0, Math.min(1, leftMs / travelMs[i]));
            leftMs -= travelMs[i];
        }
        return line.measuredFrom(station, km);
    }

    Estimate estimate(LineShare place) {
        return Estimate.on(line, km(place.share()), place.sigma() * lengthKm());
    }
}
