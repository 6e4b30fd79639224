package org.bewley.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.electrodepulse.ElectrodePulse;
import org.bewley.engine.methods.impedance.Impedance;
import org.bewley.engine.methods.morphology.Morphology;
import org.bewley.engine.methods.network.Network;
import org.bewley.engine.methods.vmdtet.VmdTet;
import org.bewley.engine.methods.waveformfit.WaveformFit;
import org.bewley.engine.methods.waveletann.WaveletAnn;
import org.bewley.engine.methods.wavetiming.WaveTiming;
import org.bewley.engine.methods.zone.Zone;

/** The registered methods, in the order of an event's candidates. */
public final class Methods {
    private Methods() {}

    public static List<Method> all() {
        List<Method> methods = new ArrayList<>();
        methods.add(new WaveTiming());
        methods.add(new Morphology());
        methods.add(new VmdTet());
        methods.add(new WaveletAnn());
        methods.add(new ElectrodePulse());
        methods.add(new Zone());
        methods.add(new WaveformFit());
        methods.add(new Network());
        methods.add(new Impedance());
        return List.copyOf(methods);
    }

    public static Optional<Method> byId(String id) {
        return all().stream().filter(method -> method.id().equals(id)).findFirst();
    }
}
