package org.bewley.engine.formats.grid;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;

/** The signs of the terminal from which a table is measured. */
final class TowerDirection {
    /** So many towers cannot stand on a cable by a surveyor's rounding. */
    private static final int TOWERS_ON_CABLE = 3;

    private TowerDirection() {}

    /** Whether the heading, the names of the end towers or the place of a cable say that the table starts at this end. */
    static boolean startsAt(End end, Line line, List<Tower> towers, String origin) {
        String near = line.terminal(end).station();
        String far = line.terminal(end == End.FIRST ? End.SECOND : End.FIRST).station();
        if (!origin.isEmpty()) {
            return origin.equals(near);
        }
        String first = towers.get(0).name();
        String last = towers.get(towers.size() - 1).name();
        // Where every tower bears the line's name, a station in it says nothing.
        boolean named = (names(first, near) && !names(last, near) && !names(first, far))
                || (names(last, far) && !names(first, far) && !names(last, near));
        long onCable = onCable(line, towers, end);
        long otherwise = onCable(line, towers, end == End.FIRST ? End.SECOND : End.FIRST);
        return named || (onCable < TOWERS_ON_CABLE && otherwise >= onCable + TOWERS_ON_CABLE);
    }

    /** A station of one or two letters would be found in names such as A-12. */
    private static boolean names(String tower, String station) {
        boolean distinct = station.length() > 2 || station.chars().anyMatch(Character::isIdeographic);
        return tower.equalsIgnoreCase(station)
                || (distinct
                        && Pattern.compile("(?<![a-z])" + Pattern.quote(station.toLowerCase(Locale.ROOT)) + "(?![a-z])")
                                .matcher(tower.toLowerCase(Locale.ROOT))
                                .find());
    }

    private static long onCable(Line line, List<Tower> towers, End from) {
        return towers.stream()
                .filter(tower ->
                        line.sectionAt(line.measuredFrom(from, tower.km())).cable() != null)
                .count();
    }
}
