package org.bewley.benchmarks;

import org.bewley.engine.Methods;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Candidate;
import org.bewley.model.recording.Observation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Each method's whole answer to a simulated event of its paper's record size. */
public class MethodBenchmark extends BenchmarkDefaults {
    /** {@link Suite} replaces this with every registered id. */
    @Param("wave-timing")
    public String id = "wave-timing";

    private Method method = Methods.all().get(0);
    private Observation event = Events.of(id);

    /** A method that declines may do so early, so its time would flatter it. */
    @Setup
    public void checkThatItAnswers() {
        method = Methods.byId(id).orElseThrow(() -> new IllegalArgumentException("no method has the id " + id));
        event = Events.of(id);
        Candidate candidate = answer();
        if (candidate.status() != Candidate.Status.LOCATED && candidate.status() != Candidate.Status.CLASSIFIED) {
            throw new IllegalStateException(
                    id + " does not answer its event (" + candidate.reason() + "); give it one in Events");
        }
    }

    @Benchmark
    public Candidate answer() {
        return method.answer(event);
    }
}
