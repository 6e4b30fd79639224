package org.bewley.engine.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.End;

/** The fronts at one terminal at one scale, pooled over its recorders. Each recorder is aligned on its own first front. */
final class TerminalFronts {
    /** A front is this many times the envelope's local median: three standard deviations of one noisy signal. Tuned on the simulated cases and field events. */
    private static final double MIN_CONTRAST = 4.5;
    /** Two fronts closer than this many scales are one pulse. Tuned on the simulated cases and field events. */
    static final double RESOLUTION_SCALES = 3;
    /** More fronts than this add time and no knowledge. Tuned on the simulated cases and field events. */
    private static final int MAX_FRONTS = 24;
    /** The rank from which clear fronts are as likely strays, such as ground-mode echoes, as not. Tuned on the simulated cases and field events. */
    private static final int SELDOM_STRAY = 8;
    /** The contrast that noise and a ringing station reach by themselves. Tuned on the simulated cases and field events. */
    private static final double STRAY_CONTRAST = 6;
    /**
     * The background is a median over this many scales, or a tenth of a millisecond: far more than a front and its ringing. Tuned on the
     * simulated cases and field events.
     */
    private static final double BLOCK_SCALES = 40;

    private static final double BLOCK_US = 100;
    /** A lobe just before a front needs less contrast than a front on its own. Tuned on the simulated cases and field events. */
    private static final double LOBE_CONTRAST = 3.2;
    /** A terminal's signals share their background, and are worth at most this many independent ones. Tuned on the simulated cases and field events. */
    private static final int INDEPENDENT_SIGNALS = 2;
    /** The share of the time from a front's first lobe to its largest by which its beginning is in doubt. Tuned on the simulated cases and field events. */
    private static final double LOBE_SHARE = 0.15;
    /** A recorder's filter and a station's boundary leave lobes for this many scales after a front. Tuned on the simulated cases and field events. */
    private static final double WAKE_SCALES = 12;
    /** What sampling leaves of error in an edge, as a share of the scale. Tuned on the simulated cases and field events. */
    private static final double SAMPLING_SHARE = 0.04;
    /** The share of the difference between two fronts' rises by which their edges may be out of step. Tuned on the simulated cases and field events. */
    static final double SHAPE_SHARE = 0.25;

    /**
     * A recorder below 25 kHz has a steep anti-alias filter, which rings for so many samples after the first front. Nothing within them is
     * taken for an echo. From the step response of a Butterworth filter of eighth order at 0.4 of the rate.
     */
    private static final double FILTER_SAMPLES = 8;

    private static final double SLOW_PERIOD_US = 40;

    private final List<Slopes> records;
    private final Slopes lead;
    private final double scaleUs;
    private final double[] envelope;
    private final LeadingEdge first;
    private final double firstHeight;
    private final int blockPoints;
    private final double[] backgrounds;
    private final List<LaterFront> later;

    /** Takes the terminal's records, which share one kind of sensor. */
    TerminalFronts(List<Slopes> records, double scaleUs) {
        this.records = records;
        this.scaleUs = scaleUs;
        lead = records.stream()
                .max(Comparator.comparingDouble(TerminalFronts::spanUs))
                .orElseThrow();
        envelope = pooled(records, lead);
        first = lead.first();
        int top = (int) (first.at() + first.rise());
        firstHeight = Vectors.largest(envelope, top, top + 2 + points(sensor().ringingUs));
        blockPoints = points(Math.max(BLOCK_US, BLOCK_SCALES * scaleUs));
        backgrounds = backgrounds(envelope, (int) first.at(), blockPoints);
        later = pick();
    }

    End end() {
        return lead.trace().record().end();
    }

    Sensor sensor() {
        return lead.trace().sensor();
    }

    List<Slopes> records() {
        return records;
    }

    /** The record with the longest view, by whose clock the later fronts are reported. */
    Slopes lead() {
        return lead;
    }

    /** The fronts after the first, clearest first. */
    List<LaterFront> later() {
        return later;
    }

    /** How long after the first front an echo can still be picked. */
    double spanUs() {
        return spanUs(lead) - RESOLUTION_SCALES * scaleUs;
    }

    double firstRiseUs() {
        return first.rise() * lead.stepUs();
    }

    /** The standard deviation of the first front's time. */
    double firstSigmaUs() {
        return sigmaUs(first, lead.noise());
    }

    /** The least height that is picked at a lag, as a share of the first front's. */
    double thresholdAt(double lagUs) {
        return MIN_CONTRAST * backgroundAt(first.at() + lagUs / lead.stepUs()) / firstHeight;
    }

