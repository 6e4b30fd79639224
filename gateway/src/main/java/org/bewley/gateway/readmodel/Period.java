package org.bewley.gateway.readmodel;

import java.time.OffsetDateTime;

/** From one time, and before another. The driver sends the extreme times as infinities. */
public record Period(OffsetDateTime from, OffsetDateTime to) {}
