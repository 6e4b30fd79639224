/** The wording of events and errors on the terminal. */
@NullMarked
package org.bewley.cli.report;

import org.jspecify.annotations.NullMarked;
