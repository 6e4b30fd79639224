/** What every record format is read into, and how a reader refuses. */
@NullMarked
package org.bewley.engine.formats;

import org.jspecify.annotations.NullMarked;
