package org.bewley.gateway.events;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bewley.model.event.EventLink;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.grid.Tower;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;

/** An event and its review, flattened into the columns of a table or the properties of a map's feature. */
record ExportRow(FaultEvent event, Review review) {
    private record Field(String name, Function<ExportRow, Optional<?>> value) {}

    record Feature(String type, String id, @Nullable Point geometry, Map<String, @Nullable Object> properties) {}

    record Point(String type, List<Double> coordinates) {}

    private static final List<Field> COLUMNS = List.of(
            ofEvent("id", FaultEvent::id),
            ofEvent("revision", FaultEvent::revision),
            ofEvent("status", FaultEvent::status),
            ofEvent("line", FaultEvent::line),
            ofEvent("time", FaultEvent::time),
            ofEvent("verdict", FaultEvent::verdict),
            ofEvent("faultType", FaultEvent::faultType),
            ofEvent("faultOhms", FaultEvent::faultOhms),
            ofEvent("beyondStation", FaultEvent::beyondStation),
            new Field("fromStation", row -> row.location().map(Location::fromStation)),
            new Field("distanceKm", row -> row.location().map(Location::distanceKm)),
            new Field("lowKm", row -> row.location().map(Location::lowKm)),
            new Field("highKm", row -> row.location().map(Location::highKm)),
            new Field("toStation", row -> row.location().map(Location::toStation)),
            new Field("remainingKm", row -> row.location().map(Location::remainingKm)),
            new Field("section", row -> row.location().map(Location::section)),
            new Field(
                    "alternatives",
                    row -> row.location().map(place -> place.alternatives().size())),
            new Field("tower", row -> row.tower().map(Tower::name)),
            new Field("latitude", row -> row.tower().map(Tower::latitude)),
            new Field("longitude", row -> row.tower().map(Tower::longitude)),
            ofEvent(
                    "warnings",
                    event -> event.warnings().stream()
                            .map(Warning::code)
                            .distinct()
                            .collect(Collectors.joining(" "))),
            new Field("acknowledgedBy", row -> row.acknowledgement().map(Review.Acknowledgement::by)),
            new Field("acknowledgedAt", row -> row.acknowledgement().map(Review.Acknowledgement::at)),
            new Field("acknowledgementNote", row -> row.acknowledgement().map(Review.Acknowledgement::note)),
            new Field("foundKm", row -> row.finding().map(Review.Finding::distanceKm)),
            new Field("foundTower", row -> row.finding().map(Review.Finding::tower)),
            new Field("findingNote", ExportRow::crewNote),
            new Field(
                    "patrolFromTower",
                    row -> row.patrol().map(towers -> towers.from().name())),
            new Field(
                    "patrolToTower",
                    row -> row.patrol().map(towers -> towers.to().name())),
            ofEvent("faultPhases", FaultEvent::faultPhases),
            new Field("tap", row -> row.location().map(Location::tap)),
            new Field("causedByEvent", row -> row.cause().map(EventLink::id)),
            new Field("causedByLine", row -> row.cause().map(EventLink::line)),
            new Field("foundTap", row -> row.finding().map(Review.Finding::tap)),
            new Field("nothingFound", row -> row.emptyPatrol().map(patrol -> true)));

    static List<String> names() {
        return COLUMNS.stream().map(Field::name).toList();
    }

    Map<String, @Nullable Object> values() {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        COLUMNS.forEach(
                column -> values.put(column.name(), column.value().apply(this).orElse(null)));
        return values;
    }

    /** At the nearest tower. */
    Feature feature() {
        Optional<Point> point = tower().map(Tower::longitude)
                .flatMap(east -> tower().map(Tower::latitude).map(north -> new Point("Point", List.of(east, north))));
        return new Feature("Feature", event.id(), point.orElse(null), values());
    }

    private static Field ofEvent(String name, Function<FaultEvent, @Nullable Object> value) {
        return new Field(name, row -> Optional.ofNullable(value.apply(row.event())));
    }

    private Optional<Location> location() {
        return Optional.ofNullable(event.location());
    }

    private Optional<Tower> tower() {
        return location().map(Location::tower);
    }

    private Optional<Review.Acknowledgement> acknowledgement() {
        return Optional.ofNullable(review.acknowledgement());
    }

    private Optional<Review.Finding> finding() {
        return Optional.ofNullable(review.finding());
    }

    private Optional<Review.EmptyPatrol> emptyPatrol() {
        return Optional.ofNullable(review.nothingFound());
    }

    private Optional<String> crewNote() {
        return finding().map(Review.Finding::note).or(() -> emptyPatrol().map(Review.EmptyPatrol::note));
    }

    private Optional<Location.Patrol> patrol() {
        return location().map(Location::patrol);
    }

    private Optional<EventLink> cause() {
        return Optional.ofNullable(event.causedBy());
    }
}
