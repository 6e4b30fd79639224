package org.bewley.model.event;

/** Another event, by its id and its line's. */
public record EventLink(String id, String line) {}
