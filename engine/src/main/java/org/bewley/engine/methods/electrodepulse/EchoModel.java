package org.bewley.engine.methods.electrodepulse;

import static org.bewley.engine.methods.electrodepulse.EchoParameter.BLUR;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.BUS_OHM;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.EARTH;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.EARTH_POWER;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.LINE_MODE;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.LOG_MH;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.LOG_OHM;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.PER_UF;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.SHARE;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.SKEW;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.START;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.STRAY_NF;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.STRENGTH;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.STRETCH;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.WIDTH;

import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.ElectrodeLine;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Propagation;
import org.bewley.engine.signal.Spectrum;
import org.jspecify.annotations.Nullable;

/** The trace that a guess predicts: every echo between the station, the fault and the electrode, summed in closed form. */
final class EchoModel {
    /** The band that is solved, in rates of the trace. The smoothing leaves nothing above it. Tuned on the simulated cases. */
    private static final double BANDWIDTH = 0.6;

    /** The resistance of a fault of strength one half: about a quarter of the sum of the two surge impedances. */
    private static final double HALF_STRENGTH_OHM = 200;

    /** The angle per step at which the earth's power changes nothing: about that of a far echo. Tuned on the simulated cases. */
    private static final double PIVOT_RADIANS = 0.2;

    /** What starts the waves. */
    enum Excitation {
        PULSE,
        FAULT
    }

    /** A predicted trace of any scale, with the stages that a similar guess can use again. */
    record Prediction(
            EchoParameters guess, Passages passages, Spectrum reflection, Spectrum response, double[] slope) {}

    /**
     * What the line does to waves.
     *
     * @param near the ground mode's round trip from the fault to the station
     * @param far its round trip to the electrode, with the reflection there
     * @param arriving its way from the fault to the station; for the fault's own wave, less the line mode's travel time
     * @param lineOhm the line mode's impedance at the fault, between the joints at both ends
     */
    record Passages(Spectrum near, Spectrum far, Spectrum arriving, Spectrum lineOhm, Ways ways) {}

    /** How the earth's share grows with frequency; then the line mode's and the earth's parts of the way to the station, and of the round trip to the electrode. */
    record Ways(
            Exponential growth,
            Exponential lineNear,
            Exponential earthNear,
            Exponential lineFar,
            Exponential earthFar) {}

    private final SmoothedSlope trace;
    private final Excitation source;
    private final Laplace laplace;
    private final double stepS;
    private final Spectrum perS;
    private final Spectrum logS;
    private final Exponential one;
    private final Spectrum squared;
    private final Spectrum cubed;
    private final Spectrum smoothing;
    private final Spectrum lineGamma;
    private final Spectrum earthGamma;
    private final Modes<Spectrum> halfOhm;
    private final Spectrum electrode;
    private final double roundTrip;
    private final double lineRoundTrip;

    EchoModel(Span span, SmoothedSlope trace, Excitation source) {
        this.trace = trace;
        this.source = source;
        stepS = trace.stepUs() / 1e6;
        laplace = new Laplace(trace.slope().length, 1 / stepS, BANDWIDTH / stepS);
        Spectrum s = laplace.s();
        perS = s.inverse();
        one = new Exponential(Spectrum.zeros(s.size()), Spectrum.zeros(s.size()).plus(1));
        logS = s.times(stepS / PIVOT_RADIANS).log();
        squared = s.times(s).times(stepS * stepS);
        cubed = squared.times(s).times(stepS);
        smoothing = squared.exp(SmoothedSlope.SMOOTHING_STEPS * SmoothedSlope.SMOOTHING_STEPS / 2);

        Modes<Propagation> modes = ElectrodeLine.constants(span.longest(), Build.AS_DESCRIBED, s);
        double km = span.roundTripUs() * ElectrodeLine.speedKmPerMs(span.longest()) / 2000;
        lineGamma = modes.line().gammaPerKm().times(km);
        earthGamma = modes.ground().gammaPerKm().times(km).minus(lineGamma);
        halfOhm = modes.map(mode -> mode.surgeSiemens().times(2).inverse());
        Spectrum earth = modes.ground().surgeSiemens().times(2 * span.earthOhm());
        electrode = earth.plus(-1).over(earth.plus(1));
        roundTrip = span.roundTripUs() / trace.stepUs();
        int middle = s.size() / 4;
        lineRoundTrip = 2 * lineGamma.im()[middle] / s.im()[middle] / stepS;
    }

    static double ohms(double strength) {
        return Math.max(0, HALF_STRENGTH_OHM * (1 / strength - 1));
    }

    SmoothedSlope trace() {
        return trace;
    }

    /** The described round trip of the wave that the station sees, in steps. */
    double roundTrip() {
        return roundTrip;
    }

    /** The line mode's round trip, which the earth does not delay. */
    double lineRoundTrip(EchoParameters guess) {
        return lineRoundTrip * guess.get(STRETCH);
    }

    /** The steps by which the earth delays a front's peak, on a way of so many lengths of the line. */
    double lag(EchoParameters guess, double lengths) {
        double[] front = laplace.samplesOf(earth(guess, growth(guess, one))
                .exp(-lengths)
                .times(smoothing)
                .times(laplace.delay(SmoothedSlope.LEAD_STEPS * stepS)));
        int top = 1;
        for (int i = 1; i < front.length - 1; i++) {
            top = front[i] > front[top] ? i : top;
        }
        return SmoothedSlope.summit(front, top) - SmoothedSlope.LEAD_STEPS;
    }

