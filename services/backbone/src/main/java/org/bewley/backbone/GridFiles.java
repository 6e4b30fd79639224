package org.bewley.backbone;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.model.grid.Grid;
import org.bewley.model.wire.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A grid with the files that it was read from, to be compared with another. */
record GridFiles(Grid grid, Map<String, byte[]> files) {
    static final GridFiles NONE = new GridFiles(new Grid(List.of()), Map.of());

    /** Equal bytes count too, as an earlier release may have read less from the same files. */
    boolean sameAs(GridFiles other) {
        return meansTheSameAs(other)
                || (!files.isEmpty()
                        && Arrays.deepEquals(
                                files.values().toArray(), other.files.values().toArray()));
    }

    boolean meansTheSameAs(GridFiles other) {
        return Json.write(grid).equals(Json.write(other.grid));
    }

    /** Whether this grid has every change that leads from one grid to another. It may have further ones. */
    boolean hasChanges(GridFiles from, GridFiles to) {
        return sameAs(to) || from.sameAs(to) || hasChanges(linesById(), from.linesById(), to.linesById());
    }

    /** The ids of the lines that were added, changed or removed. */
    List<String> linesChangedFrom(GridFiles base) {
        JsonNode before = base.linesById();
        JsonNode after = linesById();
        return keys(before, after)
                .filter(id -> !before.path(id).equals(after.path(id)))
                .toList();
    }

    private static boolean hasChanges(JsonNode own, JsonNode from, JsonNode to) {
        if (from.equals(to) || own.equals(to)) {
            return true;
        }
        if (own.isObject() && from.isObject() && to.isObject()) {
            return keys(from, to).allMatch(key -> hasChanges(own.path(key), from.path(key), to.path(key)));
        }
        return Stream.of(own, from, to).allMatch(list -> list.isArray() && list.size() == to.size())
                && IntStream.range(0, to.size()).allMatch(i -> hasChanges(own.path(i), from.path(i), to.path(i)));
    }

    private static Stream<String> keys(JsonNode one, JsonNode other) {
        return Stream.concat(one.propertyNames().stream(), other.propertyNames().stream())
                .distinct();
    }

    private JsonNode linesById() {
        ObjectNode lines = Json.mapper().createObjectNode();
        grid.lines().forEach(line -> lines.set(line.id(), Json.mapper().valueToTree(line)));
        return lines;
    }
}
