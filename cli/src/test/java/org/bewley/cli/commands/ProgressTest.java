package org.bewley.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {

    @Test
    void speaksEveryFewSecondsWithTheTimeLeft() {
        StringWriter err = new StringWriter();
        AtomicLong clockNs = new AtomicLong();
        Progress progress = new Progress(new PrintWriter(err), clockNs::get);

        for (int done = 0; done <= 9; done++) {
            progress.show("Locating", done, 9);
            clockNs.addAndGet(1_000_000_000L);
        }

        assertThat(err.toString().lines())
                .containsExactly("Locating: 3 of 9, about 6 s left", "Locating: 6 of 9, about 3 s left");
    }
}
