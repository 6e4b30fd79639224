package org.bewley.engine.formats.grid;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.List;

/** A grid file cannot be used. The message has one row for each mistake. */
public final class GridException extends RuntimeException {

    private static final long serialVersionUID = 1;

    private final List<Mistake> mistakes;

    /**
     * One mistake and its cure.
     *
     * @param line counted from 1; 0 where the mistake is in the file as a whole
     */
    public record Mistake(String file, int line, String message) implements Serializable {
        @Override
        public String toString() {
            return file + (line > 0 ? ", line " + line : "") + ": " + message;
        }
    }

    GridException(List<Mistake> mistakes) {
        super(mistakes.stream().map(Mistake::toString).collect(joining("\n")));
        this.mistakes = List.copyOf(mistakes);
    }

    public List<Mistake> mistakes() {
        return mistakes;
    }
}
