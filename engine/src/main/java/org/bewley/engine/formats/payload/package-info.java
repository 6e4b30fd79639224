/** Finds records among files and packs each as one message. */
@NullMarked
package org.bewley.engine.formats.payload;

import org.jspecify.annotations.NullMarked;
