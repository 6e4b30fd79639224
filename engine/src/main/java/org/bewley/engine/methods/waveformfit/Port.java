package org.bewley.engine.methods.waveformfit;

import org.bewley.engine.physics.Coupling;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.signal.Phasors;

/**
 * A voltage source behind an impedance that draws on both modes: the fault, or a pole that is held at a terminal.
 * Only here do the modes meet.
 *
 * @param share the voltage across the port for one volt of each mode at the fault's place
 * @param siemens the inverse of the impedance
 * @param amps what the source drives into the line, once {@link #settle} has been called
 */
record Port(Modes<Phasors> share, Phasors siemens, Phasors volts, Phasors amps) {
    static Port zeros(Frequencies frequencies) {
        return new Port(frequencies.modalZeros(), frequencies.zeros(), frequencies.zeros(), frequencies.zeros());
    }

    /** For a path that the fault's place reaches through a transfer, with an impedance in each mode and one in series. */
    Port across(Coupling path, Modes<Phasors> transfer, Modes<Phasors> ohm, double seriesOhm) {
        share.line().setSum(path.line(), transfer.line(), 0, transfer.line());
        share.ground().setSum(path.ground(), transfer.ground(), 0, transfer.ground());
        siemens.setSum(path.line() * path.line(), ohm.line(), path.ground() * path.ground(), ohm.ground())
                .add(seriesOhm)
                .invert();
        return this;
    }

    /** Works out the current from the modal voltages at the fault's place. */
    void settle(Modes<Phasors> modalVolts) {
        amps.set(volts)
                .addProduct(share.line(), modalVolts.line(), -1)
                .addProduct(share.ground(), modalVolts.ground(), -1)
                .multiply(siemens);
    }
}
