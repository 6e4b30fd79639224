package org.bewley.engine.methods.vmdtet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bewley.model.event.Estimate;

/** Takes the second front of the dominant row, applies the polarity rule, and checks the place against the other echoes. */
final class EchoLocator {
    /** A faint peak before the second front may be noise or the ground mode, so up to this many are tried in turn. Tuned on the simulated cases. */
    private static final int TRIES = 3;

    /** The reference is moved to the place that it gave, and read again. Tuned on the simulated cases. */
    private static final int PASSES = 2;

    /** Echoes that disagree by more than 4 standard deviations are not those of one fault. Tuned on the simulated cases. */
    private static final double MOST_MISFIT = 16;

    private final Scale scale;
    private final Voltage voltage;
    private final RowPeaks fronts;
    private final PeakMeter gauge;
    private final ReferenceWaveform reference;

    EchoLocator(Scale scale, Voltage voltage, Tet tet, FrequencyRow row) throws Unreadable {
        this.scale = scale;
        this.voltage = voltage;
        fronts = RowPeaks.of(row, voltage.front());
        gauge = new PeakMeter(voltage, fronts);
        reference = new ReferenceWaveform(scale, voltage, signal -> tet.rowOf(signal, row.frequency()));
    }

    EchoTimes read() throws Unreadable {
        List<Unreadable> objections = new ArrayList<>();
        for (Peak peak : gauge.laterFronts().stream().limit(TRIES).toList()) {
            try {
                return withSecondFront(peak);
            } catch (Unreadable objection) {
                objections.add(objection);
            }
        }
        throw objections.isEmpty() ? new Unreadable("no second front stands out of the noise") : objections.get(0);
    }

    private EchoTimes withSecondFront(Peak second) throws Unreadable {
        double lag = fronts.lag(second);
        if (Math.min(lag, scale.roundTrip() - lag) < RowPeaks.BLUR + 1) {
            throw Unreadable.tooClose();
        }
        EchoPath path = EchoPath.ofSecondFront(gauge.polarity(second));
        double km = path.faultKm(scale.ms(gauge.lag(second)), scale.speedKmPerMs(), scale.lineKm()); // eq. 30
        double middle = scale.roundTrip() / 2;
        boolean central =
                lag > middle * scale.shortest() - RowPeaks.BLUR && lag < middle * scale.longest() + RowPeaks.BLUR;
        return central ? nearTheMiddle(second, path, km) : confirmed(second, path, km);
    }

    /** Times each echo that a fault near a distance must make, and puts the fault where they agree. */
    private EchoTimes confirmed(Peak second, EchoPath path, double roughKm) throws Unreadable {
        EchoDistance place = new EchoDistance(roughKm, roughKm, roughKm, 1, 0);
        List<TimedEcho> echoes = List.of();
        for (int pass = 0; pass < PASSES; pass++) {
            echoes = echoes(second, path, explaining(place.km(), fronts.lag(second)));
            place = EchoDistance.of(scale, echoes);
        }
        if (place.misfit() > MOST_MISFIT) {
            throw new Unreadable("the echoes do not add up to the line's round trip");
        }
        boolean described = scale.line().terminals().stream().allMatch(terminal -> terminal.boundary() != null);
        return new EchoTimes(
                fronts.first().time(),
                echoes,
                place,
                echoes.size() > 1 || (described && gauge.isSureOfPolarity(second)));
    }

