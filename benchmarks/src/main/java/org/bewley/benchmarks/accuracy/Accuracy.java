package org.bewley.benchmarks.accuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.engine.Engine;
import org.bewley.engine.Methods;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Estimate;

/** Rewrites the marked tables and the plot of the accuracy page. Arguments: the page, the reference data's folder, random events per family. */
public final class Accuracy {
    /** How many of the random events' worst results are listed, as the ones to study next. */
    private static final int WORST = 15;

    private Accuracy() {}

    public static void main(String[] arguments) throws IOException {
        Path page = Path.of(arguments[0]);
        Path reference = Path.of(arguments[1]);
        int count = Integer.parseInt(arguments[2]);
        List<String> results = Stream.concat(
                        Stream.of(Trial.FUSED), Methods.all().stream().map(Method::id))
                .toList();

        List<Trial> random = Arrays.stream(Family.values())
                .flatMap(family -> sweep(family, count).stream())
                .toList();
        listTheWorst(random);
        if (!Files.isDirectory(reference)) {
            System.err.println("There is no reference data at " + reference + ", so " + page + " stays as it is.");
            System.out.println(
                    Tables.errors(random, results, false) + "\n" + Tables.trust(Map.of("Own simulator", random)));
            return;
        }
        System.err.println("Locating the reference data");
        List<Trial> cases = ReferenceSet.locate(reference.resolve("cases"));
        Map<String, List<Trial>> sets = new TreeMap<>(Map.of("Independent solver", cases, "Own simulator", random));
        String text = Files.readString(page);
        text = fill(text, "trust", Tables.trust(sets));
        text = fill(text, "cases", Tables.errors(cases, results, true));
        text = fill(text, "random", Tables.errors(random, List.of(Trial.FUSED), false));
        text = fill(text, "field", Tables.events(ReferenceSet.locate(reference.resolve("field"))));
        Files.writeString(page, text);
        Files.writeString(page.resolveSibling("accuracy.svg"), Plot.of(cases, results));
        System.err.println("Wrote " + page);
    }

    private static List<Trial> sweep(Family family, int count) {
        System.err.println("Simulating and locating " + count + " " + family.key() + " events");
        Engine engine = Engine.withAllMethods();
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(number -> family.trial(number, engine))
                .toList();
    }

    /** Wrong verdicts first, then the largest errors against their intervals. */
    private static void listTheWorst(List<Trial> trials) {
        Comparator<Trial> badness = Comparator.comparing(
                        (Trial trial) -> trial.result().verdict() != trial.verdict())
                .thenComparingDouble(trial -> trial.answer(Trial.FUSED)
                        .map(place -> trial.errorM(place) / place.sigmaKm())
                        .orElse(0.0));
        trials.stream()
                .sorted(badness.reversed())
                .limit(WORST)
                .forEach(trial -> System.err.printf(
                        Locale.ROOT,
                        "%s: %s at %.3f km, %s, %.1f ohm; found %s %s%n",
                        trial.name(),
                        trial.verdict(),
                        trial.distanceKm(),
                        trial.type(),
                        trial.ohms(),
                        trial.result().verdict(),
                        trial.answer(Trial.FUSED).map(Estimate::toString).orElse("")));
    }

    /** Replaces what stands between a name's two comments. */
    private static String fill(String text, String name, String table) {
        Matcher block = Pattern.compile("(?s)(<!-- " + name + " -->\n).*?(<!-- end -->)")
                .matcher(text);
        if (!block.find()) {
            throw new IllegalArgumentException("the page has no <!-- " + name + " --> block");
        }
        return text.substring(0, block.end(1)) + table + text.substring(block.start(2));
    }
}
