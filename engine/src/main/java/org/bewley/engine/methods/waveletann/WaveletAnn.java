package org.bewley.engine.methods.waveletann;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bewley.engine.methods.Method;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.engine.signal.Mode;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** Locates a fault from one slow record, by networks that learnt from simulated faults on the same line. */
public final class WaveletAnn implements Method {
    private final ModelStore models;

    public WaveletAnn() {
        this(ModelStore.SHARED);
    }

    WaveletAnn(ModelStore models) {
        this.models = models;
    }

    @Override
    public String id() {
        return "wavelet-ann";
    }

    @Override
    public OptionalDouble evidenceWeight() {
        return OptionalDouble.of(FEATURES_WEIGHT);
    }

    @Override
    public Optional<String> obstacle(Line line) {
        return ModelScope.obstacle(line);
    }

    /** A stored model may be known by the route's lengths, so this method takes the line as described and converts for itself. */
    @Override
    public Candidate alongTheRoute(Observation event) {
        return analyse(event);
    }

    @Override
    public Candidate analyse(Observation event) {
        ConductorProfile profile = ConductorProfile.of(event.line());
        Line straight = profile.straightened();
        List<Candidate> answers = event.records().stream()
                .filter(record -> ModelScope.suits(record.rateHz())
                        && Mode.LINE_MODE_VOLTAGE.of(record).isPresent())
                .map(record -> read(event.line(), straight, record))
                .toList();
        if (answers.isEmpty()) {
            return Candidate.notApplicable(
                    id(),
                    text(
                            "no record has both pole voltages at %.0f to %.0f kHz",
                            ModelScope.LEAST_HZ / 1e3, ModelScope.MOST_HZ / 1e3));
        }
        List<Candidate> located =
                answers.stream().filter(answer -> answer.estimate().isPresent()).toList();
        return profile.onRoute(
                located.size() > 1
                        ? joined(straight, located)
                        : located.stream().findFirst().orElse(answers.get(0)));
    }

    private Candidate read(Line line, Line straight, Recording record) {
        ModelScope viewpoint = ModelScope.of(straight, record.end(), record.rateHz());
        String at = "at " + record.station();
        if (isClipped(record)) {
            return Candidate.declined(id(), "the voltage " + at + " is clipped, so its energies do not hold");
        }
        // A record that no network could read must not start a training.
        int samples = viewpoint.samples();
        Optional<VoltageDrop> seen = VoltageDrop.find(record, samples);
        if (seen.isEmpty()) {
            return Candidate.declined(id(), "the voltage " + at + " does not go from a steady state to a sudden drop");
        }
        if (seen.get().values().length < samples) {
            return tooShort(record, samples);
        }
        try {
            TrainedModel model = models.find(line, record.end(), record.rateHz());
            return VoltageDrop.find(record, model.samples())
                    .filter(collapse -> collapse.values().length == model.samples())
                    .map(collapse -> guess(straight, record, model, collapse))
                    .orElseGet(() -> tooShort(record, model.samples()));
        } catch (ModelException e) {
            return Candidate.notApplicable(id(), String.valueOf(e.getMessage()));
        }
    }

    private Candidate guess(Line line, Recording record, TrainedModel model, VoltageDrop collapse) {
        TrainedModel.NetworkOutput guess = model.guess(collapse);
        Evidence evidence = Evidence.of(
                null,
                List.of(new Evidence.Front(
                        record.id(), record.timeOf(collapse.first() + collapse.onset()), -1, "first front")),
                Map.of(
                        "windowMs",
                        1e3 * model.samples() / model.viewpoint().rateHz(),
                        "inputs",
                        (double) model.features().size(),
                        "remoteness",
                        guess.remoteness(),
                        "mostRemoteness",
                        model.mostRemoteness()));
        if (!guess.familiar()) {
            return Candidate.declined(
                            id(),
                            "the voltage at " + record.station() + " is unlike the faults that the network learnt from")
                    .withEvidence(evidence);
        }
        double trainedKm = model.viewpoint().line().lengthKm();
        double km = guess.distanceKm() * line.lengthKm() / trainedKm;
        // A model that was trained along the route has not learnt the conductor's slack, and measures from the nearer
        // end.
        double unlearnt = model.viewpoint().lengthSigma() == null
                ? Math.hypot(
                        line.lengthKm() / trainedKm - 1,
                        ConductorProfile.of(line).lengthSigma())
                : 0;
        double sigmaKm =
                Math.hypot(guess.halfWidthKm() / Estimate.SIGMAS, unlearnt * Math.min(km, line.lengthKm() - km));
        return Candidate.located(
                        id(),
                        Estimate.on(line, line.measuredFrom(record.end(), km), sigmaKm),
                        text(
                                "the network reads %.1f km of conductor from %s in %d wavelet energies",
                                km, record.station(), model.features().size()))
                .withEvidence(evidence);
    }

    /** Records share the line's differences from its description, so their mean is no surer than the surest. */
    private Candidate joined(Line line, List<Candidate> located) {
        List<Estimate> places =
                located.stream().flatMap(answer -> answer.estimate().stream()).toList();
        String reasons =
                String.join("; ", located.stream().map(Candidate::reason).toList());
        if (places.stream().anyMatch(one -> places.stream().anyMatch(other -> one.highKm() < other.lowKm()))) {
            return Candidate.declined(id(), reasons + ". These disagree").withAlternatives(places);
        }
        double weights = places.stream()
                .mapToDouble(place -> Math.pow(place.sigmaKm(), -2))
                .sum();
        double km = places.stream()
                        .mapToDouble(place -> place.distanceKm() * Math.pow(place.sigmaKm(), -2))
                        .sum()
                / weights;
        Candidate surest = located.stream()
                .min(Comparator.comparingDouble(
                        answer -> answer.estimate().orElseThrow().sigmaKm()))
                .orElseThrow();
        List<Evidence.Front> fronts = located.stream()
                .flatMap(answer -> answer.evidence().fronts().stream())
                .toList();
        return Candidate.located(
                        id(),
                        Estimate.on(line, km, surest.estimate().orElseThrow().sigmaKm()),
                        reasons)
                .withEvidence(Evidence.of(null, fronts, surest.evidence().figures()));
    }

    private Candidate tooShort(Recording record, int samples) {
        return Candidate.notApplicable(
                id(),
                text(
                        "the record at %s must go on for %.1f ms after its first front",
                        record.station(), 1e3 * samples / record.rateHz()));
    }

    private static boolean isClipped(Recording record) {
        return Mode.LINE_MODE_VOLTAGE.roles().stream()
                .flatMap(role -> record.channel(role).stream())
                .anyMatch(channel -> channel.flags().contains(Channel.Flag.CLIPPED));
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
