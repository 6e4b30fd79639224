package org.bewley.engine.methods.waveletann;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.bewley.engine.Lines;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Section;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelStoreTest {
    private static final Path VERSION_1 = Fixtures.path("model-v1.json");

    private final List<String> messages = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @Test
    void aVersion1FileStillGivesItsAnswers() throws IOException {
        VoltageDrop input = Fixtures.read("model-v1-answers.json", "input", VoltageDrop.class);
        assertThat(ModelFile.read(VERSION_1).stream()
                        .map(model -> model.guess(input))
                        .toList())
                .usingRecursiveComparison()
                .withComparatorForType(
                        Comparator.comparingLong((Double value) -> Math.round(1e4 * value)), Double.class)
                .isEqualTo(
                        List.of(Fixtures.read("model-v1-answers.json", "guesses", TrainedModel.NetworkOutput[].class)));
    }

    @Test
    void usesTheFileThatTheGridNamesWithoutTraining() {
        assertThat(find(store(), naming(Lines.overhead(), VERSION_1)).bands()).hasSize(2);
        assertThat(messages).isEmpty();
    }

    @Test
    void trainsAnewWhenTheLinesDescriptionHasChanged() {
        Line longer = Lines.of("overhead", 160, Lines.MONOPOLE, new Section(141, null, Lines.TOWER, null));
        assertThat(find(store(), naming(longer, VERSION_1)).viewpoint().sections())
                .isEqualTo(ConductorProfile.of(longer).straightened().sections());
        assertThat(messages)
                .satisfiesExactly(
                        first -> assertThat(first).contains("has no model for line overhead"),
                        second -> assertThat(second).startsWith("training"));
    }

    @Test
    void trainsOnceForManyThreadsAndForLaterRuns() {
        ModelStore store = store();
        Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> find(store, Lines.overhead()), task -> new Thread(task).start()))
                .limit(4)
                .toList()
                .forEach(CompletableFuture::join);
        find(store(), Lines.overhead());
        assertThat(messages).singleElement().asString().startsWith("training");
    }

    @Test
    void replacesADamagedCacheWithTheSameModel() throws IOException {
        TrainedModel first = find(store(), Lines.overhead());
        Path file = store().cached(first.viewpoint());
        Files.writeString(file, Files.readString(file).substring(0, 5000));
        find(store(), Lines.overhead());
        assertThat(Json.write(ModelFile.read(file))).isEqualTo(Json.write(List.of(first)));
    }

    @Test
    void keepsTheModelInMemoryWhenTheCacheCannotBeWritten() throws IOException {
        ModelStore store = new ModelStore(Files.createFile(folder.resolve("file")), 300, messages::add);
        assertThat(find(store, Lines.overhead())).isSameAs(find(store, Lines.overhead()));
        assertThat(messages).hasSize(2).anyMatch(message -> message.contains("BEWLEY_CACHE"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "lines: []",
                "[1]",
                "{\"format\":\"bewley-wavelet-ann\",\"version\":2,\"models\":[]}",
                "{\"format\":\"bewley-wavelet-ann\",\"version\":1,\"models\":[{}]}",
                "{\"format\":\"bewley-wavelet-ann\",\"version\":1,\"models\":[null]}"
            })
    void refusesAFileThatItCannotUse(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("model.json"), text);
        assertThatThrownBy(() -> ModelFile.read(file))
                .isInstanceOf(ModelException.class)
                .hasMessageContainingAll("model.json", "bewley train");
    }

    @Test
    void theCacheFollowsTheEnvironment() {
        assertThat(ModelStore.cacheFolder(Map.of("BEWLEY_CACHE", "/a", "XDG_CACHE_HOME", "/b")::get))
                .isEqualTo(Path.of("/a/models"));
        assertThat(ModelStore.cacheFolder(Map.of("XDG_CACHE_HOME", "/b", "HOME", "/c")::get))
                .isEqualTo(Path.of("/b/bewley/models"));
        assertThat(ModelStore.cacheFolder(Map.of("HOME", "/c")::get)).isEqualTo(Path.of("/c/.cache/bewley/models"));
    }

    private ModelStore store() {
        return new ModelStore(folder, 300, messages::add);
    }

    private static TrainedModel find(ModelStore store, Line line) {
        return store.find(line, End.FIRST, 10e3);
    }

    private static Line naming(Line line, Path model) {
        return new Line(
                line.id(),
                null,
                line.kind(),
                line.poleKv(),
                line.sections(),
                line.terminals(),
                List.of(),
                new LineSettings(null, model.toString()));
    }
}
