package org.bewley.engine.simulation;

import java.util.Set;
import org.bewley.model.grid.Recorder;
import org.bewley.model.recording.Recording;

/**
 * A record as normalising would give it, and the recorder that writes it.
 *
 * @param inverted the channels that are wired with the opposite sign, at any terminal that the record serves
 */
record SimulatedRecord(Recorder recorder, Set<String> inverted, Recording recording) {}
