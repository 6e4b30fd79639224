/** Wave fronts timed between samples, and the places on a line whose Bewley lattice explains them. */
@NullMarked
package org.bewley.engine.lattice;

import org.jspecify.annotations.NullMarked;
