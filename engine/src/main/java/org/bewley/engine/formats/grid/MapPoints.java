package org.bewley.engine.formats.grid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bewley.engine.formats.text.Numerals;
import org.bewley.model.wire.Json;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/** Reads the points of a KML or GeoJSON file as a table, with a column for each of their attributes. */
final class MapPoints {
    /** The heading of the third coordinate. An attribute that gives the elevation outranks it. */
    private static final String HEIGHT = "Z (m)";

    private record Point(int line, Map<String, String> cells) {}

    private final List<Point> points = new ArrayList<>();
    private final Set<String> headings = new LinkedHashSet<>(List.of("latitude", "longitude"));
    private final Mistakes mistakes;

    private MapPoints(Mistakes mistakes) {
        this.mistakes = mistakes;
    }

    static Sheet ofKml(byte[] kml, Mistakes mistakes) {
        MapPoints map = new MapPoints(mistakes);
        XmlElement.each(kml, "Placemark", mistakes, map::addPlacemark);
        return map.sheet();
    }

    static Sheet ofGeoJson(String text, Mistakes mistakes) {
        MapPoints map = new MapPoints(mistakes);
        try (JsonParser json = Json.mapper().createParser(text)) {
            json.nextToken();
            while (json.nextToken() == JsonToken.PROPERTY_NAME) {
                boolean features = json.currentName().equals("features");
                if (json.nextToken() == JsonToken.START_ARRAY && features) {
                    while (json.nextToken() != JsonToken.END_ARRAY) {
                        int line = json.currentTokenLocation().getLineNr();
                        JsonNode feature = json.readValueAsTree();
                        if (feature != null) {
                            map.addFeature(line, feature);
                        }
                    }
                }
                json.skipChildren();
            }
        } catch (JacksonException e) {
            throw mistakes.fatal(
                    e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr()),
                    "is damaged or incomplete GeoJSON; export it again");
        }
        return map.sheet();
    }

    private void addPlacemark(XmlElement placemark) {
        placemark.all("Point").findFirst().ifPresent(point -> {
            Map<String, String> cells = new LinkedHashMap<>();
            placemark.all("Data").forEach(data -> cells.put(data.attribute("name"), data.textOf("value")));
            placemark.all("SimpleData").forEach(data -> cells.put(data.attribute("name"), data.text()));
            if (!placemark.textOf("name").isBlank()) {
                cells.put("name", placemark.textOf("name"));
            }
            // A height above the ground is no elevation.
            boolean relative = point.textOf("altitudeMode").contains("relative");
            List<String> position = List.of(point.textOf("coordinates").split(",", 4));
            add(placemark.line(), cells, relative && position.size() > 2 ? position.subList(0, 2) : position);
        });
    }

    private void addFeature(int line, JsonNode feature) {
        JsonNode geometry = feature.path("geometry");
        String type = text(geometry.path("type"));
        JsonNode coordinates = geometry.path("coordinates");
        if (type.equals("Point") || (type.equals("MultiPoint") && coordinates.size() == 1)) {
            Map<String, String> cells = new LinkedHashMap<>();
            feature.path("properties").properties().forEach(entry -> cells.put(entry.getKey(), text(entry.getValue())));
            JsonNode position = type.equals("Point") ? coordinates : coordinates.path(0);
            add(line, cells, position.valueStream().map(MapPoints::text).toList());
        }
    }

    private static String text(JsonNode value) {
        return value.isValueNode() && !value.isNull() ? value.asString() : "";
    }

    /** @param position longitude, latitude and perhaps a height, in both formats */
    private void add(int line, Map<String, String> cells, List<String> position) {
        cells.put("longitude", position.isEmpty() ? "" : position.get(0));
        cells.put("latitude", position.size() < 2 ? "" : position.get(1));
        // Programs write a height of zero where they know none.
        String height = position.size() < 3 ? "" : position.get(2).strip();
        if (Numerals.isNumber(height) && !height.matches("[-0.]+")) {
            cells.put(HEIGHT, height);
        }
        cells.replaceAll((heading, cell) -> Sheet.cell(cell));
        headings.addAll(cells.keySet());
        points.add(new Point(line, cells));
        Sheet.requireRoom((long) points.size() * headings.size(), mistakes);
    }

    private Sheet sheet() {
        if (points.isEmpty()) {
            throw mistakes.fatal(
                    0, "has no points; export each tower as a point with its name, not the route as a line");
        }
        // One height for every tower only lifts the markers.
        if (points.stream().map(point -> point.cells().get(HEIGHT)).distinct().count() == 1) {
            headings.remove(HEIGHT);
        }
        List<CsvRow> rows = new ArrayList<>();
        rows.add(new CsvRow(1, headings.stream().map(Sheet::cell).toList()));
        for (Point point : points) {
            rows.add(new CsvRow(
                    point.line(),
                    headings.stream()
                            .map(heading -> point.cells().getOrDefault(heading, ""))
                            .toList()));
        }
        return new Sheet("", rows);
    }
}
