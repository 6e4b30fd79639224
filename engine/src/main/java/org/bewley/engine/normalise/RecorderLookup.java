package org.bewley.engine.normalise;

import static org.bewley.engine.formats.RefusedException.quote;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.engine.formats.ContentId;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.RecordData.Origin;
import org.bewley.engine.formats.RefusedException;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Terminal;
import org.jspecify.annotations.Nullable;

/** Finds the grid's recorder that made a record. */
final class RecorderLookup {
    /** A recorder and a terminal that it serves. */
    record Post(Line line, End end, @Nullable String tap, String station, Recorder recorder) {}

    /** The terminals that a record serves, and the encoding to read the record in; null leaves that to detection. */
    record RecorderMatch(List<Post> posts, @Nullable String encoding) {}

    /** Code pages that a short name cannot tell apart, though the grid's own spelling of that name can. */
    private static final List<String> CODE_PAGES = List.of(
            "UTF-8",
            "GB18030",
            "Big5",
            "windows-31j",
            "x-windows-949",
            "windows-1251",
            "IBM866",
            "KOI8-R",
            "windows-1252",
            "windows-1250",
            "windows-1253",
            "windows-1254",
            "windows-1255",
            "windows-1256",
            "windows-1257",
            "x-windows-874",
            "IBM850",
            "IBM852");

    /** By the {@link #loose} id. */
    private final Map<String, List<Post>> byId;

    /** Those that the grid states, then all others if it has a name that is not ASCII. */
    private final List<String> encodings;

    RecorderLookup(Grid grid) {
        List<Post> posts = new ArrayList<>();
        for (Line line : grid.lines()) {
            for (End end : End.values()) {
                posts.addAll(posts(line, end, null, line.terminal(end)));
            }
            line.taps().forEach(tap -> posts.addAll(posts(line, End.SECOND, tap.id(), tap.terminal())));
        }
        byId = posts.stream()
                .collect(Collectors.groupingBy(post -> loose(post.recorder().id())));
        boolean allAscii = posts.stream()
                .map(Post::recorder)
                .flatMapToInt(recorder -> (recorder.id()
                                + recorder.station()
                                + recorder.channels().keySet())
                        .chars())
                .allMatch(c -> c < 0x80);
        encodings = Stream.concat(
                        posts.stream().map(post -> post.recorder().encoding()).filter(Objects::nonNull),
                        allAscii ? Stream.empty() : CODE_PAGES.stream().filter(Charset::isSupported))
                .distinct()
                .toList();
    }

    private static List<Post> posts(Line line, End end, @Nullable String tap, Terminal terminal) {
        return terminal.recorders().stream()
                .map(recorder -> new Post(line, end, tap, terminal.station(), recorder))
                .toList();
    }

    /** A name without what people and recorders vary: letter case, padding, and full-width or composed forms. */
    static String loose(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .strip()
                .replaceAll("\\s+", " ")
                .toLowerCase(Locale.ROOT);
    }

    /** Where the detected encoding leaves a name of the grid unfound, the one that finds the most is taken. */
    RecorderMatch find(RecordData data, Hints hints) {
        Optional<RecorderMatch> best = match(data, hints);
        if (hints.encoding() == null && !encodings.isEmpty()) {
            long unfound =
                    best.map(match -> unfoundChannels(data, hints, match)).orElse(Long.MAX_VALUE);
            for (int i = 0; unfound > 0 && i < encodings.size(); i++) {
                Optional<RecorderMatch> other = matchIn(encodings.get(i), data, hints);
                long fewer =
                        other.map(match -> unfoundChannels(data, hints, match)).orElse(Long.MAX_VALUE);
                if (fewer < unfound) {
                    best = other;
                    unfound = fewer;
                }
            }
        }
        return best.orElseThrow(() -> unknown(data.origin(hints), hints));
    }

    /** The device ids that a record may be found by: an origin that is not ASCII reads otherwise in each code page. */
    List<String> devices(RecordData data, Hints hints) {
        Origin origin = data.origin(hints);
        Set<String> devices = new TreeSet<>(Set.of(loose(origin.device())));
        if (!(origin.station() + origin.device()).chars().allMatch(c -> c < 0x80)) {
            Stream.concat(encodings.stream(), CODE_PAGES.stream().filter(Charset::isSupported))
                    .forEach(encoding -> deviceIn(encoding, data, hints).ifPresent(devices::add));
        }
        return List.copyOf(devices);
    }

