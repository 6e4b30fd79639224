package org.bewley.gateway.lightning;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.bewley.backbone.Message;
import org.bewley.backbone.Subscriptions;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.lightning.StrokeFile;
import org.bewley.engine.lightning.StrokeMapping;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.springframework.stereotype.Component;

/** Stores the strokes of the lightning topic. A message with a bad row goes to the dead letters, after its good rows are stored. */
@Component
final class StrokeFeed {
    private static final int MAX_BATCH = 100;

    private final Strokes strokes;

    StrokeFeed(Strokes strokes, Subscriptions subscriptions) {
        this.strokes = strokes;
        subscriptions.addOptional("bewley.lightning", Topics.LIGHTNING, MAX_BATCH, batch -> batch.forEach(this::take));
    }

    private void take(Message message) {
        Map<String, String> settings = new HashMap<>();
        for (String name : StrokeMapping.NAMES) {
            String value = message.headers().get(Headers.PREFIX + name);
            if (value != null) {
                settings.put(name, value);
            }
        }
        try {
            StrokeFile.Report report =
                    strokes.load(new ByteArrayInputStream(message.value()), new StrokeMapping(settings));
            if (report.badRows() > 0) {
                StrokeFile.BadRow first = report.firstBadRows().get(0);
                throw RefusedException.unreadable("Kept " + report.strokes() + " strokes, and left out "
                        + report.badRows() + " rows. Line " + first.line() + ": " + first.reason());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("bytes in memory cannot fail", e);
        }
    }
}
