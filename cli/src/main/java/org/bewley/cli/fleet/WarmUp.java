package org.bewley.cli.fleet;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.bewley.engine.Methods;
import org.bewley.engine.crosscheck.CrossCheck;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.fusion.Fusion;
import org.bewley.engine.grouping.Rollover;
import org.bewley.engine.methods.Method;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;
import org.bewley.model.wire.Analysis;
import org.bewley.model.wire.Answer;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Grouped;
import org.bewley.model.wire.Json;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationListener;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * Takes a simulated fault through this process's steps, in memory and in the background. Faults are rare, so the first real
 * one would otherwise meet code that Java has not yet loaded or compiled.
 */
record WarmUp(Set<ServiceRole> roles) implements ApplicationListener<ApplicationReadyEvent> {
    /** The default of {@code bewley.rehearsal}. */
    private static final Duration USUAL_TIME_PER_STEP = Duration.ofSeconds(1);

    /** By then Java has compiled what a quick step runs. */
    private static final int MAX_ROUNDS = 300;

    @Override
    public void onApplicationEvent(ApplicationReadyEvent ready) {
        Binder settings = Binder.get(ready.getApplicationContext().getEnvironment());
        Duration perStep = settings.bind("bewley.rehearsal", Duration.class).orElse(USUAL_TIME_PER_STEP);
        Set<String> own = settings.bind("bewley.locator.methods", Bindable.setOf(String.class))
                .orElseGet(Set::of);
        List<Method> methods = Methods.all().stream()
                .filter(method -> roles.contains(ServiceRole.LOCATOR) && (own.isEmpty() || own.contains(method.id())))
                .toList();
        if (!perStep.isZero()
                && !Set.of(ServiceRole.GATEWAY, ServiceRole.NOTIFIER).containsAll(roles)) {
            CustomizableThreadFactory threads = new CustomizableThreadFactory("warm-up-");
            threads.setDaemon(true);
            threads.setThreadPriority(Thread.MIN_PRIORITY);
            threads.newThread(() -> run(methods, perStep)).start();
        }
    }

    /** The event that it ends with. */
    static FaultEvent run(List<Method> methods, Duration perStep) {
        Grid grid = Examples.grid();
        Line line = grid.lines().get(0);
        List<byte[]> payloads = simulatedFault(line);
        Normaliser normaliser = new Normaliser(grid);
        Observation event = repeat(perStep, () -> {
            Observation read = Rollover.observe(
                    line,
                    payloads.stream()
                            .map(payload -> normaliser.normalise(payload).recording())
                            .toList());
            return sent(Analysis.of("warm-up", 1, read), Analysis.class).event();
        });
        List<Candidate> candidates = methods.stream()
                .map(method -> repeat(
                        perStep,
                        () -> sent(Answer.of("warm-up", 1, method.answer(event)), Answer.class)
                                .candidate()))
                .toList();
        return repeat(perStep, () -> {
            Grouped grouped =
                    sent(Grouped.of(1, 1, EventSummary.of("warm-up", CrossCheck.of(event)), null, null), Grouped.class);
            return Json.read(Json.write(Fusion.fuse(grouped.event(), candidates, 1)), FaultEvent.class);
        });
    }

    /** Both ends' records, one plain and one zipped. */
    private static List<byte[]> simulatedFault(Line line) {
        Incident fault = new Incident.Fault(line.lengthKm() / 3, FaultType.POSITIVE_TO_GROUND, 10);
        Scenario scenario = Scenario.of(line, fault, Instrument.of(200e3, 3)).varied(new Random(1));
        List<byte[]> files = Simulator.run(scenario).records().stream()
                .map(ComtradeWriter::cff)
                .toList();
        return List.of(files.get(0), Payloads.zip(Map.of("record.cff", files.get(1))));
    }

    private static <T> T repeat(Duration time, Supplier<T> step) {
        long endNanos = System.nanoTime() + time.toNanos();
        T result = step.get();
        for (int round = 1; round < MAX_ROUNDS && endNanos - System.nanoTime() > 0; round++) {
            result = step.get();
        }
        return result;
    }

    private static <T> T sent(T message, Class<T> type) {
        return Cbor.read(Cbor.write(message), type);
    }
}
