package org.bewley.gateway.calibration;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.bewley.backbone.Grids;
import org.bewley.engine.calibration.Calibrator;
import org.bewley.gateway.calibration.CalibrationRequests.Request;
import org.bewley.gateway.grid.GridChanges;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Audit;
import org.bewley.gateway.security.Caller;
import org.bewley.gateway.security.Permission;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Asking for a line's calibration, reading the proposal, and applying it. */
@RestController
@RequestMapping(path = "/api/v1/lines/{id}/calibration", produces = MediaType.APPLICATION_JSON_VALUE)
record CalibrationRoutes(
        CalibrationRequests requests,
        Grids grids,
        GridChanges changes,
        EventTables events,
        Audit audit,
        TransactionTemplate transactions) {
    /** A few minutes of the locators' time. More would keep the slow methods from new faults for too long. */
    private static final int MOST_RERUNS = 500;

    enum Status {
        NONE,
        LEARNING,
        FAILED,
        READY,
        /** The grid has changed since the request. */
        OUTDATED,
        APPLIED
    }

    record State(
            Status status,
            @Nullable Long id,
            @Nullable Instant requestedAt,
            @Nullable ProposedCalibration proposal,
            @Nullable String failure,
            @Nullable Integer appliedVersion) {}

    record Applied(int gridVersion, int rerunEvents) {}

    @GetMapping
    @Allow(Permission.READ)
    State state(@PathVariable String id) {
        int version = withLine(grids.current(), id).number();
        return requests.latest(id)
                .map(it -> new State(
                        status(it, version),
                        it.id(),
                        it.requestedAt(),
                        it.proposal(),
                        it.failure(),
                        it.appliedVersion()))
                .orElse(new State(Status.NONE, null, null, null, null, null));
    }

    @PostMapping
    @Allow(Permission.OPERATE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    State learn(@PathVariable String id, Caller caller) {
        int version = withLine(grids.current(), id).number();
        transactions.executeWithoutResult(transaction -> {
            if (requests.add(id, version)) {
                audit.record(caller, "calibration.learn", id, Map.of("gridVersion", version));
            }
        });
        return state(id);
    }

    /** The proposal is named, so that nobody applies one that they have not seen. */
    @PostMapping("/{proposalId}/apply")
    @Allow(Permission.ADMINISTER)
    Applied apply(@PathVariable String id, @PathVariable long proposalId, Caller caller) {
        return transactions.execute(transaction -> {
            Grids.Version present = withLine(grids.lockCurrent(), id);
            Request request = requests.latest(id)
                    .filter(latest -> latest.id() == proposalId)
                    .orElseThrow(() -> conflict("this is not the line's latest proposal; fetch that, and apply it"));
            ProposedCalibration proposal = applicable(request, present.number());
            int version = changes.calibrate(
                    present, Calibrator.with(present.grid().line(id).orElseThrow(), proposal.values()), caller);
            requests.markApplied(request, version);
            return new Applied(version, events.requestReruns(id, MOST_RERUNS));
        });
    }

    private static ProposedCalibration applicable(Request request, int version) {
        ProposedCalibration proposal = request.proposal();
        if (proposal == null) {
            throw conflict("there is no proposal yet; wait until its status is READY");
        }
        if (request.appliedVersion() != null) {
            throw conflict("this proposal was applied already, as version " + request.appliedVersion());
        }
        if (request.gridVersion() != version) {
            throw conflict("the grid has changed from version " + request.gridVersion() + " to " + version
                    + " since this was learnt; learn again");
        }
        if (!proposal.changes()) {
            throw conflict("this proposal changes nothing; learn again after more events");
        }
        return proposal;
    }

    private static Status status(Request request, int version) {
        if (request.proposal() == null) {
            return request.failure() == null ? Status.LEARNING : Status.FAILED;
        }
        if (request.appliedVersion() != null) {
            return Status.APPLIED;
        }
        return request.gridVersion() == version ? Status.READY : Status.OUTDATED;
    }

    private static Grids.Version withLine(Optional<Grids.Version> present, String id) {
        return present.filter(version -> version.grid().line(id).isPresent())
                .orElseThrow(() -> Problems.notFound("there is no line " + id + "; /api/v1/lines lists them"));
    }

    private static RuntimeException conflict(String detail) {
        return Problems.of(HttpStatus.CONFLICT, detail);
    }
}
