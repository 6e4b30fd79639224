/** The lines, their terminals and their recorders, as the grid file describes them. */
@NullMarked
package org.bewley.model.grid;

import org.jspecify.annotations.NullMarked;
