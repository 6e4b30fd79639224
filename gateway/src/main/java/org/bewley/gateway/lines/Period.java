package org.bewley.gateway.lines;

import java.time.OffsetDateTime;

/** From one time, and before another. The driver sends the extreme times as infinities. */
record Period(OffsetDateTime from, OffsetDateTime to) {}
