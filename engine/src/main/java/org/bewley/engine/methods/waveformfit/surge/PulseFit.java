package org.bewley.engine.methods.waveformfit.surge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bewley.engine.lattice.Hypothesis;
import org.bewley.engine.lattice.Lattice;
import org.bewley.engine.methods.Measurements;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** The {@code waveform-fit} candidate for records of surge couplers. Stateless and thread-safe. */
public final class PulseFit {
    static final String ID = "waveform-fit";

    /** A slower record has too few samples on a pulse to show its shape. */
    private static final double SLOWEST_HZ = 200e3;

    /** A shorter one cannot hold a pulse and the noise before it. */
    private static final double SHORTEST_S = 200e-6;

    /** No open wire is slower than this. */
    private static final double SLOWEST_KM_PER_MS = 270;

    /** A model that leaves more of a first front than this describes something else. */
    private static final double MOST_UNEXPLAINED = 0.35;

    /** So many of the lattice's places are tried, if each is this probable. */
    private static final int MOST_STARTS = 3;

    private static final double WORTH_TRYING = 0.05;

    /** The lattice confirms a loose fit by a place this probable, within these standard deviations. */
    private static final double CONVINCING = 0.85;

    private static final double AGREEMENT_SIGMAS = 1.5;

    /** Enough of the line before an event to show its noise and its commutation spikes. */
    private static final double QUIET_S = 4e-3;

    /** What the line's description lacks for this fit; empty when it can run. */
    public Optional<String> obstacle(Line line) {
        if (line.kind() == LineKind.AC || line.kind() == LineKind.DC_ELECTRODE) {
            return Optional.of("not a DC pole line");
        }
        if (line.terminals().stream().noneMatch(terminal -> terminal.records(List.of(ChannelRole.SURGE)))) {
            return Optional.of("needs a recorder with a surge channel");
        }
        boolean overhead = line.sections().stream().allMatch(section -> {
            Double speed = section.speedKmPerMs();
            return section.cable() == null && (speed == null || speed > SLOWEST_KM_PER_MS);
        });
        return overhead ? Optional.empty() : Optional.of("surge couplers are fitted on overhead lines only");
    }

    /** Whether a record has a live surge channel. */
    public boolean applies(Observation event) {
        return event.records().stream()
                .anyMatch(record -> record.channel(ChannelRole.SURGE).isPresent());
    }

    /** Analyses an event on a line that has no {@link #obstacle}. */
    public Candidate analyse(Observation event) {
        List<CouplerChannel> channels = channels(event);
        if (channels.isEmpty()) {
            return Candidate.notApplicable(ID, "no record has a live surge channel, sampled at 200 kHz or more");
        }
        if (channels.stream().noneMatch(CouplerChannel::showsEvent)) {
            return Candidate.classified(
                    ID, Verdict.NO_EVENT, null, "no pulse stands out of the noise and the commutation spikes");
        }
        Dispersion dispersion = new Dispersion(event.line());
        List<CouplerTrace> traces = Arrays.stream(End.values())
                .flatMap(end -> CouplerTrace.at(end, channels, dispersion).stream())
                .toList();
        if (traces.isEmpty()) {
            return Candidate.declined(ID, "no record holds a whole first pulse, with the quiet line before it");
        }
        CouplerEvent pulses = CouplerEvent.of(dispersion, traces);
        Optional<Placement> byClocks = pulses.byClocks().map(fronts -> place(pulses, EchoSearch.best(pulses, fronts)));
        Optional<Candidate> close = byClocks.filter(Placement::isClose).map(PulseReport::of);
        return close.filter(found -> found.verdict() != Verdict.UNDETERMINED)
                .or(() -> traces.stream()
                        .flatMap(near -> ExternalEvent.beyond(near, channels, dispersion).stream())
                        .findFirst()
                        .map(PulseReport::of))
                .or(() -> close)
                .orElseGet(() -> withLattice(event, pulses, byClocks));
    }

    /** The conductor's stretch, where the echoes or an external event time the whole line. */
    public Measurements measure(Observation event) {
        Map<String, Double> figures = analyse(event).evidence().figures();
        Double stretch = figures.get(Calibration.CONDUCTOR_STRETCH);
        Double sigma = figures.get(Calibration.CONDUCTOR_STRETCH + "Sigma");
        if (stretch == null || sigma == null) {
            return Measurements.NONE;
        }
        Calibration line = Calibration.NONE.with(Calibration.CONDUCTOR_STRETCH, new Calibration.Value(stretch, sigma));
        return new Measurements(line, Calibration.NONE, Calibration.NONE);
    }

