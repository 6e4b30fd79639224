package org.bewley.engine.lightning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Location;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;

/** The spans with coordinates that an event may be in: those of its intervals, or of its whole line if it has no place. */
record Corridor(List<Span> spans) {
    /** Along a meridian of the mean Earth. */
    private static final double KM_PER_DEGREE = 111.195;

    record Span(Tower from, Tower to) {}

    record Nearest(Tower tower, double km) {}

    static Corridor of(Line line, @Nullable Location at) {
        Stream<Estimate> places = at == null
                ? Stream.concat(
                        Stream.of(whole(line, null)), line.taps().stream().map(tap -> whole(line, tap.id())))
                : Stream.concat(Stream.of(at.estimate()), at.alternatives().stream());
        List<Span> spans = new ArrayList<>();
        places.forEach(place -> {
            Line way = line.via(place.tap());
            List<Tower> sited = way.towers().stream()
                    .filter(tower -> tower.latitude() != null && tower.longitude() != null && !way.withholds(tower))
                    .toList();
            for (int i = 1; i < sited.size(); i++) {
                if (sited.get(i).km() >= place.lowKm() && sited.get(i - 1).km() <= place.highKm()) {
                    spans.add(new Span(sited.get(i - 1), sited.get(i)));
                }
            }
        });
        return new Corridor(spans);
    }

    boolean isUnknown() {
        return spans.isEmpty();
    }

    Optional<Nearest> nearest(Stroke stroke) {
        return spans.stream().map(span -> nearest(span, stroke)).min(Comparator.comparingDouble(Nearest::km));
    }

    private static Estimate whole(Line line, @Nullable String tap) {
        return new Estimate(0, 0, line.via(tap).lengthKm(), tap);
    }

    /** On a plane around the stroke, which is exact enough within a few kilometres. */
    private static Nearest nearest(Span span, Stroke stroke) {
        double[] from = eastAndNorthKm(span.from, stroke);
        double[] to = eastAndNorthKm(span.to, stroke);
        double east = to[0] - from[0];
        double north = to[1] - from[1];
        double along = -(from[0] * east + from[1] * north) / Math.max(1e-12, east * east + north * north);
        double share = Math.max(0, Math.min(1, along));
        return new Nearest(
                share < 0.5 ? span.from : span.to, Math.hypot(from[0] + share * east, from[1] + share * north));
    }

    private static double[] eastAndNorthKm(Tower tower, Stroke origin) {
        double latitude = requireNonNull(tower.latitude());
        double degreesEast = Math.IEEEremainder(requireNonNull(tower.longitude()) - origin.longitude(), 360);
        return new double[] {
            KM_PER_DEGREE * degreesEast * Math.cos(Math.toRadians(latitude)),
            KM_PER_DEGREE * (latitude - origin.latitude())
        };
    }
}
