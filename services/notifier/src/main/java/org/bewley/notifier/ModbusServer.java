package org.bewley.notifier;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.slave.ModbusSlave;
import com.ghgande.j2mod.modbus.slave.ModbusSlaveFactory;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.stream.IntStream;
import org.bewley.backbone.PeriodicTask;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;

/** Serves the registers by Modbus TCP. Without a port in the settings it does nothing. */
final class ModbusServer implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(ModbusServer.class);

    /** Each connection has a thread. Enough for redundant masters at two control centres, and their lost connections. */
    private static final int MAX_MASTERS = 16;

    /** Frees the thread of a master that went away without closing. */
    private static final int MAX_IDLE_SECONDS = 120;

    /** Masters differ in the unit that they ask a TCP device for, so every one answers. */
    private static final int UNITS = 256;

    private final NotifierSettings.ModbusSettings settings;
    private final Registers registers;
    private final PeriodicTask refreshing;
    private @Nullable ModbusSlave slave;

    ModbusServer(NotifierSettings.ModbusSettings settings, Registers registers) {
        this.settings = settings;
        this.registers = registers;
        this.refreshing = new PeriodicTask("modbus-refresh", Dispatcher.INTERVAL, registers::refresh);
    }

    /** Listens only once the registers are filled: a count that fell to zero and rose again would be a false alarm. */
    @Override
    public void start() {
        Integer port = settings.port();
        if (port == null) {
            return;
        }
        if (port < 1 || port > 0xFFFF) {
            throw NotifierSettings.mistake("modbus.port", "must be a port number, from 1 to 65535");
        }
        registers.refresh();
        try {
            ModbusSlave server = ModbusSlaveFactory.createTCPSlave(
                    InetAddress.getByName(settings.address().strip()), port, MAX_MASTERS, false, MAX_IDLE_SECONDS);
            IntStream.range(0, UNITS).forEach(unit -> server.addProcessImage(unit, registers));
            slave = server;
            server.open();
        } catch (ModbusException | UnknownHostException e) {
            stop();
            throw new IllegalStateException("cannot serve Modbus on " + settings.address() + ", port " + port + " ("
                    + e.getMessage() + "); change BEWLEY_NOTIFY_MODBUS_PORT or BEWLEY_NOTIFY_MODBUS_ADDRESS");
        }
        refreshing.start();
        LOG.info("Modbus TCP is served on {}, port {}", settings.address(), port);
    }

    @Override
    public void stop() {
        if (slave != null) {
            slave.close();
        }
        refreshing.stop();
    }

    @Override
    public boolean isRunning() {
        return refreshing.isRunning();
    }
}
