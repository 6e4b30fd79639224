package org.bewley.engine.formats.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bewley.engine.formats.grid.GridException.Mistake;
import org.bewley.model.wire.StorableText;

/** Collects a file's mistakes, so that one run reports them all. */
final class Mistakes {

    /** More than a screenful has one cause, such as the wrong file. */
    private static final int MOST = 50;

    /** Enough of a value to recognise it by. */
    private static final int QUOTED_CHARACTERS = 60;

    /** Longer than any message of ours, unless it repeats a huge name. */
    private static final int LONGEST_MESSAGE = 1500;

    private final String file;

    /** A set, since a mistake under an anchor is met again at each alias. */
    private final Set<Mistake> found;

    Mistakes(String file) {
        this(file, new LinkedHashSet<>());
    }

    private Mistakes(String file, Set<Mistake> found) {
        this.file = file;
        this.found = found;
    }

    /** A collector for a file that this one names, reported together with it. */
    Mistakes in(String otherFile) {
        return new Mistakes(otherFile, found);
    }

    void add(int line, String message) {
        found.add(new Mistake(file, line, bounded(message)));
        if (found.size() >= MOST) {
            throw all();
        }
    }

    /** A name with a letter lost in decoding would match no record. */
    void checkLegible(int line, String text) {
        if (text.indexOf('\ufffd') >= 0) {
            add(line, quoted(text) + " has a damaged letter; type it again and save the file as UTF-8");
        }
    }

    /** For a mistake that ends the reading. */
    GridException fatal(int line, String message) {
        found.add(new Mistake(file, line, bounded(message)));
        return all();
    }

    void throwIfAny() {
        if (!found.isEmpty()) {
            throw all();
        }
    }

    /** The user's text, fit for a one-line message. */
    static String quoted(String text) {
        String shown = text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }

    /** Keeps the cause at the start and the cure at the end. */
    private static String bounded(String message) {
        int kept = LONGEST_MESSAGE / 4;
        return StorableText.of(
                message.length() <= LONGEST_MESSAGE
                        ? message
                        : message.substring(0, kept) + "..." + message.substring(message.length() - kept));
    }

    private GridException all() {
        List<Mistake> sorted = new ArrayList<>(found);
        sorted.sort(Comparator.comparing(Mistake::file).thenComparingInt(Mistake::line));
        return new GridException(sorted);
    }
}
