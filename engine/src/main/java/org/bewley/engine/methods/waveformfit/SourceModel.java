package org.bewley.engine.methods.waveformfit;

import java.util.stream.Stream;
import org.bewley.engine.signal.Phasors;
import org.bewley.model.event.FaultType;

/** What drives an event: the voltage that a fault shorts, and a stroke's current. Both are per volt of the pole. */
final class SourceModel {
    private SourceModel() {}

    record Sources(Phasors faultVolts, Phasors strokeAmps) {}

    static Stream<Parameter.Slot> reads() {
        return Parameter.range(Parameter.SOURCE, Parameter.REMOTENESS).stream().map(Parameter::slot);
    }

    static Stage<Sources> of(Poles poles, Frequencies frequencies) {
        Phasors work = frequencies.zeros();
        return new Stage<>(reads(), () -> new Sources(frequencies.zeros(), frequencies.zeros()), (p, into) -> {
            FaultType fault = p.cause().fault();
            if (fault != null) {
                boolean external = p.cause().beyond() != null;
                double late = external ? 1 : p.get(Parameter.ARC_SHARE);
                double lateS = 1e-6 * p.exp((external ? Parameter.REMOTENESS : Parameter.ARC_SETTLING).slot());
                into.faultVolts()
                        .set(frequencies.perS())
                        .addInverse(work.set(frequencies.s()).add(1 / lateS), -late)
                        .add(-1e-6 * p.get(Parameter.ESCAPED_SURGE))
                        .scale(-poles.steadyAcross(fault) * (1 + p.get(Parameter.SOURCE)));
                // A channel's conductance grows exponentially, so its front is an S that is alike at both ends.
                double riseS = 1e-6 * p.exp(Parameter.ARC_RISE.slot());
                work.setQuadratic(frequencies.s(), 0, -riseS * riseS / 4).invert();
                into.faultVolts().multiply(work).multiply(work);
            }
            if (p.cause().struck()) {
                double riseS = 1e-6 * p.exp(Parameter.STROKE_RISE.slot());
                double decayS = 1e-6 * p.exp(Parameter.STROKE_DECAY.slot());
                into.strokeAmps()
                        .setQuadratic(frequencies.s(), riseS + decayS, riseS * decayS)
                        .invert()
                        .scale(decayS * p.get(Parameter.STROKE_CURRENT) / 100);
            }
        });
    }
}