    private static Optional<String> deviceIn(String encoding, RecordData data, Hints hints) {
        try {
            return Optional.of(loose(data.origin(hints.withEncoding(encoding)).device()));
        } catch (RefusedException e) {
            return Optional.empty();
        }
    }

    /** All in the grid that decides whether a record of one of these devices is refused. */
    String basis(List<String> devices) {
        List<List<?>> posts = devices.stream()
                .flatMap(device -> byId.getOrDefault(device, List.of()).stream())
                .<List<?>>map(post -> Arrays.asList(
                        post.recorder(), post.line().kind(), post.line().poleKv()))
                .toList();
        // While no recorder fits, only an encoding that the devices were not read in can make one fit.
        List<String> tried = encodings.stream()
                .filter(encoding -> !posts.isEmpty() || !CODE_PAGES.contains(encoding))
                .toList();
        return ContentId.digest(List.of(posts, tried).toString().getBytes(StandardCharsets.UTF_8));
    }

    private Optional<RecorderMatch> match(RecordData data, Hints hints) {
        List<Post> found = matching(data.origin(hints), hints);
        return recorderCount(found) == 1
                ? Optional.of(new RecorderMatch(
                        found,
                        hints.encoding() == null ? found.get(0).recorder().encoding() : hints.encoding()))
                : Optional.empty();
    }

    /** Never against the encoding that the grid states for the recorder. */
    private Optional<RecorderMatch> matchIn(String encoding, RecordData data, Hints hints) {
        try {
            return match(data, hints.withEncoding(encoding))
                    .filter(match -> Objects.requireNonNullElse(
                                    match.posts().get(0).recorder().encoding(), encoding)
                            .equals(encoding));
        } catch (RefusedException e) {
            // A wrong two-byte code page swallows commas.
            return Optional.empty();
        }
    }

    private static long unfoundChannels(RecordData data, Hints hints, RecorderMatch match) {
        Set<String> names = data.channelNames(hints.withEncoding(match.encoding())).stream()
                .map(RecorderLookup::loose)
                .collect(Collectors.toSet());
        return match.posts().stream()
                .flatMap(post -> post.recorder().channels().keySet().stream())
                .filter(name -> !names.contains(loose(name)))
                .count();
    }

    private RefusedException unknown(Origin origin, Hints hints) {
        String who = "Recorder " + quote(origin.device())
                + (origin.station().isEmpty() ? "" : " of station " + quote(origin.station()));
        String nameIt = "the recorder with --recorder, the parameter recorder or the header bewley-recorder.";
        long fitting = recorderCount(matching(origin, hints));
        String reason;
        if (fitting > 1) {
            reason = who + " fits " + fitting
                    + " recorders in the grid file. Give each the station name that its records carry.";
        } else if (origin.device().isEmpty()) {
            reason = "The record does not name its recorder. State " + nameIt;
        } else {
            reason = who + " is not in the grid file. Add it to the recorders of a terminal"
                    + (origin.station().isEmpty() ? ", or state " + nameIt : ".");
        }
        return new RefusedException(RefusedException.Kind.UNKNOWN_RECORDER, reason);
    }

    private List<Post> matching(Origin origin, Hints hints) {
        String device = origin.device();
        String station = loose(origin.station());
        Predicate<Recorder> namesStation = recorder ->
                recorder.station() != null && loose(recorder.station()).equals(station);
        List<Post> found = byId.getOrDefault(loose(device), List.of()).stream()
                .filter(post -> hints.recorder() != null
                        || post.recorder().station() == null
                        || namesStation.test(post.recorder()))
                .toList();
        return preferring(
                preferring(found, namesStation), recorder -> recorder.id().equals(device));
    }

    /** Posts of one id are one recorder, unless their station names tell them apart. */
    private static long recorderCount(List<Post> posts) {
        return posts.stream()
                .map(post -> loose(Objects.requireNonNullElse(post.recorder().station(), "")))
                .distinct()
                .count();
    }

    private static List<Post> preferring(List<Post> found, Predicate<Recorder> better) {
        List<Post> best =
                found.stream().filter(post -> better.test(post.recorder())).toList();
        return best.isEmpty() ? found : best;
    }
}
