package org.bewley.engine.methods;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bewley.model.event.Candidate;

/**
 * How probable a method holds each place that it names: its answer, if it has one, and then its alternatives. They travel to fusion among
 * the figures of the evidence.
 */
public final class PlaceOdds {
    private PlaceOdds() {}

    public static Map<String, Double> figures(List<Double> probabilities) {
        Map<String, Double> figures = new HashMap<>();
        for (int i = 0; i < probabilities.size(); i++) {
            figures.put(name(i), probabilities.get(i));
        }
        return figures;
    }

    /** Empty unless the candidate states one for each of its places. */
    public static List<Double> of(Candidate candidate) {
        Map<String, Double> figures = candidate.evidence().figures();
        int places = candidate.alternatives().size() + (candidate.estimate().isPresent() ? 1 : 0);
        List<String> names =
                IntStream.range(0, places).mapToObj(PlaceOdds::name).toList();
        return figures.keySet().containsAll(names)
                ? names.stream().map(name -> figures.getOrDefault(name, 0.0)).toList()
                : List.of();
    }

    private static String name(int index) {
        return "probabilityOfPlace" + (index + 1);
    }
}
