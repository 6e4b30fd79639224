package org.bewley.engine.formats.grid;

import java.util.Locale;
import org.bewley.model.grid.Sequence;

/** Reads an AC section's sequence constants, and refuses those that no line has. A wrong one would move every place. */
final class SequenceReader {
    /** Compact bundles at 50 Hz have 0.2 ohm/km, and one thin conductor at 60 Hz has 0.55. */
    private static final double LEAST_OVERHEAD_OHM = 0.15;

    private static final double MOST_OHM = 0.65;

    /** No overhead line has so much capacitance, and no cable less. */
    private static final double CABLE_NF = 50;

    /** X1 C1 is the angular frequency over the square of the wave speed: 3.6 ohm nF at 50 Hz and 4.4 at 60 Hz. */
    private static final double LEAST_OHM_NF = 2.5;

    private static final double MOST_OHM_NF = 5.6;

    /** Wide enough for the ohms of a whole line, which get advice of their own. */
    private static final double MOST_TYPED = 1e5;

    private static final String X1 = "x1OhmPerKm";

    private SequenceReader() {}

    static Sequence read(Value value, double lengthKm, boolean describedAsCable) {
        Fields fields = value.fields("a sequence", "r1OhmPerKm", X1, "r0OhmPerKm", "x0OhmPerKm", "c1NfPerKm");
        Sequence read = new Sequence(
                fields.number("r1OhmPerKm", 0, MOST_TYPED),
                fields.number(X1, 1e-6, MOST_TYPED),
                fields.number("r0OhmPerKm", 0, MOST_TYPED),
                fields.number("x0OhmPerKm", 1e-6, MOST_TYPED),
                fields.numberOrNull("c1NfPerKm", 1, 2000));
        double x1 = read.x1OhmPerKm();
        double c1 = read.c1NfPerKm() == null ? Double.NaN : read.c1NfPerKm();
        boolean overhead = !describedAsCable && !(c1 > CABLE_NF);
        if (x1 > MOST_OHM) {
            fields.mistake(X1, "x1OhmPerKm is more than any line has per kilometre; " + tooLarge(x1, lengthKm));
        } else if (overhead && x1 < LEAST_OVERHEAD_OHM) {
            fields.mistake(
                    X1,
                    "x1OhmPerKm is less than any overhead line has; give primary ohms, not secondary ohms or per unit,"
                            + " and see that r and x are not swapped. For a cable, add c1NfPerKm");
        } else if (overhead && read.x0OhmPerKm() < x1) {
            fields.mistake(
                    "x0OhmPerKm",
                    "x0OhmPerKm is less than x1OhmPerKm, but an overhead line has 2 to 5 times as much;"
                            + " give the zero-sequence reactance, not the mutual one or the factor k0");
        } else if (read.x0OhmPerKm() > 10 || read.r0OhmPerKm() > 10 || read.r1OhmPerKm() > 10) {
            value.mistake("a value is above 10 ohm; give all four per kilometre, not for the whole line");
        } else if (overhead && (x1 * c1 < LEAST_OHM_NF || x1 * c1 > MOST_OHM_NF)) {
            fields.mistake(
                    "c1NfPerKm",
                    "x1OhmPerKm times c1NfPerKm is about 3.6 on an overhead line at 50 Hz, and 4.4 at 60 Hz;"
                            + " divide values per mile by 1.609, and give nanofarads, not microsiemens");
        }
        return read;
    }

    private static String tooLarge(double x1, double lengthKm) {
        double spread = x1 / lengthKm;
        return spread > LEAST_OVERHEAD_OHM / 2 && spread < MOST_OHM
                ? String.format(Locale.ROOT, "divide the whole section's ohms by its length, which gives %.4f", spread)
                : "give ohms, not millihenries, and divide values per mile by 1.609";
    }
}
