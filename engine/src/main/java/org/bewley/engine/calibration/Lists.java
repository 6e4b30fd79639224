package org.bewley.engine.calibration;

import java.util.ArrayList;
import java.util.List;

/** For tests that leave one out. */
final class Lists {
    private Lists() {}

    static <T> List<T> without(List<T> items, int index) {
        List<T> others = new ArrayList<>(items);
        others.remove(index);
        return others;
    }
}