    /** Where the clocks give no close fit, the places that the fronts' times suggest are tried too. */
    private static Candidate withLattice(Observation observation, CouplerEvent event, Optional<Placement> byClocks) {
        List<Hypothesis> ranked = Lattice.rank(withoutQuiet(observation)).hypotheses();
        Optional<Placement> best = ranked.stream()
                .limit(MOST_STARTS)
                .filter(start -> start.probability() >= WORTH_TRYING)
                .filter(start -> byClocks.filter(place -> agree(place, start)).isEmpty())
                .map(start -> EchoSearch.best(event, event.at(start.distanceKm(), start.speedKmPerMs())))
                .max(Comparator.comparingDouble(EchoSearch.Match::score))
                .filter(match -> byClocks.filter(place -> place.fit().match().score() >= match.score())
                        .isEmpty())
                .map(match -> place(event, match))
                .or(() -> byClocks);
        if (best.isEmpty()) {
            return Candidate.declined(ID, "a first pulse was found, but neither echoes nor two clocks that place it");
        }
        Placement place = best.get();
        if (place.hasMirror()) {
            Placement mirror = place(
                    event, EchoSearch.best(event, event.mirroring(place.best().x())));
            if (!place.outdoes(mirror)) {
                return mirror.outdoes(place)
                        ? answer(mirror, ranked)
                        : Candidate.declined(
                                ID, "without two clocks, the pulses fit a place and its mirror image alike");
            }
        }
        return answer(place, ranked);
    }

    private static Candidate answer(Placement place, List<Hypothesis> ranked) {
        if (place.isClose()) {
            return PulseReport.of(place);
        }
        return doubt(place, ranked)
                .map(reason -> Candidate.declined(ID, reason))
                .orElseGet(() -> PulseReport.of(place)
                        .withPlace(place.beside(
                                ranked.get(0).distanceKm(), ranked.get(0).sigmaKm())));
    }

    /** Why a loose fit is no answer. It may have timed the wrong lobes, so the fronts' times must confirm it. */
    private static Optional<String> doubt(Placement place, List<Hypothesis> ranked) {
        double unexplained = place.fit().unexplainedFront();
        if (unexplained > MOST_UNEXPLAINED) {
            return Optional.of(String.format(
                    Locale.ROOT, "the coupler's model leaves %.0f%% of a first pulse unexplained", 100 * unexplained));
        }
        boolean echoesTimed = !ranked.isEmpty() && !ranked.get(0).echoes().isEmpty();
        if (!place.measuresALeg() && (echoesTimed || !place.usesClocks())) {
            return Optional.of("no echo has a shape that the stations' model fits well enough to time it");
        }
        boolean confirmed =
                !ranked.isEmpty() && ranked.get(0).probability() >= CONVINCING && agree(place, ranked.get(0));
        return confirmed
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the pulses loosely fit %.1f km, and the fronts' times do not confirm it",
                        place.distanceKm()));
    }

    private static boolean agree(Placement place, Hypothesis other) {
        return Math.abs(place.distanceKm() - other.distanceKm())
                <= AGREEMENT_SIGMAS * Math.hypot(place.sigmaKm(), other.sigmaKm());
    }

    private static Placement place(CouplerEvent event, EchoSearch.Match match) {
        return Placement.of(event, LatticeFit.of(event, match));
    }

    /** Without most of the quiet line before the event, which would take most of the lattice's time. */
    private static Observation withoutQuiet(Observation event) {
        return new Observation(
                event.line(),
                event.records().stream()
                        .map(record -> {
                            int from = (int) Math.max(0, record.sampleAt(record.onset()) - QUIET_S * record.rateHz());
                            return record.withChannels(
                                    record.timeOf(from),
                                    record.channels().stream()
                                            .map(channel -> new Channel(
                                                    channel.name(),
                                                    channel.role(),
                                                    Arrays.copyOfRange(
                                                            channel.samples(),
                                                            Math.min(from, record.sampleCount()),
                                                            record.sampleCount()),
                                                    channel.skewUs(),
                                                    channel.flags()))
                                            .toList());
                        })
                        .toList());
    }

    private static List<CouplerChannel> channels(Observation event) {
        List<CouplerChannel> channels = new ArrayList<>();
        for (Recording record : event.records()) {
            if (record.rateHz() >= SLOWEST_HZ && record.sampleCount() >= SHORTEST_S * record.rateHz()) {
                for (Channel channel : record.channels()) {
                    if (channel.role() == ChannelRole.SURGE && channel.usable()) {
                        channels.add(new CouplerChannel(record, channel));
                    }
                }
            }
        }
        return channels;
    }
}
