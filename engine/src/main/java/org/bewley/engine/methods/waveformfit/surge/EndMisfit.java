package org.bewley.engine.methods.waveformfit.surge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bewley.engine.methods.waveformfit.surge.PulseModel.Path;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.End;

/** How far one end's windows are from the model. Each channel's gains for the two modes are solved, not searched. */
final class EndMisfit {
    /** A channel's gain for the ground mode is within about this many times that for the line mode. */
    private static final double GROUND_GAIN = 2;

    final CouplerTrace trace;

    private final List<PulseWindow> windows;
    private final PulseModel model;
    private final double[][] lineModes;
    private final double[][] groundModes;

    /** By channel and window. */
    private final WeightedSamples[][] samples;

    private final double[] lineGains;
    private final double[] residuals;

    EndMisfit(Dispersion dispersion, CouplerTrace trace, double[] x, List<PulseWindow> windows) {
        this.trace = trace;
        this.windows = windows;
        End end = trace.end();
        double longestUs = trace.sampleUs()
                * windows.stream().mapToInt(PulseWindow::count).max().orElseThrow();
        model = new PulseModel(
                dispersion,
                end,
                new PulseTransform(longestUs, trace.sampleUs()),
                x,
                windows.stream().flatMap(window -> window.paths().stream()).toList());
        lineModes = windows.stream().map(window -> new double[window.count()]).toArray(double[][]::new);
        groundModes = Arrays.stream(lineModes).map(double[]::clone).toArray(double[][]::new);
        samples = trace.signals().stream()
                .map(signal -> windows.stream()
                        .map(window -> new WeightedSamples(trace, signal, window))
                        .toArray(WeightedSamples[]::new))
                .toArray(WeightedSamples[][]::new);
        lineGains = new double[samples.length];
        residuals = new double
                [samples.length * windows.stream().mapToInt(PulseWindow::count).sum()];
    }

    int rows() {
        return residuals.length;
    }

    /** The weighted residuals, in an array that the next call overwrites. */
    double[] residuals(double[] x) {
        model.update(x);
        for (int w = 0; w < windows.size(); w++) {
            PulseWindow window = windows.get(w);
            double fromUs = window.from() * trace.sampleUs();
            model.lineMode(x, window.paths(), fromUs, lineModes[w]);
            if (model.hasGroundMode()) {
                model.groundMode(x, window.paths(), fromUs, groundModes[w]);
            }
        }
        for (int c = 0; c < samples.length; c++) {
            fitChannel(c);
        }
        return residuals;
    }

    /** Sets each window's doubt from its residuals at a point. */
    void reweigh(double[] x) {
        residuals(x);
        int at = 0;
        for (WeightedSamples[] channel : samples) {
            for (WeightedSamples window : channel) {
                window.reweigh(residuals, at);
                at += window.data.length;
            }
        }
    }

    /** The mean logarithm of the samples' doubt over their noise: zero for a perfect model. */
    double logDoubt() {
        return Arrays.stream(samples)
                        .flatMap(Arrays::stream)
                        .mapToDouble(WeightedSamples::logDoubt)
                        .sum()
                / rows();
    }

    /** The share of a pulse's weighted window that the model leaves; all of it if the record ends before the pulse. */
    double unexplained(double[] x, Path path) {
        residuals(x);
        double left = Double.MIN_NORMAL;
        double whole = Double.MIN_NORMAL;
        int at = 0;
        for (WeightedSamples[] channel : samples) {
            for (int w = 0; w < windows.size(); w++) {
                double[] data = channel[w].data;
                if (windows.get(w).paths().contains(path)) {
                    for (int i = 0; i < data.length; i++) {
                        left += residuals[at + i] * residuals[at + i];
                    }
                    whole += Vectors.dot(data, data);
                }
                at += data.length;
            }
        }
        return Math.min(1, left / whole);
    }

    /** Each channel's gain for the line mode. */
    double[] lineGains(double[] x) {
        residuals(x);
        return lineGains.clone();
    }

    /** When the model's first front begins, as {@link CouplerTrace#frontUs} does in the record. */
    double frontUs(double[] x) {
        residuals(x);
        return (windows.get(0).from() + CouplerChannel.foot(lineModes[0], 0)) * trace.sampleUs();
    }

    boolean covers(Path path) {
        return windows.stream().anyMatch(window -> window.paths().contains(path));
    }

    /** The fitted windows of each channel. */
    List<Evidence.Curve> curves(double[] x) {
        residuals(x);
        List<Evidence.Curve> curves = new ArrayList<>();
        int at = 0;
        for (int c = 0; c < samples.length; c++) {
            for (int w = 0; w < windows.size(); w++) {
                float[] fitted = new float[windows.get(w).count()];
                for (int i = 0; i < fitted.length; i++) {
                    fitted[i] = (float) samples[c][w].fitted(i, residuals, at);
                }
                at += fitted.length;
                curves.add(new Evidence.Curve(
                        trace.record().id(),
                        trace.signals().get(c).name(),
                        trace.timeAt(windows.get(w).from() * trace.sampleUs()),
                        1e6 / trace.sampleUs(),
                        fitted));
            }
        }
        return curves;
    }

    private void fitChannel(int c) {
        boolean withGround = model.hasGroundMode();
        double lineLine = Double.MIN_NORMAL;
        double lineData = 0;
        double lineGround = 0;
        double groundGround = 0;
        double groundData = 0;
        for (int w = 0; w < windows.size(); w++) {
            WeightedSamples window = samples[c][w];
            window.take(lineModes[w], groundModes[w], withGround);
            lineLine += Vectors.dot(window.line, window.line);
            lineData += Vectors.dot(window.line, window.data);
            if (withGround) {
                lineGround += Vectors.dot(window.line, window.ground);
                groundGround += Vectors.dot(window.ground, window.ground);
                groundData += Vectors.dot(window.ground, window.data);
            }
        }
        double groundPrior = 1 / (Math.pow(GROUND_GAIN * lineData / lineLine, 2) + Double.MIN_NORMAL);
        double groundGain = (groundData - lineGround * lineData / lineLine)
                / (groundGround - lineGround * lineGround / lineLine + groundPrior);
        lineGains[c] = (lineData - groundGain * lineGround) / lineLine;
        int at = c * rows() / samples.length;
        for (int w = 0; w < windows.size(); w++) {
            samples[c][w].residuals(lineModes[w], groundModes[w], lineGains[c], groundGain, residuals, at);
            at += lineModes[w].length;
        }
    }
}
