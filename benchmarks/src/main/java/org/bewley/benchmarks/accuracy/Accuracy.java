package org.bewley.benchmarks.accuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.engine.Engine;
import org.bewley.engine.Methods;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.Grid;

/** Rewrites the marked tables and the plot of the accuracy page. Arguments: the page, the reference data's folder, random events per family. */
public final class Accuracy {
    /** How many of the random events' worst results are listed, as the ones to study next. */
    private static final int WORST = 15;

    private static final String FRESH = "Fresh lines, own simulator";

    private Accuracy() {}

    public static void main(String[] arguments) throws IOException {
        Path page = Path.of(arguments[0]);
        Path reference = Path.of(arguments[1]);
        int count = Integer.parseInt(arguments[2]);
        List<String> results = Stream.concat(
                        Stream.of(Trial.FUSED), Methods.all().stream().map(Method::id))
                .toList();

        List<Trial> fresh = sweep(count);
        listTheWorst(fresh);
        if (!Files.isDirectory(reference)) {
            System.err.println("There is no reference data at " + reference + ", so " + page + " stays as it is.");
            System.out.println(Tables.families(fresh) + "\n" + Tables.trust(List.of(Map.entry(FRESH, fresh))));
            return;
        }
        Path service = reference.resolve("service");
        Path cases = reference.resolve("cases");
        ReferenceSet asItIs = ReferenceSet.locate(service, service.resolve("events"), grid(service));
        ReferenceSet calibrated = asItIs.with(History.learn(service.resolve("history"), asItIs.grid()));
        ReferenceSet field = ReferenceSet.locate(reference.resolve("field"), grid(reference.resolve("field")));
        ReferenceSet ideal = ReferenceSet.locate(cases, GridFile.read(cases.resolve("measured.yaml")));
        ReferenceSet unmeasured = ideal.with(grid(cases));

        String text = Files.readString(page);
        text = fill(
                text,
                "trust",
                Tables.trust(List.of(
                        Map.entry("In service", asItIs.trials()),
                        Map.entry("In service, calibrated", calibrated.trials()),
                        Map.entry(FRESH, fresh),
                        Map.entry("Ideal", ideal.trials()))));
        text = fill(text, "service", Tables.calibration(asItIs.trials(), calibrated.trials()));
        text = fill(text, "methods", Tables.methods(asItIs.trials(), results));
        text = fill(text, "field", Tables.events(field.trials()));
        text = fill(text, "fresh", Tables.families(fresh));
        text = fill(text, "cases", Tables.besidePapers(ideal.trials(), results));
        text = fill(text, "unmeasured", Tables.totals(unmeasured.trials()));
        Files.writeString(page, text);
        Files.writeString(page.resolveSibling("accuracy.svg"), Plot.of(ideal.trials(), results));
        System.err.println("Wrote " + page);
    }

    private static Grid grid(Path folder) {
        return GridFile.read(folder.resolve("grid.yaml"));
    }

    /** The families take turns, so that each core gets its share of the slow ones. */
    private static List<Trial> sweep(int count) {
        List<Family> families = List.of(Family.values());
        System.err.println("Simulating and locating " + count + " events in each of " + families.size() + " families");
        Engine engine = Engine.withAllMethods();
        return IntStream.range(0, count * families.size())
                .parallel()
                .mapToObj(i -> families.get(i % families.size()).trial(i / families.size(), engine))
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
