package org.bewley.engine.methods.waveletann;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bewley.engine.formats.WholeFile;
import org.bewley.model.wire.Json;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Models as JSON. Each holds the description that it was trained for. */
record ModelFile(String format, int version, List<TrainedModel> models) {
    private static final String FORMAT = "bewley-wavelet-ann";
    private static final int VERSION = 1;

    /** Several times the largest file that training writes. */
    private static final long MOST_BYTES = 64L << 20;

    /** @throws ModelException if the file is not one that this version can use */
    static List<TrainedModel> read(Path file) throws IOException {
        String cure = "; remove it and run 'bewley train'";
        if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
            throw new ModelException(file + " is not a model file" + cure);
        }
        try {
            JsonNode tree = Json.mapper().readTree(Files.readAllBytes(file));
            if (!tree.path("format").asString("").equals(FORMAT)
                    || !tree.path("models").isArray()) {
                throw new ModelException(file + " is not a model file" + cure);
            }
            int version = tree.path("version").asInt(0);
            if (version != VERSION) {
                throw new ModelException(
                        file + " has version " + version + ", and this Bewley reads version " + VERSION + cure);
            }
            return Json.mapper().treeToValue(tree, ModelFile.class).models();
        } catch (JacksonException e) {
            throw new ModelException(file + " is damaged or not a model file" + cure, e);
        }
    }

    static void write(Path file, List<TrainedModel> models) throws IOException {
        WholeFile.write(file, (Json.write(new ModelFile(FORMAT, VERSION, models)) + "\n").getBytes(UTF_8));
    }

    ModelFile {
        models = List.copyOf(models);
    }
}
