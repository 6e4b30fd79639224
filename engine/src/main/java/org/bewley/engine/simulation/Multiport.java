package org.bewley.engine.simulation;

import java.util.HashMap;
import java.util.Map;
import org.bewley.engine.signal.Spectrum;

/** A linear network, as the response at each port to a unit drive at each other. */
interface Multiport {
    Spectrum between(Port read, Port driven);

    /**
     * This network with an impedance across one port. That port then takes a voltage in series with the impedance, and
     * gives the current that enters the network through it.
     */
    default Multiport closing(Port port, Spectrum ohm) {
        Spectrum siemens = between(port, port).plus(ohm).inverse();
        Map<Port, Spectrum> rows = new HashMap<>();
        Map<Port, Spectrum> columns = new HashMap<>();
        return (read, driven) -> {
            Spectrum amps = driven.equals(port)
                    ? siemens
                    : columns.computeIfAbsent(driven, it -> between(port, it).times(siemens, -1));
            if (read.equals(port)) {
                return amps;
            }
            Spectrum caused =
                    rows.computeIfAbsent(read, it -> between(it, port)).times(amps);
            return driven.equals(port) ? caused : caused.plus(between(read, driven));
        };
    }
}
