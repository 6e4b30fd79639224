/** The waveforms of an event, with what the methods made of them. */
@NullMarked
package org.bewley.gateway.plots;

import org.jspecify.annotations.NullMarked;
