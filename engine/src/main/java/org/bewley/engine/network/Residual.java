package org.bewley.engine.network;

import org.bewley.model.recording.Arrival;

/**
 * How one recorder's first front fits the best explanation.
 *
 * @param us its time less the expected one
 * @param used whether that explanation believes it
 * @param wrongProbability how probably its time is wrong, over all explanations
 */
public record Residual(Arrival arrival, double us, boolean used, double wrongProbability) {}
