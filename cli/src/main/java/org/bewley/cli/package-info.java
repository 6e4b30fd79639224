/** The {@code bewley} command. */
@NullMarked
package org.bewley.cli;

import org.jspecify.annotations.NullMarked;
