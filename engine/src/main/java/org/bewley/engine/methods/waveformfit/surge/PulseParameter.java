package org.bewley.engine.methods.waveformfit.surge;

import org.bewley.model.grid.End;

/**
 * What the fit estimates, each with its prior. The priors are engineering estimates, unless a line says otherwise. A
 * value is held as its distance from the prior's centre, in the prior's standard deviations.
 */
enum PulseParameter {
    /** The time constant of the source's rise. */
    RISE_US(Scope.EVENT, Scale.LOGARITHMIC, 1, 1),
    /** The level at which the source settles, as a share of its start: 1 for a fault, 0 for a stroke. */
    SETTLED_SHARE(Scope.EVENT, Scale.LINEAR, 0.8, 1),
    SETTLING_US(Scope.EVENT, Scale.LOGARITHMIC, 20, 1.2),
    /** Of the line mode at the event's place: -1 at a short circuit, 0 on a sound line. */
    REFLECTION(Scope.EVENT, Scale.LINEAR, -0.2, 0.6),
    /** The transmission there, less one plus the reflection. An arc changes between one wave and the next. */
    EXTRA_TRANSMISSION(Scope.EVENT, Scale.LINEAR, 0, 0.15),
    /** How much the fault makes of a returning ground mode, beside a line mode: none between the poles. */
    GROUND_RETURN(Scope.EVENT, Scale.LINEAR, 1, 1),
    GROUND_DISPERSION(Scope.EVENT, Scale.LOGARITHMIC, 1, 0.3),
    /** A factor on the line mode's whole dispersion. */
    DISPERSION(Scope.EVENT, Scale.LOGARITHMIC, 1, 0.3),
    /** The natural logarithm of a factor on the earth's resistivity, which changes the dispersion's shape. */
    EARTH(Scope.EVENT, Scale.LINEAR, 0, 1.5),

    /** When the first front reaches an end, after its trace begins. */
    ARRIVAL_US(Scope.COUPLER, Scale.LINEAR, 0, 30),
    /** The travel time from the event to an end. */
    LEG_US(Scope.END, Scale.LINEAR, 0, 30),
    /** A further factor on the dispersion of that leg, which has its own soil and tower heights. */
    LEG_DISPERSION(Scope.END, Scale.LOGARITHMIC, 1, 0.12),

    /** A factor on the admittance of the listed filter, reactor and converter. */
    LISTED_PLANT(Scope.END, Scale.LOGARITHMIC, 1, 0.15),
    STRAY_NF(Scope.END, Scale.LOGARITHMIC, 1.8, 0.5),
    /** The series branch of a carrier or surge coupling capacitor. */
    BRANCH_NF(Scope.END, Scale.LOGARITHMIC, 4, 1.2),
    BRANCH_OHM(Scope.END, Scale.LOGARITHMIC, 150, 1.2),
    /** A line trap, between that branch and the rest of the station. */
    TRAP_MH(Scope.END, Scale.LOGARITHMIC, 0.5, 1.2),
    /** A surge or noise-filter capacitor. It shapes the reflection; its effect on the signal is left to the coupler. */
    CAPACITOR_NF(Scope.END, Scale.LOGARITHMIC, 0.4, 1),

    /** The echoes' size over what the first front predicts: corona weakens a first front, and a station's losses an echo. */
    ECHO_GAIN(Scope.COUPLER, Scale.LOGARITHMIC, 1, 0.25),
    RESONANCE_KHZ(Scope.COUPLER, Scale.LOGARITHMIC, 60, 0.8),
    DAMPING_RATIO(Scope.COUPLER, Scale.LOGARITHMIC, 0.4, 0.8),
    HIGH_PASS_KHZ(Scope.COUPLER, Scale.LOGARITHMIC, 6, 2),

    /** The part of the travel time to an end that is spent in its station. A small capacitor delays much as more line does. */
    STATION_DELAY_US(Scope.UNSEEN, Scale.LINEAR, 0, 1.6),
    /** Of the coupler's leads and the recorder's filter. It delays all of a record alike. */
    RECORDER_DELAY_US(Scope.UNSEEN, Scale.LINEAR, 0, 0.8);

    /** How many values a fit has: two places for each parameter, of which one of the whole event uses the first. */
    static final int SLOTS = 2 * values().length;

    /** Whose a parameter is, and which records it changes. */
    enum Scope {
        EVENT,
        /** One for each end; it changes both ends' records. */
        END,
        /** One for each end; it changes only that end's record. */
        COUPLER,
        /** One for each end; no waveform shows it, so only the clocks, the line's length or a calibration can. */
        UNSEEN
    }

    enum Scale {
        LINEAR,
        /** The standard deviation is that of the natural logarithm. */
        LOGARITHMIC
    }

    final Scope scope;
    final double sigma;
    private final Scale scale;
    private final double centre;

    PulseParameter(Scope scope, Scale scale, double centre, double sigma) {
        this.scope = scope;
        this.scale = scale;
        this.centre = centre;
        this.sigma = sigma;
    }

    /** Whether a search finds its rough value before a fit, whose prior is then centred there. */
    boolean isSearched() {
        return this == ARRIVAL_US || this == LEG_US || this == CAPACITOR_NF;
    }

    @SuppressWarnings("EnumOrdinal") // The index never leaves one fit.
    int slot(End end) {
        return 2 * ordinal() + (scope == Scope.EVENT || end == End.FIRST ? 0 : 1);
    }

    double of(double[] x) {
        return of(x, End.FIRST);
    }

    double of(double[] x, End end) {
        double change = sigma * x[slot(end)];
        return scale == Scale.LOGARITHMIC ? centre * Math.exp(change) : centre + change;
    }

    void set(double[] x, End end, double value) {
        x[slot(end)] = (scale == Scale.LOGARITHMIC ? Math.log(value / centre) : value - centre) / sigma;
    }
}
