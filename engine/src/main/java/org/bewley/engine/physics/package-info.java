/**
 * A line in the Laplace domain: two frequency-dependent modes that meet only at a fault, between linear boundaries. Values are SI
 * unless their names say otherwise.
 */
@NullMarked
package org.bewley.engine.physics;

import org.jspecify.annotations.NullMarked;
