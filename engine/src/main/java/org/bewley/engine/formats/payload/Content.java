package org.bewley.engine.formats.payload;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.cev.EventReport;
import org.bewley.engine.formats.comtrade.Comtrade;

/** What a file's first bytes show it to be, whatever its name. Tables need a longer look. */
enum Content {
    ZIP,
    COMBINED,
    EVENT_REPORT,
    CONFIGURATION,
    DATA,
    OTHER;

    /** Of backups, and of files that a transfer has yet to rename. */
    private static final Set<String> WORKING_COPIES =
            Set.of("bak", "old", "orig", "tmp", "temp", "part", "partial", "filepart", "crdownload", "swp");

    /** The end of {@code r.cfg}, {@code r.txt}, {@code r.cfg.txt} or {@code r_dat.txt}. */
    private static final Pattern ENDING = Pattern.compile("(?:[._ -](?:cfg|dat))?\\.[^./\\\\]*$");

    static Content of(byte[] head) {
        if (Zips.looksZipped(head)) {
            return ZIP;
        }
        if (Comtrade.looksCombined(head)) {
            return COMBINED;
        }
        if (EventReport.looksLikeReport(head)) {
            return EVENT_REPORT;
        }
        if (Comtrade.looksLikeConfiguration(head)) {
            return CONFIGURATION;
        }
        return Comtrade.looksLikeData(head) ? DATA : OTHER;
    }

    /** A file that cannot be read shows nothing. */
    static Content of(Part part) {
        try {
            return of(part.head());
        } catch (RefusedException e) {
            return OTHER;
        }
    }

    /** Such a file is a record only if the user names it. */
    static boolean isWorkingCopy(Part part) {
        return part.baseName().startsWith(".")
                || part.baseName().endsWith("~")
                || WORKING_COPIES.contains(part.extension());
    }

    /** What the names of one record's files have in common. */
    static String sharedName(String name) {
        return ENDING.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("");
    }
}
