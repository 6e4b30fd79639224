package org.bewley.engine.normalise;

import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;

/** A record's analysis window, and the line that it was recorded on. */
public record Normalised(Line line, Recording recording) {}
