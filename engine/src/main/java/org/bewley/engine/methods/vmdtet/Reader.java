package org.bewley.engine.methods.vmdtet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Takes the second front of the dominant row, applies the polarity rule, and checks the place against the other echoes. */
final class Reader {
    /** A faint peak before the second front may be noise or the ground mode, so up to this many are tried in turn. */
    private static final int TRIES = 3;

    /** The twin is moved to the place that it gave, and read again. */
    private static final int PASSES = 2;

    /** Echoes that disagree by more than 4 standard deviations are not those of one fault. */
    private static final double MOST_MISFIT = 16;

    private final Scale scale;
    private final Voltage voltage;
    private final Fronts fronts;
    private final Gauge gauge;
    private final Twin twin;

    Reader(Scale scale, Voltage voltage, Tet tet, Row row) throws Unreadable {
        this.scale = scale;
        this.voltage = voltage;
        fronts = Fronts.of(row, voltage.front());
        gauge = new Gauge(voltage, fronts);
        twin = new Twin(scale, voltage, signal -> tet.rowOf(signal, row.frequency()));
    }

    Reading read() throws Unreadable {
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

    private Reading withSecondFront(Peak second) throws Unreadable {
        double lag = fronts.lag(second);
        if (Math.min(lag, scale.roundTrip() - lag) < Fronts.BLUR + 1) {
            throw Unreadable.tooClose();
        }
        Path path = Path.ofSecondFront(gauge.polarity(second));
        double km = path.faultKm(scale.ms(gauge.lag(second)), scale.speedKmPerMs(), scale.lineKm()); // eq. 30
        double middle = scale.roundTrip() / 2;
        boolean central = lag > middle - Fronts.BLUR && lag < middle * Place.LONGEST + Fronts.BLUR;
        return central ? nearTheMiddle(second, path, km) : confirmed(second, path, km);
    }

    /** Times each echo that a fault near a distance must make, and puts the fault where they agree. */
    private Reading confirmed(Peak second, Path path, double roughKm) throws Unreadable {
        Place place = new Place(roughKm, roughKm, roughKm, 1, 0);
        List<Echo> echoes = List.of();
        for (int pass = 0; pass < PASSES; pass++) {
            echoes = echoes(second, path, explaining(place.km(), fronts.lag(second)));
            place = Place.of(scale, echoes);
        }
        if (place.misfit() > MOST_MISFIT) {
            throw new Unreadable("the echoes do not add up to the line's round trip");
        }
        boolean described = scale.line().terminals().stream().allMatch(terminal -> terminal.boundary() != null);
        return new Reading(
                fronts.first().time(),
                echoes,
                place,
                echoes.size() > 1 || (described && gauge.isSureOfPolarity(second)));
    }

    /** The second front, the echo from the other side of the fault, and the round trip, as far as they can be seen. */
    private List<Echo> echoes(Peak second, Path path, Twin.Fault fault) throws Unreadable {
        Echo echo = gauge.echo(path, second, fault)
                .orElseThrow(() -> new Unreadable("the second front is not like an echo of a fault"));
        double shortest = Place.SHORTEST * scale.roundTrip();
        double longest = Place.LONGEST * scale.roundTrip();
        Path other = Path.ofSecondFront(-echo.polarity());
        Optional<Echo> partner = echo(other, shortest - echo.lag(), longest - echo.lag(), fault);
        boolean recorded = fronts.first().time() + longest - echo.lag() + 2 * Fronts.BLUR < voltage.change().length;
        if (partner.isEmpty() && recorded && gauge.cannotMiss(fault.height(other))) {
            throw new Unreadable("the second front may be any echo, since no " + other.label() + " goes with it");
        }
        Optional<Double> sum = partner.map(found -> found.travel() + echo.travel());
        List<Echo> echoes = new ArrayList<>(List.of(echo));
        partner.ifPresent(echoes::add);
        echo(Path.BOTH, sum.orElse(shortest), sum.orElse(longest), fault).ifPresent(echoes::add);
        return echoes;
    }

    private Optional<Echo> echo(Path path, double fromLag, double toLag, Twin.Fault fault) {
        return fronts.around(fromLag, toLag)
                .flatMap(peak -> gauge.echo(path, peak, fault).stream())
                .findFirst();
    }

    /** Here the two echoes overlap, so the interval holds both halves, for any length of conductor. */
    private Reading nearTheMiddle(Peak second, Path path, double roughKm) throws Unreadable {
        double middleKm = scale.lineKm() / 2;
        double offset = gauge.lag(second) - scale.samples(middleKm);
        double ifLongest = offset - scale.samples(middleKm) * (Place.LONGEST - 1);
        double spread = Math.max(Math.abs(offset), Math.abs(ifLongest)) + 1;
        Reading best = resolved(second, path, roughKm).orElse(null);
        if (best == null) {
            best = merged(second, path, roughKm);
        }
        Place place = best.place().holding(middleKm - spread / scale.samples(1), middleKm + spread / scale.samples(1));
        return new Reading(best.firstSample(), best.echoes(), place, true);
    }

    /** The usual reading, if it finds both echoes apart. */
    private Optional<Reading> resolved(Peak second, Path path, double roughKm) {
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
    private Reading merged(Peak second, Path path, double roughKm) throws Unreadable {
        double middleKm = scale.lineKm() / 2;
        double middle = scale.samples(middleKm);
        Twin.Fault fault = explaining(middleKm, middle - Math.abs(fronts.lag(second) - middle));
        int polarity = gauge.polarity(second);
        boolean stronger = (polarity < 0) == (fault.reflection() > 0.5);
        double delay = stronger && fault.height(path) > 0 ? fault.delay(path, polarity) : 0;
        double offset = gauge.lag(second) - delay - middle;
        double km = stronger && Math.abs(offset) * second.omega() > 1
                ? roughKm
                : middleKm + (2 * fault.reflection() - 1) * offset / scale.samples(1);
        Echo echo = new Echo(path, polarity, gauge.lag(second), delay, Fronts.BLUR);
        return new Reading(fronts.first().time(), List.of(echo), new Place(km, km, km, 1, 0), true);
    }

    /** The twin of a fault at a distance, which must account for all that the record shows up to a lag. */
    private Twin.Fault explaining(double km, double lag) throws Unreadable {
        Twin.Fault fault = twin.at(Math.max(0, Math.min(scale.lineKm(), km)));
        if (voltage.breaksUnlike(fault.change(), lag)) {
            throw Unreadable.tooClose();
        }
        return fault;
    }
}