    private List<LaterFront> pick() {
        int apart = points(RESOLUTION_SCALES * scaleUs);
        int ringing = points(sensor().ringingUs);
        int from = (int) (first.at() + first.rise()) + apart + ringing / 2;
        double periodUs = lead.trace().periodUs();
        if (periodUs > SLOW_PERIOD_US) {
            from = Math.max(from, (int) first.at() + points(FILTER_SAMPLES * periodUs));
        }
        List<Integer> tops = new ArrayList<>();
        for (int i = from; i < envelope.length - apart; i++) {
            if (envelope[i] > MIN_CONTRAST * backgroundAt(i)
                    && envelope[i] >= Vectors.largest(envelope, i - apart - ringing, i + apart + ringing + 1)) {
                tops.add(i);
            }
        }
        tops.sort(Comparator.comparingDouble(top -> -envelope[top] / backgroundAt(top)));
        // Pooling steadies the background, so a lobe needs less contrast the more signals there are.
        int signals =
                records.stream().mapToInt(record -> record.slopes().size()).sum();
        double lobeContrast = 1 + (LOBE_CONTRAST - 1) / Math.sqrt(Math.min(signals, INDEPENDENT_SIGNALS));
        Set<Integer> lobes = new HashSet<>();
        List<LaterFront> fronts = new ArrayList<>();
        for (int top : tops.subList(0, Math.min(MAX_FRONTS, tops.size()))) {
            double level = Math.max(sensor().firstLobeShare * envelope[top], lobeContrast * backgroundAt(top));
            int earliest = Math.max(from, top - apart - ringing);
            int lobe = LeadingEdge.firstLobe(envelope, top, level, apart + ringing / 3, earliest);
            if (!lobes.add(lobe)) {
                continue;
            }
            LeadingEdge edge = LeadingEdge.of(envelope, lobe, sensor().timingLevel(envelope[top], backgroundAt(top)));
            double lagUs = (edge.at() - first.at()) * lead.stepUs();
            double doubtUs = Math.hypot(LOBE_SHARE * (top - lobe) * lead.stepUs(), sensor().lagShare * lagUs);
            boolean inWake = Vectors.largest(envelope, top - points(WAKE_SCALES * scaleUs), top) > envelope[top];
            fronts.add(new LaterFront(
                    lagUs,
                    Math.hypot(doubtUs, sigmaUs(edge, backgroundAt(top))),
                    envelope[top] / firstHeight,
                    lead.signAt(lobe),
                    strays(fronts.size() + 1, envelope[top] / backgroundAt(top)) / spanUs(lead)
                            + (inWake ? 1 / (WAKE_SCALES * scaleUs) : 0)));
        }
        return List.copyOf(fronts);
    }

    /**
     * How many stray fronts to expect that are as clear as the one of a rank. That is about its rank, except that the
     * few clearest are seldom strays if they stand far above the background.
     */
    private double strays(int rank, double contrast) {
        double share = Math.max((double) rank / SELDOM_STRAY, Timing.square(STRAY_CONTRAST / contrast));
        return rank * Math.min(1, share);
    }

    private int points(double us) {
        return (int) Math.ceil(us / lead.stepUs());
    }

    private double sigmaUs(LeadingEdge edge, double background) {
        // At half height a pulse climbs by 0.6 of its height per rise; the median is 0.67 of the noise's deviation.
        double noiseUs = 2.5 * edge.rise() * lead.stepUs() * background / edge.height();
        double shapeUs = SHAPE_SHARE * (edge.rise() - first.rise()) * lead.stepUs();
        return Math.hypot(Math.hypot(noiseUs, shapeUs), Math.hypot(sensor().jitterUs, SAMPLING_SHARE * scaleUs));
    }

    private double backgroundAt(double point) {
        int block = (int) Math.max(0, Math.min(backgrounds.length - 1, (point - first.at()) / blockPoints));
        return Math.max(backgrounds[block], Slopes.RIPPLE_SHARE * firstHeight);
    }

    private static double[] backgrounds(double[] envelope, int from, int blockPoints) {
        double[] medians = new double[Math.max(1, (envelope.length - from) / blockPoints)];
        Arrays.setAll(
                medians,
                block -> Medians.of(
                        envelope,
                        from + Math.max(0, block * blockPoints - blockPoints / 2),
                        Math.min(envelope.length, from + (block + 1) * blockPoints + blockPoints / 2)));
        return medians;
    }

    /** The root mean square of the records' envelopes at the lead's points. */
    private static double[] pooled(List<Slopes> records, Slopes lead) {
        if (records.size() == 1) {
            return lead.envelope();
        }
        double[] pooled = new double[lead.envelope().length];
        for (int i = 0; i < pooled.length; i++) {
            double lagUs = (i - lead.first().at()) * lead.stepUs();
            double sum = 0;
            int signals = 0;
            for (Slopes record : records) {
                double at = record.first().at() + lagUs / record.stepUs();
                if (at < record.envelope().length) {
                    double value = LeadingEdge.between(record.envelope(), at);
                    sum += value * value;
                    signals += record.slopes().size();
                }
            }
            pooled[i] = Math.sqrt(sum / signals);
        }
        return pooled;
    }

    private static double spanUs(Slopes record) {
        return (record.envelope().length - record.first().at()) * record.stepUs();
    }
}
