package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.model.grid.Line;

/** An event's windows at one resolution, with a model of them for each of two threads. One search uses it at a time. */
final class Resolution {
    private final List<Sampling> samplings;
    private final List<Target> targets = new ArrayList<>();
    private final Predictor own = new Predictor();
    private final Predictor helpers = new Predictor();

    /** A channel that the model predicts, its wavelet coefficients, and the parameters that change it. */
    record Target(
            Sampling sampling, RecordWindow window, Waveform channel, double[] measured, Set<Parameter.Slot> reads) {}

    Resolution(Line line, Poles poles, List<RecordWindow> windows, boolean rough) {
        samplings = windows.stream()
                .collect(Collectors.groupingBy(
                        window -> List.of(window.record().rateHz(), window.blur()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(group -> new Sampling(line, poles, group, rough))
                .toList();
        for (Sampling sampling : samplings) {
            for (RecordWindow window : sampling.windows()) {
                for (Waveform channel : window.channels()) {
                    if (poles.predicts(channel)) {
                        double[] measured = new double[window.length()];
                        Wavelets.transform(channel.values().clone(), measured);
                        Set<Parameter.Slot> reads = Stream.concat(Model.reads(sampling), Model.reads(window, channel))
                                .collect(Collectors.toUnmodifiableSet());
                        targets.add(new Target(sampling, window, channel, measured, reads));
                    }
                }
            }
        }
    }

    Line line() {
        return samplings.get(0).line();
    }

    Poles poles() {
        return samplings.get(0).poles();
    }

    List<Sampling> samplings() {
        return samplings;
    }

    List<Target> targets() {
        return targets;
    }

    List<RecordWindow> windows() {
        return samplings.stream()
                .flatMap(sampling -> sampling.windows().stream())
                .toList();
    }

    double rateHz() {
        return windows().stream().mapToDouble(RecordWindow::rateHz).max().orElseThrow();
    }

    /** The distance that delays an echo on an overhead line by one sample. */
    double kmPerSample() {
        return 150e3 / rateHz();
    }

    /** For the calling thread, outside {@link #forEach}. */
    Predictor predictor() {
        // Every search passes here many times in a millisecond.
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the fit was interrupted");
        }
        return own;
    }

    /** Runs numbered tasks, on a second core too when one is free. The results do not depend on which runs which. */
    void forEach(int count, ObjIntConsumer<Predictor> task) {
        AtomicInteger next = new AtomicInteger();
        Consumer<Predictor> work = predictor -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                task.accept(predictor, i);
            }
        };
        SecondCore.share(() -> work.accept(predictor()), () -> work.accept(helpers));
    }
}
