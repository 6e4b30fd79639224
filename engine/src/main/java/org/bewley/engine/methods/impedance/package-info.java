/** Locates a fault on an AC line from the phasors of the power frequency, at one end or two. */
@NullMarked
package org.bewley.engine.methods.impedance;

import org.jspecify.annotations.NullMarked;
