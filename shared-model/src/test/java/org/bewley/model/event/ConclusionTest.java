package org.bewley.model.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.model.event.Verdict.DISTURBANCE;
import static org.bewley.model.event.Verdict.EXTERNAL_FAULT;
import static org.bewley.model.event.Verdict.LINE_FAULT;
import static org.bewley.model.event.Verdict.NO_EVENT;
import static org.bewley.model.event.Verdict.UNDETERMINED;

import java.util.List;
import org.junit.jupiter.api.Test;

class ConclusionTest {
    private static final Conclusion SEEN = faultAt(50);

    private static Conclusion faultAt(double km) {
        return new Conclusion(LINE_FAULT, new Estimate(km, km - 1, km + 1));
    }

    @Test
    void onlyAGraverVerdictGoesBeyondAnother() {
        List<Verdict> mildestFirst = List.of(NO_EVENT, EXTERNAL_FAULT, DISTURBANCE, UNDETERMINED, LINE_FAULT);
        for (Verdict earlier : Verdict.values()) {
            for (Verdict later : Verdict.values()) {
                assertThat(new Conclusion(later, null).goesBeyond(new Conclusion(earlier, null)))
                        .as("%s after %s", later, earlier)
                        .isEqualTo(mildestFirst.indexOf(later) > mildestFirst.indexOf(earlier));
            }
        }
    }

    @Test
    void aPlaceInsideTheEarlierIntervalIsCovered() {
        assertThat(List.of(faultAt(49), SEEN, faultAt(51), new Conclusion(LINE_FAULT, null)))
                .noneMatch(later -> later.goesBeyond(SEEN));
    }

    @Test
    void aPlaceOutsideTheIntervalOnAnotherLegOrGivenForTheFirstTimeIsNot() {
        Conclusion onTap = new Conclusion(LINE_FAULT, new Estimate(50, 49, 51, "mill"));

        assertThat(List.of(faultAt(48.9), faultAt(51.1), onTap)).allMatch(later -> later.goesBeyond(SEEN));
        assertThat(SEEN.goesBeyond(new Conclusion(LINE_FAULT, null))).isTrue();
    }
}
