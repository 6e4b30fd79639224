/** The grid file and its tower tables. */
@NullMarked
package org.bewley.engine.formats.grid;

import org.jspecify.annotations.NullMarked;
