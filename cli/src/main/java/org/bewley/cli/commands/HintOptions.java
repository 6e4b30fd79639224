package org.bewley.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.payload.HintText;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that tell what a record's file does not. Each holds for every record, or for those whose file it names. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class HintOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--recorder",
            paramLabel = "[FILE=]ID",
            description =
                    "The recorder's id in the grid file. With FILE, which may hold * and ?, for those files only.")
    private List<String> recorders = new ArrayList<>();

    @Option(
            names = "--start",
            paramLabel = "[FILE=]TIME",
            description =
                    "When the record starts, or a table's time column reads 0, as in 2026-03-01T12:00:00.000125Z.")
    private List<String> starts = new ArrayList<>();

    @Option(
            names = "--rate",
            paramLabel = "[FILE=]HZ",
            description = "The sampling rate of a record without times, as in 1MHz.")
    private List<String> rates = new ArrayList<>();

    @Option(
            names = "--encoding",
            paramLabel = "[FILE=]NAME",
            description = "The encoding of names, such as gbk or cp1251. Default: detected.")
    private List<String> encodings = new ArrayList<>();

    /** @param files null for all */
    private record GivenHint(String name, @Nullable String files, String value) {
        static GivenHint of(String name, String typed) {
            int sign = typed.lastIndexOf('=');
            return new GivenHint(name, sign < 0 ? null : typed.substring(0, sign), typed.substring(sign + 1));
        }

        /** The pattern stands for the end of a path, from any of its folders on. */
        boolean names(RecordSource source) {
            return files != null
                    && slashed(source.name())
                            .matches(Arrays.stream(slashed(files)
                                            .replaceFirst("^\\./", "")
                                            .split("(?<=[*?])|(?=[*?])", -1))
                                    .map(part -> part.equals("*")
                                            ? "[^/]*"
                                            : part.equals("?") ? "[^/]" : Pattern.quote(part))
                                    .collect(Collectors.joining("", "(?isu)(.*/)?", "")));
        }

        private static String slashed(String path) {
            return path.replace('\\', '/');
        }
    }

    /** Checks every value at once, so that a mistake is wrong usage and not a refused record. */
    Function<RecordSource, Hints> bySource() {
        List<GivenHint> all = given();
        for (GivenHint given : all) {
            if (recordersOf(given.files(), all).size() > 1) {
                throw usage(
                        "--recorder is given twice for " + given.files()
                                + ", and this command reads a file as one recorder's; list one id under both terminals in the grid file, each with its own channels");
            }
        }
        return bySource(all);
    }

    /** For each recorder that is given for a file, as when one file holds both ends of a line. */
    Function<RecordSource, List<Hints>> eachBySourceIn(List<Path> paths) {
        checkFiles(paths);
        List<GivenHint> all = given();
        return source -> {
            Hints hints = bySource(all).apply(source);
            return all.stream()
                    .filter(given -> given.name().equals("recorder") && given.names(source))
                    .reduce((earlier, later) -> later)
                    .map(last -> recordersOf(last.files(), all).stream()
                            .map(id ->
                                    HintText.parse(Map.of("recorder", id)::get).recorder())
                            .map(id -> new Hints(id, hints.start(), hints.rateHz(), hints.encoding()))
                            .toList())
                    .orElse(List.of(hints));
        };
    }

    private static List<String> recordersOf(@Nullable String files, List<GivenHint> all) {
        return all.stream()
                .filter(given -> given.name().equals("recorder") && files != null && files.equals(given.files()))
                .map(GivenHint::value)
                .distinct()
                .toList();
    }

    private static Function<RecordSource, Hints> bySource(List<GivenHint> all) {
        return source -> HintText.parse(name -> all.stream()
                .filter(given -> given.name().equals(name) && given.names(source))
                .reduce((earlier, later) -> later)
                .or(() -> all.stream()
                        .filter(given -> given.name().equals(name) && given.files() == null)
                        .findFirst())
                .map(GivenHint::value)
                .orElse(null));
    }

    /** The same, where all records are known: a misspelt FILE would otherwise go unnoticed. */
    Function<RecordSource, Hints> bySourceIn(List<Path> paths) {
        checkFiles(paths);
        return bySource();
    }

    private void checkFiles(List<Path> paths) {
        List<GivenHint> named =
                given().stream().filter(given -> given.files() != null).toList();
        List<RecordSource> sources = named.isEmpty() ? List.of() : RecordFinder.find(paths);
        for (GivenHint given : named) {
            if (sources.stream().noneMatch(given::names)) {
                throw usage("--" + given.name() + " names " + given.files()
                        + ", which is none of the records; give a .cfg, .cff or .csv file's name");
            }
        }
    }

    private List<GivenHint> given() {
        List<GivenHint> all = new ArrayList<>();
        Map.of("recorder", recorders, "start", starts, "rate", rates, "encoding", encodings)
                .forEach((name, typed) -> {
                    if (typed.stream().filter(value -> !value.contains("=")).count() > 1) {
                        throw usage("--" + name + " is given twice; tell which file each is for, as in --" + name
                                + " a.csv=" + typed.get(0));
                    }
                    typed.forEach(value -> all.add(GivenHint.of(name, value)));
                });
        try {
            all.forEach(given -> HintText.parse(Map.of(given.name(), given.value())::get));
        } catch (RefusedException e) {
            throw usage(e.getMessage());
        }
        return all;
    }

    private ParameterException usage(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
