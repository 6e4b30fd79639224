/** Turns a record and the grid into the analysis window that the methods work on. */
@NullMarked
package org.bewley.engine.normalise;

import org.jspecify.annotations.NullMarked;
