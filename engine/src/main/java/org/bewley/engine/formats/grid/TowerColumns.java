package org.bewley.engine.formats.grid;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the columns of a tower table hold. Headings are compared without case, spaces and punctuation. */
final class TowerColumns {

    /** Of several headings for one fact, the earliest here counts. New ones go last, so that no table changes. */
    enum Fact {
        NAME(
                "tower",
                "tower towername towerno towernumber towerid name structure pylon mast 杆塔 杆塔号 塔号 опора structureno"
                        + " structurenumber structurename structureid strno str pylonno mastnr 杆塔编号 杆号 номеропоры",
                ""),
        KM("km", "km distancekm chainagekm routekm kilometre kilometres kilometer kilometers 距离km 里程km км", ""),
        METRES("m", "m distancem chainagem metres meters 距离m 里程m", ""),
        MILES("miles", "mi mile miles milepost mileage", ""),
        FEET("feet", "ft feet", ""),
        DISTANCE("distance", "", DISTANCES),
        /** Its cells must show their unit. */
        CHAINAGE("chainage", DISTANCES, ""),
        SPAN_AHEAD("span ahead", "", "spanahead aheadspan forwardspan spantonext nextspan distancetonext 大号侧档距"),
        SPAN_BACK("span back", "", "spanback backspan spanfromprevious previousspan distancefromprevious 小号侧档距"),
        SPAN("span", "", "span spanlength 档距 пролет пролёт длинапролета"),
        LATITUDE("latitude", "latitude lat latitudedeg latdeg latitudedegrees 纬度 широта", ""),
        LONGITUDE("longitude", "longitude lon long lng longitudedeg londeg longitudedegrees 经度 долгота", ""),
        /** Like {@link #X}, it counts only if it holds degrees. */
        Y("Y", "latitudedms latdms latitudedd latdd latitudewgs84 latituden gpslatitude 北纬 y pointy ycoord", ""),
        X(
                "X",
                "longitudedms londms longdms longitudedd londd longdd longitudewgs84 longitudee gpslongitude 东经 x"
                        + " pointx xcoord",
                ""),
        ELEVATION("elevationM", "", "elevation elev altitude groundelevation 高程 海拔 отметка z"),
        SAG("sagM", "", "sag 弧垂"),
        CONDUCTOR("conductorM", "", "conductor conductorlength 线长");

        private final String title;
        private final String headings;
        private final String beforeUnit;

        Fact(String title, String headings, String beforeUnit) {
            this.title = title;
            this.headings = headings;
            this.beforeUnit = beforeUnit;
        }

        /** As the manual spells it. */
        String title() {
            return title;
        }
    }

    /** @param unit null where the heading names none */
    record Column(Fact fact, int index, @Nullable LengthUnit unit) {}

    private record Meaning(Fact fact, int rank, @Nullable LengthUnit unit) {}

    private static final String DISTANCES =
            "distance dist chainage station stationing route cumulativedistance 距离 里程 桩号 累距 пикет расстояние";

    private static final Map<Fact, LengthUnit> UNITS = Map.of(
            Fact.KM,
            LengthUnit.KM,
            Fact.METRES,
            LengthUnit.METRE,
            Fact.MILES,
            LengthUnit.MILE,
            Fact.FEET,
            LengthUnit.FOOT);

    private static final Map<String, Meaning> MEANINGS = meanings();

    private final Map<Fact, Column> columns = new EnumMap<>(Fact.class);
    private final Map<Fact, Integer> ranks = new EnumMap<>(Fact.class);
    private String origin = "";

    /** @param stations those that a heading such as "km from Alder" may name */
    TowerColumns(List<String> headings, List<String> stations) {
        List<String> plain = headings.stream().map(Spelling::plain).toList();
        for (int i = 0; i < plain.size(); i++) {
            add(MEANINGS.get(plain.get(i)), i);
        }
        for (int i = 0;
                i < plain.size() && columns.containsKey(Fact.NAME) && distance().isEmpty();
                i++) {
            for (String station : stations) {
                String heading = plain.get(i);
                String rest = heading.replace("from" + Spelling.plain(station), "");
                if (!rest.equals(heading) && MEANINGS.containsKey(rest)) {
                    add(MEANINGS.get(rest), i);
                    origin = station;
                }
            }
        }
    }

    private void add(@Nullable Meaning meaning, int index) {
        if (meaning != null && meaning.rank() < ranks.getOrDefault(meaning.fact(), Integer.MAX_VALUE)) {
            ranks.put(meaning.fact(), meaning.rank());
            columns.put(meaning.fact(), new Column(meaning.fact(), index, meaning.unit()));
        }
    }

    /** The column of the first of these facts that has one. */
    Optional<Column> first(Fact... facts) {
        return List.of(facts).stream().filter(columns::containsKey).findFirst().map(columns::get);
    }

    /** The distances from the line's start, under a heading that names their unit. */
    Optional<Column> distance() {
        return first(Fact.KM, Fact.METRES, Fact.MILES, Fact.FEET, Fact.DISTANCE);
    }

    Optional<Column> span() {
        return first(Fact.SPAN_AHEAD, Fact.SPAN_BACK, Fact.SPAN);
    }

    /** The station that the heading of the distances names; empty if none. */
    String origin() {
        return origin;
    }

    boolean namesAndPlacesTowers() {
        return columns.containsKey(Fact.NAME)
                && distance()
                        .or(this::span)
                        .or(() -> first(Fact.CHAINAGE, Fact.LATITUDE, Fact.Y))
                        .isPresent();
    }

    private static Map<String, Meaning> meanings() {
        Map<String, Meaning> meanings = new HashMap<>();
        for (Fact fact : Fact.values()) {
            for (String heading : words(fact.headings)) {
                meanings.putIfAbsent(heading, new Meaning(fact, meanings.size(), UNITS.get(fact)));
            }
            for (LengthUnit unit : LengthUnit.values()) {
                for (String stem : words(fact.beforeUnit)) {
                    for (String spelling : unit.spellings()) {
                        meanings.putIfAbsent(stem + spelling, new Meaning(fact, meanings.size(), unit));
                        meanings.putIfAbsent(stem + "in" + spelling, new Meaning(fact, meanings.size(), unit));
                    }
                }
            }
        }
        return meanings;
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }
}
