/** The compressed event reports of SEL relays. */
@NullMarked
package org.bewley.engine.formats.cev;

import org.jspecify.annotations.NullMarked;
