package org.bewley.engine.simulation;

import org.bewley.engine.physics.Coupling;
import org.bewley.model.grid.End;

/**
 * A place where the network can be driven and read. A port takes a current and gives a voltage, unless its site says
 * otherwise. Two ports are equal only if they are the same, since a fault and a stroke may share a place.
 */
final class Port {
    /** Where a port is. */
    enum Site {
        /** The incident's point on the line. */
        LINE,
        TERMINAL,
        /** The converter's bus, behind the reactor. */
        BUS,
        /** In series with the reactor: it takes a voltage, and gives the current towards the line. */
        REACTOR,
        /** It only gives the current from a terminal into the line. */
        LINE_CURRENT
    }

    /** @param end of the station; for {@link Site#LINE} it does not count */
    record Place(Site site, End end) {}

    private final Place place;
    private final Coupling coupling;

    Port(Site site, End end, Branch branch) {
        place = new Place(site, end);
        coupling = branch.couplingTo(Branch.of(branch.shares().length, 0));
    }

    static Port onLine(Branch branch) {
        return new Port(Site.LINE, End.FIRST, branch);
    }

    Place place() {
        return place;
    }

    Coupling coupling() {
        return coupling;
    }
}
