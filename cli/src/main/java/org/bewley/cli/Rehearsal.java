package org.bewley.cli;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.bewley.engine.Methods;
import org.bewley.engine.fusion.Fusion;
import org.bewley.engine.grouping.Rollover;
import org.bewley.engine.methods.Method;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.recording.Observation;
import org.bewley.model.wire.Analysis;
import org.bewley.model.wire.Answer;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Grouped;
import org.bewley.model.wire.Json;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;

/**
 * Takes a simulated fault through this process's steps, in memory and in the background. Faults are rare, so the first real
 * one would otherwise meet code that Java has not yet loaded or compiled.
 */
final class Rehearsal implements ApplicationListener<ApplicationReadyEvent> {
    private static final Duration USUAL_TIME_PER_STEP = Duration.ofSeconds(1);

    /** By then Java has compiled what a quick step runs. */
    private static final int MAX_ROUNDS = 300;

    private final Set<Role> roles;

    Rehearsal(Set<Role> roles) {
        this.roles = roles;
    }

    @Override
    public void onApplicationEvent(ApplicationReadyEvent ready) {
        Binder settings = Binder.get(ready.getApplicationContext().getEnvironment());
        Duration perStep = timePerStep(ready.getApplicationContext());
        Set<String> own = settings.bind("bewley.locator.methods", Bindable.setOf(String.class))
                .orElseGet(Set::of);
        List<Method> methods = Methods.all().stream()
                .filter(method -> roles.contains(Role.LOCATOR) && (own.isEmpty() || own.contains(method.id())))
                .toList();
        if (!perStep.isZero() && !roles.equals(Set.of(Role.GATEWAY))) {
            Backstage.thread("rehearsal", () -> rehearse(methods, perStep)).start();
        }
    }

    /** Zero where rehearsals are turned off. */
    static Duration timePerStep(ApplicationContext services) {
        return Binder.get(services.getEnvironment())
                .bind("bewley.rehearsal", Duration.class)
                .orElse(USUAL_TIME_PER_STEP);
    }

    /** The event that it ends with. */
    static FaultEvent rehearse(List<Method> methods, Duration perStep) {
        PracticeFault fault = PracticeFault.simulate();
        List<byte[]> payloads = fault.payloads(0);
        Normaliser normaliser = new Normaliser(fault.grid());
        Observation event = repeat(perStep, () -> {
            Observation read = Rollover.observe(
                    fault.line(),
                    payloads.stream()
                            .map(payload -> normaliser.normalise(payload).recording())
                            .toList());
            return sent(Analysis.of("rehearsal", 1, read), Analysis.class).observation();
        });
        List<Candidate> candidates = methods.stream()
                .map(method -> repeat(
                        perStep,
                        () -> sent(Answer.of("rehearsal", 1, method.answer(event)), Answer.class)
                                .candidate()))
                .toList();
        return repeat(perStep, () -> {
            Grouped grouped = sent(Grouped.of(1, 1, EventSummary.of("rehearsal", event), null, null), Grouped.class);
            return Json.read(Json.write(Fusion.fuse(grouped.event(), candidates, 1)), FaultEvent.class);
        });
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
