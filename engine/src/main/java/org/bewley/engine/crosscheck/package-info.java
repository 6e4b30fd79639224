/** Checks what the grid file says of an event's channels and recorders against the records, before any method reads them. */
@NullMarked
package org.bewley.engine.crosscheck;

import org.jspecify.annotations.NullMarked;
