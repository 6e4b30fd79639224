package org.bewley.notifier;

import com.ghgande.j2mod.modbus.procimg.IllegalAddressException;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleInputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.bewley.backbone.Grids;
import org.bewley.model.grid.Grid;

/** Keeps the register map up to date, and answers reads from it. It has nothing that a master could write. */
final class Registers extends SimpleProcessImage {
    /** Of one read, by the Modbus application protocol. */
    private static final int MAX_COUNT = 125;

    private static final Grids.Version NO_GRID = new Grids.Version(0, new Grid(List.of()));

    private final Revisions revisions;
    private final ScadaFaults faults;
    private final Grids grids;
    private volatile RegisterMap map = new RegisterMap(List.of(), NO_GRID.grid());
    private volatile long refreshedNanos = System.nanoTime();
    private long shownPosition = -1;
    private int shownGrid = -1;

    Registers(Revisions revisions, ScadaFaults faults, Grids grids) {
        this.revisions = revisions;
        this.faults = faults;
        this.grids = grids;
    }

    /** Also notices what another replica has read. */
    void refresh() {
        Grids.Version grid = grids.current().orElse(NO_GRID);
        if (grid.number() != shownGrid) {
            faults.number(grid.grid());
        }
        if (revisions.backlogs().containsKey(ScadaFaults.READER)) {
            revisions.advance(ScadaFaults.READER, faults::take);
        }
        long position = revisions.position(ScadaFaults.READER);
        if (position != shownPosition || grid.number() != shownGrid) {
            map = new RegisterMap(faults.lines(), grid.grid());
            shownPosition = position;
            shownGrid = grid.number();
        }
        refreshedNanos = System.nanoTime();
    }

    /** One request is answered from one map, and one that would split a value is refused. */
    @Override
    public synchronized InputRegister[] getInputRegisterRange(int address, int count) {
        RegisterMap present = map;
        Duration age = Duration.ofNanos(System.nanoTime() - refreshedNanos);
        if (count < 1 || count > MAX_COUNT || !present.holds(address, count)) {
            throw new IllegalAddressException();
        }
        return IntStream.range(address, address + count)
                .mapToObj(one -> new SimpleInputRegister(present.register(one, age)))
                .toArray(InputRegister[]::new);
    }
}