    /** The steps from a front to its echo from a share of the line. */
    double echoDelay(EchoParameters guess, double share) {
        return share * lineRoundTrip(guess) + lag(guess, 2 * share);
    }

    /** The station's voltage for an arriving front of 1: 2 at an open end, 1 at a matched one and 0 at a short circuit. */
    double stationGain(EchoParameters guess) {
        Spectrum gain = reflection(guess).plus(1);
        int middle = gain.size() / 4;
        return Math.hypot(gain.re()[middle], gain.im()[middle]);
    }

    Prediction predict(EchoParameters guess, @Nullable Prediction similar) {
        Passages passages = similar != null && guess.matches(similar.guess(), SHARE, EARTH_POWER)
                ? similar.passages()
                : passages(
                        ways(guess, similar == null ? null : similar.passages().ways()));
        Spectrum reflection = similar != null && guess.matches(similar.guess(), LOG_OHM, STRAY_NF)
                ? similar.reflection()
                : reflection(guess);
        Spectrum response = similar != null && guess.matches(similar.guess(), SHARE, STRAY_NF)
                ? similar.response()
                : response(guess, passages, reflection);
        // The slope of a step is an impulse, and that of a pulse is two.
        Spectrum edges = laplace.delay(guess.get(START) * stepS);
        if (source == Excitation.PULSE) {
            edges = edges.minus(laplace.delay((guess.get(START) + guess.get(WIDTH)) * stepS));
        }
        Spectrum recorder =
                squared.times(guess.get(BLUR)).plus(cubed, guess.get(SKEW)).plus(1);
        return new Prediction(
                guess,
                passages,
                reflection,
                response,
                laplace.samplesOf(response.times(edges).times(recorder)));
    }

    /** What the earth adds to the line mode's loss and delay, over the whole line. */
    private Spectrum earth(EchoParameters guess, Exponential growth) {
        return earthGamma.times(growth.value()).times(guess.get(EARTH));
    }

    private Exponential growth(EchoParameters guess, Exponential similar) {
        return Exponential.of(logS.times(guess.get(EARTH_POWER)), similar);
    }

    private Ways ways(EchoParameters guess, @Nullable Ways similar) {
        Ways before = similar == null ? new Ways(one, one, one, one, one) : similar;
        double near = -guess.get(SHARE);
        double far = -2 * (1 - guess.get(SHARE));
        Exponential growth = growth(guess, before.growth());
        Spectrum earth = earth(guess, growth);
        return new Ways(
                growth,
                Exponential.of(lineGamma.times(near * guess.get(STRETCH)), before.lineNear()),
                Exponential.of(earth.times(near), before.earthNear()),
                Exponential.of(lineGamma.times(far * guess.get(STRETCH)), before.lineFar()),
                Exponential.of(earth.times(far), before.earthFar()));
    }

    private Passages passages(Ways ways) {
        Spectrum lineWay = ways.lineNear().value();
        Spectrum earthWay = ways.earthNear().value();
        Spectrum groundWay = lineWay.times(earthWay);
        Spectrum lineNear = lineWay.times(lineWay);
        Spectrum lineFar = ways.lineFar().value();
        Spectrum groundFar = lineFar.times(ways.earthFar().value());
        Spectrum lineOhm =
                halfOhm.line().times(lineNear.plus(-1)).times(lineFar.plus(-1)).over(oneMinus(lineNear.times(lineFar)));
        return new Passages(
                groundWay.times(groundWay),
                groundFar.times(electrode),
                source == Excitation.PULSE ? groundWay : earthWay,
                lineOhm,
                ways);
    }

    /** The station's reflection coefficient. Both conductors share its admittance. */
    private Spectrum reflection(EchoParameters guess) {
        Spectrum s = laplace.s();
        Spectrum load = s.times(Math.exp(guess.get(LOG_MH)) / 1000)
                .plus(perS, 1e6 * guess.get(PER_UF))
                .plus(guess.get(BUS_OHM))
                .inverse()
                .plus(s, 1e-9 * guess.get(STRAY_NF))
                .plus(Math.exp(-guess.get(LOG_OHM)))
                .times(halfOhm.ground());
        return oneMinus(load).over(load.plus(1));
    }

    /** The station's smoothed voltage for a current that it injects, or for a voltage that the fault closes on. */
    private Spectrum response(EchoParameters guess, Passages passages, Spectrum reflection) {
        Spectrum near = passages.near().times(reflection);
        Spectrum ringing = halfOhm.ground().over(oneMinus(near.times(passages.far())));
        Spectrum outward = ringing.times(passages.far().plus(1));
        Spectrum atStation = reflection.plus(1);
        Spectrum transferOhm = outward.times(passages.arriving()).times(atStation);
        Spectrum pathOhm = outward.times(near.plus(1)).plus(passages.lineOhm(), guess.get(LINE_MODE));
        // Written with the strength, so that a healthy line needs no infinite resistance.
        double strength = guess.get(STRENGTH);
        Spectrum fromFault = transferOhm.over(pathOhm.times(strength).plus(2 * HALF_STRENGTH_OHM * (1 - strength)));
        if (source == Excitation.FAULT) {
            return fromFault.times(smoothing);
        }
        Spectrum healthyOhm = ringing.times(atStation)
                .times(passages.near().times(passages.far()).plus(1));
        return healthyOhm.plus(fromFault.times(transferOhm), -strength).times(smoothing);
    }

    private static Spectrum oneMinus(Spectrum value) {
        return value.times(-1).plus(1);
    }
}
