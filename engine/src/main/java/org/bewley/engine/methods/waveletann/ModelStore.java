package org.bewley.engine.methods.waveletann;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;

/** Finds a line's model: in the file that the grid names, or in the cache, or by training it. Thread-safe. */
final class ModelStore {
    /** Part of every cached file's name. Raise it when the simulator or the training gets better, so that caches are filled anew. */
    private static final int REVISION = 2;

    /** The store of every method in this process, as a process can hold a file's lock only once. */
    static final ModelStore SHARED = new ModelStore(
            cacheFolder(System::getenv),
            Training.DEFAULT_FAULTS,
            message -> System.getLogger(ModelStore.class.getName()).log(Level.INFO, message));

    /** A file as it was when it was read. */
    private record Contents(long modifiedMs, List<TrainedModel> models) {}

    private final Path cache;
    private final int faults;
    private final Consumer<String> messages;
    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private final Map<Path, Contents> files = new ConcurrentHashMap<>();
    private final Map<ModelScope, Object> turns = new ConcurrentHashMap<>();
    private final Map<ModelScope, TrainedModel> unsaved = new ConcurrentHashMap<>();

    ModelStore(Path cache, int faults, Consumer<String> messages) {
        this.cache = cache;
        this.faults = faults;
        this.messages = messages;
    }

    static Path cacheFolder(UnaryOperator<@Nullable String> environment) {
        return variable(environment, "BEWLEY_CACHE")
                .or(() -> variable(environment, "XDG_CACHE_HOME").map(folder -> folder.resolve("bewley")))
                .orElseGet(() -> variable(environment, "HOME")
                        .orElseGet(() -> Path.of(System.getProperty("user.home")))
                        .resolve(".cache/bewley"))
                .resolve("models");
    }

    Path cached(ModelScope viewpoint) {
        return cache.resolve(UUID.nameUUIDFromBytes((REVISION + Json.write(viewpoint)).getBytes(UTF_8)) + ".json");
    }

    TrainedModel find(Line line, End end, double rateHz) {
        ModelScope viewpoint = ModelScope.of(line, end, rateHz);
        return named(line, viewpoint, ModelScope.alongRoute(line, end, rateHz))
                .or(() -> kept(viewpoint))
                .orElseGet(() -> {
                    synchronized (turns.computeIfAbsent(viewpoint, key -> new Object())) {
                        return kept(viewpoint).orElseGet(() -> trainOnce(line, viewpoint));
                    }
                });
    }

    private Optional<TrainedModel> named(Line line, ModelScope viewpoint, ModelScope older) {
        String file = line.settings().model();
        if (file == null) {
            return Optional.empty();
        }
        Optional<TrainedModel> model = in(Path.of(file), viewpoint).or(() -> in(Path.of(file), older));
        if (model.isEmpty()) {
            sayOnce(
                    "%s has no model for line %s as it is now described, at %d Hz, so the cache is used; 'bewley train' writes one"
                            .formatted(file, line.id(), Math.round(viewpoint.rateHz())));
        }
        return model;
    }

    private Optional<TrainedModel> kept(ModelScope viewpoint) {
        return in(cached(viewpoint), viewpoint).or(() -> Optional.ofNullable(unsaved.get(viewpoint)));
    }

    /** Other processes wait at the lock, and then find the file. */
    private TrainedModel trainOnce(Line line, ModelScope viewpoint) {
        Path file = cached(viewpoint);
        TrainedModel model = null;
        try (FileChannel lock = FileChannel.open(
                Files.createDirectories(cache).resolve(file.getFileName() + ".lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
            lock.lock();
            Optional<TrainedModel> meanwhile = in(file, viewpoint);
            if (meanwhile.isPresent()) {
                return meanwhile.get();
            }
            model = train(line, viewpoint, "; it will be kept in " + file);
            ModelFile.write(file, List.of(model));
            return model;
        } catch (IOException e) {
            sayOnce("models cannot be kept in " + cache + " (" + e
                    + "); set BEWLEY_CACHE to a folder that can be written");
            TrainedModel trained = model == null ? train(line, viewpoint, "") : model;
            unsaved.put(viewpoint, trained);
            return trained;
        }
    }

    private TrainedModel train(Line line, ModelScope viewpoint, String where) {
        messages.accept("training a wavelet-ann model for line %s at %d Hz on %d simulated faults%s"
                .formatted(line.id(), Math.round(viewpoint.rateHz()), faults, where));
        return new Trainer(viewpoint, faults, Training.DEFAULT_SEED, (stage, done, total) -> {}).fit(Features.TILED);
    }

    /** A file is read again only when it has changed. */
    private Optional<TrainedModel> in(Path file, ModelScope viewpoint) {
        long modifiedMs = file.toFile().lastModified();
        Contents contents = files.compute(
                file,
                (key, known) -> known != null && known.modifiedMs() == modifiedMs
                        ? known
                        : new Contents(modifiedMs, read(file)));
        return contents.models().stream()
                .filter(model -> model.viewpoint().equals(viewpoint))
                .findFirst();
    }

    private List<TrainedModel> read(Path file) {
        try {
            return Files.exists(file) ? ModelFile.read(file) : List.of();
        } catch (ModelException e) {
            sayOnce(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            sayOnce(file + " cannot be read (" + e + "); check its permissions");
        }
        return List.of();
    }

    private void sayOnce(String message) {
        if (said.add(message)) {
            messages.accept(message);
        }
    }

    private static Optional<Path> variable(UnaryOperator<@Nullable String> environment, String name) {
        return Optional.ofNullable(environment.apply(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }
}
