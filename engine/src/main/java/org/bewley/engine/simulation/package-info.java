/** Simulated records of any incident on a described line. */
@NullMarked
package org.bewley.engine.simulation;

import org.jspecify.annotations.NullMarked;
