package org.bewley.notifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.model.event.Verdict.DISTURBANCE;
import static org.bewley.model.event.Verdict.EXTERNAL_FAULT;
import static org.bewley.model.event.Verdict.LINE_FAULT;
import static org.bewley.model.event.Verdict.NO_EVENT;
import static org.bewley.model.event.Verdict.UNDETERMINED;
import static org.bewley.notifier.Answer.faultAt;
import static org.bewley.notifier.Answer.unplaced;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bewley.model.event.EventLink;
import org.junit.jupiter.api.Test;

class NoticeTest {
    private static final Answer FAULT = faultAt(50);

    /** What each answer in turn sends; a dash for nothing. */
    private static String sent(Filter filter, Answer... answers) {
        List<String> sent = new ArrayList<>();
        Notice last = null;
        for (Answer answer : answers) {
            Optional<Notice> next = Notice.next(new Revisions.Latest(answer.event(), null, null), last, filter);
            sent.add(next.map(notice -> notice.type().name()).orElse("-"));
            last = next.orElse(last);
        }
        return String.join(" ", sent);
    }

    private static String sent(Answer... answers) {
        return sent(Filter.FAULTS, answers);
    }

    @Test
    void tellsOnceWhenAFaultIsFirstPlacedHoweverTheMethodsComeIn() {
        assertThat(sent(
                        unplaced(UNDETERMINED).at(50, 1).preliminary(),
                        unplaced(LINE_FAULT).preliminary(),
                        FAULT.preliminary(),
                        faultAt(53).preliminary(),
                        unplaced(NO_EVENT).preliminary(),
                        faultAt(50.2)))
                .isEqualTo("- - REPORTED - - -");
    }

    @Test
    void tellsAgainWhenThePlaceLeavesTheIntervalThatWasSent() {
        assertThat(sent(FAULT, faultAt(50.2), faultAt(50.4), faultAt(50.4).with("/location/tap", "mill")))
                .isEqualTo("REPORTED - UPDATED UPDATED");
    }

    @Test
    void tellsAgainWhenALongPatrolBecomesShort() {
        assertThat(sent(FAULT.at(50, 5), FAULT.at(50, 3), FAULT.at(50, 0.5), FAULT.at(50, 0.01)))
                .isEqualTo("REPORTED - UPDATED -");
    }

    @Test
    void aFaultWithoutAPlaceReachesAPersonAndSoDoesItsPlace() {
        assertThat(sent(unplaced(LINE_FAULT), unplaced(LINE_FAULT), FAULT.preliminary(), unplaced(LINE_FAULT)))
                .isEqualTo("REPORTED - UPDATED UPDATED");
        assertThat(sent(unplaced(UNDETERMINED).at(50, 1), FAULT.preliminary())).isEqualTo("REPORTED UPDATED");
    }

    @Test
    void withdrawsOnceAndOnlyWhatWasSent() {
        assertThat(sent(unplaced(EXTERNAL_FAULT), FAULT, unplaced(DISTURBANCE).at(50, 1), unplaced(NO_EVENT), FAULT))
                .isEqualTo("- REPORTED WITHDRAWN - REPORTED");
    }

    @Test
    void leavesAnEventToTheFaultThatCausedIt() {
        EventLink cause = new EventLink("e2", "cd");

        assertThat(sent(
                        new Filter(Set.of(), Set.of(EXTERNAL_FAULT)),
                        unplaced(EXTERNAL_FAULT).with("/causedBy", cause)))
                .isEqualTo("-");
        assertThat(sent(FAULT, FAULT.with("/causedBy", cause))).isEqualTo("REPORTED WITHDRAWN");
    }

    @Test
    void filtersByLineAndVerdictButNeverCallsOffWhatMayBeAFault() {
        Filter filter = new Filter(Set.of("ab"), Set.of(LINE_FAULT));

        assertThat(sent(
                        filter,
                        FAULT.with("/line", "cd"),
                        unplaced(UNDETERMINED),
                        FAULT,
                        unplaced(UNDETERMINED).at(50, 1)))
                .isEqualTo("- - REPORTED UPDATED");
    }

    @Test
    void tellsOfAMergeOnlyThoseWhoKnewTheEvent() {
        Revisions.Latest merged = new Revisions.Latest(unplaced(NO_EVENT).event(), "e2", null);

        assertThat(Notice.next(merged, FAULT.reported(), Filter.FAULTS))
                .contains(new Notice(Notice.Type.MERGED, merged.event(), "e2"));
        assertThat(Notice.next(merged, null, new Filter(Set.of(), Set.of(NO_EVENT))))
                .isEmpty();
    }
}
