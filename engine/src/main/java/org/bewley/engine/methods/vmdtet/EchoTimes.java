package org.bewley.engine.methods.vmdtet;

import java.util.List;

/**
 * What one terminal's record says.
 *
 * @param firstSample the time of the first front
 * @param echoes the second front, then those that confirm it
 * @param sure whether the mirror-image place is ruled out, or lies within the interval
 */
record EchoTimes(double firstSample, List<TimedEcho> echoes, EchoDistance place, boolean sure) {}
