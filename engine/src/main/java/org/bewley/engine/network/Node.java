package org.bewley.engine.network;

import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;

/**
 * Where legs meet: a station's bus, a tap's junction or a joint between sections.
 *
 * @param name the station's; for a point within a line, any that is unique there
 * @param scope tells apart nodes of one name
 */
record Node(String name, String scope, boolean station) {
    private static final String AC_BUS = "ac";
    private static final String DC_BUS = "dc";

    /** Waves hardly cross a converter, so a station's AC lines meet at one bus, its pole lines at another, and electrode lines nowhere. */
    static Node station(Line line, String name) {
        String bus = line.kind() == LineKind.AC ? AC_BUS : DC_BUS;
        return new Node(name, line.kind() == LineKind.DC_ELECTRODE ? "electrode " + line.id() : bus, true);
    }

    static Node within(Line line, String name) {
        return new Node(name, line.id(), false);
    }

    /** Whether lines end here in reactors. */
    boolean hasReactors() {
        return station && scope.equals(DC_BUS);
    }
}
