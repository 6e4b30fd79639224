package org.bewley.engine.methods.waveformfit;

import org.bewley.engine.physics.Coupling;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.signal.Phasors;

/** Kirchhoff's current law at the fault's place, for both modes: a symmetric admittance matrix and injected currents. */
final class NodeEquations {
    private final Modes<Phasors> own;
    private final Phasors mutual;
    private final Modes<Phasors> injected;
    private final Phasors work;

    NodeEquations(Frequencies frequencies) {
        own = frequencies.modalZeros();
        mutual = frequencies.zeros();
        injected = frequencies.modalZeros();
        work = frequencies.zeros();
    }

    /** Begins again, with the line's two sides alone. */
    void between(Modes<SideModel.Arm> first, Modes<SideModel.Arm> second) {
        own.line().setSum(1, first.line().siemens(), 1, second.line().siemens());
        own.ground().setSum(1, first.ground().siemens(), 1, second.ground().siemens());
        mutual.set(0);
        injected.line().set(0);
        injected.ground().set(0);
    }

    void inject(Coupling conductor, Phasors amps) {
        injected.line().add(amps, conductor.line());
        injected.ground().add(amps, conductor.ground());
    }

    /** A voltage source behind a resistance, right here. */
    void connect(Coupling path, double ohms, Phasors volts) {
        own.line().add(path.line() * path.line() / ohms);
        own.ground().add(path.ground() * path.ground() / ohms);
        mutual.add(path.line() * path.ground() / ohms);
        injected.line().add(volts, path.line() / ohms);
        injected.ground().add(volts, path.ground() / ohms);
    }

    void connect(Port port) {
        work.setProduct(port.siemens(), port.share().line(), 1);
        own.line().addProduct(work, port.share().line(), 1);
        mutual.addProduct(work, port.share().ground(), 1);
        injected.line().addProduct(work, port.volts(), 1);
        work.setProduct(port.siemens(), port.share().ground(), 1);
        own.ground().addProduct(work, port.share().ground(), 1);
        injected.ground().addProduct(work, port.volts(), 1);
    }

    /** By Cramer's rule. */
    void solve(Modes<Phasors> volts) {
        work.setProduct(own.line(), own.ground(), 1)
                .addProduct(mutual, mutual, -1)
                .invert();
        volts.line()
                .setProduct(own.ground(), injected.line(), 1)
                .addProduct(mutual, injected.ground(), -1)
                .multiply(work);
        volts.ground()
                .setProduct(own.line(), injected.ground(), 1)
                .addProduct(mutual, injected.line(), -1)
                .multiply(work);
    }
}
