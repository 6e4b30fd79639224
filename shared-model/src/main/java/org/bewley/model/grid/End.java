package org.bewley.model.grid;

/** One of a line's two terminals. */
public enum End {
    FIRST,
    SECOND;

    public End other() {
        return this == FIRST ? SECOND : FIRST;
    }
}