    /** The second front, the echo from the other side of the fault, and the round trip, as far as they can be seen. */
    private List<TimedEcho> echoes(Peak second, EchoPath path, ReferenceWaveform.AssumedFault fault) throws Unreadable {
        TimedEcho echo = gauge.echo(path, second, fault)
                .orElseThrow(() -> new Unreadable("the second front is not like an echo of a fault"));
        double shortest = scale.shortest() * scale.roundTrip();
        double longest = scale.longest() * scale.roundTrip();
        EchoPath other = EchoPath.ofSecondFront(-echo.polarity());
        Optional<TimedEcho> partner = echo(other, shortest - echo.lag(), longest - echo.lag(), fault);
        boolean recorded = fronts.first().time() + longest - echo.lag() + 2 * RowPeaks.BLUR < voltage.change().length;
        if (partner.isEmpty() && recorded && gauge.cannotMiss(fault.height(other))) {
            throw new Unreadable("the second front may be any echo, since no " + other.label() + " goes with it");
        }
        Optional<Double> sum = partner.map(found -> found.travel() + echo.travel());
        List<TimedEcho> echoes = new ArrayList<>(List.of(echo));
        partner.ifPresent(echoes::add);
        echo(EchoPath.BOTH, sum.orElse(shortest), sum.orElse(longest), fault).ifPresent(echoes::add);
        return echoes;
    }

    private Optional<TimedEcho> echo(
            EchoPath path, double fromLag, double toLag, ReferenceWaveform.AssumedFault fault) {
        return fronts.around(fromLag, toLag)
                .flatMap(peak -> gauge.echo(path, peak, fault).stream())
                .findFirst();
    }

    /** Here the two echoes overlap, so the interval holds both halves, for any length of conductor. */
    private EchoTimes nearTheMiddle(Peak second, EchoPath path, double roughKm) throws Unreadable {
        double middleKm = scale.lineKm() / 2;
        double offset = gauge.lag(second) - scale.samples(middleKm);
        double spread = Math.abs(offset) + Estimate.SIGMAS * scale.spread() * scale.samples(middleKm) + 1;
        EchoTimes best = resolved(second, path, roughKm).orElse(null);
        if (best == null) {
            best = merged(second, path, roughKm);
        }
        EchoDistance place =
                best.place().holding(middleKm - spread / scale.samples(1), middleKm + spread / scale.samples(1));
        return new EchoTimes(best.firstSample(), best.echoes(), place, true);
    }

    /** The usual reading, if it finds both echoes apart. */
    private Optional<EchoTimes> resolved(Peak second, EchoPath path, double roughKm) {
        try {
            return Optional.of(confirmed(second, path, roughKm))
                    .filter(reading -> reading.echoes().stream()
                            .anyMatch(echo -> echo.path().sense() == -path.sense()));
        } catch (Unreadable overlapping) {
            return Optional.empty();
        }
    }

    /**
     * Both echoes make one peak. Its time is their mean, weighted by the fault's reflection r and by r - 1, so the fault is 2r - 1 times
     * as far from the middle as the peak is. From a radian off the middle, the peak is the stronger echo's own and eq. 30 holds.
     */
    private EchoTimes merged(Peak second, EchoPath path, double roughKm) throws Unreadable {
        double middleKm = scale.lineKm() / 2;
        double middle = scale.samples(middleKm);
        ReferenceWaveform.AssumedFault fault = explaining(middleKm, middle - Math.abs(fronts.lag(second) - middle));
        int polarity = gauge.polarity(second);
        boolean stronger = (polarity < 0) == (fault.reflection() > 0.5);
        double delay = stronger && fault.height(path) > 0 ? fault.delay(path, polarity) : 0;
        double offset = gauge.lag(second) - delay - middle;
        double km = stronger && Math.abs(offset) * second.omega() > 1
                ? roughKm
                : middleKm + (2 * fault.reflection() - 1) * offset / scale.samples(1);
        TimedEcho echo = new TimedEcho(path, polarity, gauge.lag(second), delay, RowPeaks.BLUR);
        return new EchoTimes(fronts.first().time(), List.of(echo), new EchoDistance(km, km, km, 1, 0), true);
    }

    /** The reference of a fault at a distance, which must account for all that the record shows up to a lag. */
    private ReferenceWaveform.AssumedFault explaining(double km, double lag) throws Unreadable {
        ReferenceWaveform.AssumedFault fault = reference.at(Math.max(0, Math.min(scale.lineKm(), km)));
        if (voltage.breaksUnlike(fault.change(), lag)) {
            throw Unreadable.tooClose();
        }
        return fault;
    }
}
