package org.bewley.gateway.calibration;

import java.time.Duration;
import java.util.List;
import org.bewley.backbone.Grids;
import org.bewley.backbone.Outage;
import org.bewley.backbone.PeriodicTask;
import org.bewley.engine.Methods;
import org.bewley.engine.calibration.Calibrator;
import org.bewley.engine.calibration.FoundPlace;
import org.bewley.engine.calibration.PastEvent;
import org.bewley.gateway.readmodel.LineTables;
import org.bewley.gateway.readmodel.RecordTables;
import org.bewley.model.grid.Line;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** Learns one line at a time on a thread of its own, so that no request waits for it. */
@Component
record CalibrationWorker(CalibrationRequests requests, Grids grids, LineTables lines, RecordTables records) {
    /** Short beside the learning itself, and one query of a small table. */
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    @Bean
    PeriodicTask calibrationTask() {
        return new PeriodicTask("calibration", INTERVAL, () -> requests.claim().ifPresent(this::learn));
    }

    private void learn(CalibrationRequests.Request request) {
        try {
            Line line = grids.version(request.gridVersion())
                    .grid()
                    .line(request.line())
                    .orElseThrow();
            requests.propose(
                    request, ProposedCalibration.of(line, new Calibrator(Methods.all()).learn(line, history(line))));
        } catch (RuntimeException e) {
            if (Outage.caused(e)) {
                throw e;
            }
            LoggerFactory.getLogger(CalibrationWorker.class).error("Line {} was not calibrated", request.line(), e);
            requests.fail(request, "learning failed; please report this with the gateway's log");
        }
    }

    private List<PastEvent> history(Line line) {
        return lines.history(line, Calibrator.MOST_EVENTS).stream()
                .map(past -> new PastEvent(
                        past.event().time(),
                        () -> records.recordings(past.event()),
                        past.foundKm() == null ? null : FoundPlace.of(line, past.foundKm(), past.tower())))
                .toList();
    }
}
