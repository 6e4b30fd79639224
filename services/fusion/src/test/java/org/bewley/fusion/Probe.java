package org.bewley.fusion;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;

/** A method whose answer shows which records and which line it was given, and which can be made to hang. */
final class Probe implements Method {
    private final String id;
    private volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);

    Probe(String id) {
        this.id = id;
    }

    void hang() {
        gate = new CompletableFuture<>();
    }

    void resume() {
        gate.complete(null);
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Optional<String> obstacle(Line line) {
        return Optional.empty();
    }

    /** A tenth of the line for each record. */
    @Override
    public Candidate analyse(Observation event) {
        gate.join();
        double km = event.line().lengthKm() / 10 * event.records().size();
        List<Integer> sampleHashes = event.records().stream()
                .map(record -> Arrays.hashCode(record.channels().get(0).samples()))
                .toList();
        return Candidate.located(id, Estimate.on(event.line(), km, 0.1), "samples " + sampleHashes);
    }
}
