/** What the methods and their fusion say about an event. */
@NullMarked
package org.bewley.model.event;

import org.jspecify.annotations.NullMarked;
