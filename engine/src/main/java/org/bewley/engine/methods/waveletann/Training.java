package org.bewley.engine.methods.waveletann;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;

/**
 * A request to train a line's models ahead of need.
 *
 * @param features of the models that are kept; the others are trained only for the report
 * @param faults to simulate for each end
 */
public record Training(Line line, double rateHz, Features features, int faults, long seed) {
    /** Enough for twenty bands, and quick enough to train on first need. Tuned on the simulated training sets. */
    public static final int DEFAULT_FAULTS = 12_000;

    public static final long DEFAULT_SEED = 1;

    /** Fewer leave too few to size an interval; more take minutes and gain nothing. Tuned on the simulated training sets. */
    private static final int LEAST_FAULTS = 500;

    private static final int MOST_FAULTS = 100_000;

    /** Hears of progress, from one thread at a time. A stage begins with none done. */
    @FunctionalInterface
    public interface Listener {
        void progressed(String stage, int done, int total);
    }

    /**
     * One model's result.
     *
     * @param stations whose records it reads: both, on a line that looks the same from each end
     */
    public record Report(List<String> stations, Path file, Map<Features, HeldOut> heldOut) {}

    /** @throws IllegalArgumentException for a rate or a number of faults that is out of range */
    public Training {
        if (!ModelScope.suits(rateHz)) {
            throw new IllegalArgumentException("the rate must be from %d to %d Hz, not %s"
                    .formatted((int) ModelScope.LEAST_HZ, (int) ModelScope.MOST_HZ, rateHz));
        }
        if (faults < LEAST_FAULTS || faults > MOST_FAULTS) {
            throw new IllegalArgumentException(
                    "the number of faults must be from %d to %d, not %d".formatted(LEAST_FAULTS, MOST_FAULTS, faults));
        }
    }

    /**
     * Trains a model for each end that has a recorder.
     *
     * @param file where to keep them, beside its models for other rates; null for the cache
     * @throws ModelException if the line cannot be simulated, or the file holds something else
     */
    public List<Report> run(@Nullable Path file, Listener listener) throws IOException {
        Map<ModelScope, List<String>> stations = stations();
        List<TrainedModel> models = new ArrayList<>(file == null ? List.of() : others(file));
        List<Report> reports = new ArrayList<>();
        for (Map.Entry<ModelScope, List<String>> end : stations.entrySet()) {
            Trainer trainer = new Trainer(end.getKey(), faults, seed, listener);
            Path target = file == null ? ModelStore.SHARED.cached(end.getKey()) : file;
            Map<Features, HeldOut> heldOut = new EnumMap<>(Features.class);
            for (Features kind : Features.values()) {
                TrainedModel model = trainer.fit(kind);
                heldOut.put(kind, trainer.test(model));
                if (kind == features) {
                    models.removeIf(old -> old.viewpoint().equals(model.viewpoint()));
                    models.add(model);
                    ModelFile.write(target, file == null ? List.of(model) : models);
                }
            }
            reports.add(new Report(List.copyOf(end.getValue()), target, heldOut));
        }
        return reports;
    }

    private Map<ModelScope, List<String>> stations() {
        ModelScope.obstacle(line).ifPresent(reason -> {
            throw new ModelException("line " + line.id() + " cannot be trained: " + reason);
        });
        Map<ModelScope, List<String>> stations = new LinkedHashMap<>();
        Stream.of(End.values())
                .filter(end -> !line.terminal(end).recorders().isEmpty())
                .forEach(end -> stations.computeIfAbsent(ModelScope.of(line, end, rateHz), key -> new ArrayList<>())
                        .add(line.terminal(end).station()));
        if (stations.isEmpty()) {
            throw new ModelException(
                    "line " + line.id() + " cannot be trained: add a recorder to one of its terminals");
        }
        return stations;
    }

    /** The models that the file already holds. A file of another kind is never overwritten. */
    private List<TrainedModel> others(Path file) throws IOException {
        if (!Files.exists(file)) {
            return List.of();
        }
        try {
            return ModelFile.read(file);
        } catch (ModelException e) {
            throw new ModelException(
                    file + " exists and is not a model file that this Bewley reads; remove it or name another", e);
        }
    }
}
