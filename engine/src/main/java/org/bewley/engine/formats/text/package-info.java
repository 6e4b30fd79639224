/** Text in whatever encoding it was saved. */
@NullMarked
package org.bewley.engine.formats.text;

import org.jspecify.annotations.NullMarked;
