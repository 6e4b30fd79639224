package org.bewley.engine.methods.waveformfit.surge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bewley.engine.methods.waveformfit.surge.PulseModel.Path;
import org.bewley.engine.signal.Level;
import org.bewley.engine.signal.Noise;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.End;

/** A matched filter for one end's echoes: it correlates the line mode with each echo's expected shape. */
final class EchoFilter {
    /** The shapes are those of a common fault to ground; only their sign counts. */
    private static final double REFLECTION = -0.3;

    /** The clutter is measured over at least this much of a leg's travel time to each side. */
    private static final int CLUTTER_US = 250;

    /** How many independent values a window's misfit has. Tuned on the simulated lines. */
    private static final double LOBES = 30;

    /** The shape begins this long before the echo, so that a later lobe of a larger pulse does not pass for it. */
    private static final double QUIET_US = 90;

    private final CouplerTrace trace;
    private final PulseModel model;
    private final int reachUs;
    private final double[] lineMode;
    private final double[] shape;

    /** @param reachUs how far the travel times may be from those of the parameters */
    EchoFilter(Dispersion dispersion, EndMisfit front, double[] x, int reachUs) {
        this.reachUs = reachUs;
        trace = front.trace;
        double lengthUs = QUIET_US + PulseWindow.AFTER_US;
        model = new PulseModel(dispersion, trace.end(), new PulseTransform(lengthUs, trace.sampleUs()), x, Path.ECHOES);
        shape = new double[(int) (lengthUs / trace.sampleUs())];
        lineMode = new double[trace.length()];
        double[] gains = front.lineGains(x);
        for (int c = 0; c < gains.length; c++) {
            CouplerTrace.Signal signal = trace.signals().get(c);
            for (int i = 0; i < lineMode.length; i++) {
                lineMode[i] += Math.signum(gains[c]) * signal.samples()[i] / signal.noise();
            }
        }
    }

    /** An echo's contrast for each microsecond by which its legs are longer, from minus the reach on. */
    record Contrasts(End end, Path path, double[] values) {
        boolean crosses(End leg) {
            return (leg == end ? path.near() : path.far()) > 0;
        }
    }

    List<Contrasts> contrasts(double[] parameters) {
        double[] x = parameters.clone();
        PulseParameter.REFLECTION.set(x, End.FIRST, REFLECTION);
        PulseParameter.GROUND_RETURN.set(x, End.FIRST, 0);
        model.update(x);
        List<Contrasts> all = new ArrayList<>();
        for (Path path : Path.ECHOES) {
            double fromUs = path.arrivalUs(x, trace.end()) - QUIET_US;
            model.lineMode(x, List.of(path), fromUs, shape);
            detrend(shape);
            all.add(new Contrasts(trace.end(), path, correlate(fromUs)));
        }
        return all;
    }

    /** An echo must both stand out of the clutter around it and have the expected shape. */
    private double[] correlate(double fromUs) {
        int wideUs = Math.max(reachUs, CLUTTER_US);
        double[] responses = new double[2 * wideUs + 1];
        double[] misfits = new double[responses.length];
        double[] window = new double[shape.length];
        double size = Math.sqrt(Vectors.dot(shape, shape));
        for (int i = 0; i < responses.length; i++) {
            int at = (int) Math.round((fromUs + 2 * (i - wideUs)) / trace.sampleUs());
            // An echo that overlaps the first front is left to the fit.
            if (at * trace.sampleUs() > trace.frontUs() + PulseWindow.BEFORE_US
                    && at + shape.length <= lineMode.length) {
                System.arraycopy(lineMode, at, window, 0, window.length);
                detrend(window);
                responses[i] = Vectors.dot(shape, window) / size;
                misfits[i] = Math.max(0, Vectors.dot(window, window) - responses[i] * responses[i]) / LOBES;
            }
        }
        double[] sizes = Arrays.stream(responses)
                .filter(value -> value != 0)
                .map(Math::abs)
                .toArray();
        double clutter =
                sizes.length < CLUTTER_US / 2 ? Double.POSITIVE_INFINITY : Level.median(sizes) / Noise.MEDIAN_PER_SIGMA;
        return IntStream.rangeClosed(wideUs - reachUs, wideUs + reachUs)
                .mapToDouble(i -> responses[i] / Math.sqrt(clutter * clutter + misfits[i]))
                .toArray();
    }

    /** Takes off the best straight line, so that a baseline gives no response. */
    private static void detrend(double[] values) {
        double middle = (values.length - 1) / 2.0;
        double sum = 0;
        double moment = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i];
            moment += values[i] * (i - middle);
        }
        double mean = sum / values.length;
        double slope = 12 * moment / (Math.pow(values.length, 3) - values.length);
        for (int i = 0; i < values.length; i++) {
            values[i] -= mean + slope * (i - middle);
        }
    }
}
