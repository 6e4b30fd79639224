package org.bewley.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleUnaryOperator;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Overhead;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds a lossless line against ngspice, which works in time and knows no modes: each conductor is an ideal line to earth, and each pair
 * another between them.
 */
class NgspiceTest {
    private static final double LIGHT_KM_PER_S = 299_792.458;
    private static final double KM = 60;
    private static final double FAULT_KM = 22;
    private static final double FAULT_OHM = 20;
    private static final double KV = 100;
    private static final double RATE_HZ = 500e3;
    private static final double STEP_S = 5e-8;
    private static final double END_S = 7e-4;

    /** Of the rated voltage, at every sample. */
    private static final double TOLERANCE = 0.005;

    /** Wires of 15 mm radius, 20 m above a perfect earth and 8 m apart, and their surge impedances by the method of images. */
    private static final Overhead TOWER = new Overhead(20, 8, 1, 0, 30, 1e-12, null, null, 1e-12);

    private static final double SELF_OHM = 59.9585 * Math.log(40 / 0.015);
    private static final double MUTUAL_OHM = 59.9585 * Math.log(Math.hypot(40, 8) / 8);

    @TempDir
    private Path folder;

    @Test
    void aGroundFaultOnABipoleShowsOnTheHealthyPole() throws Exception {
        double volts = 1000 * KV;
        double[] spice = ngspice(2, 1, Map.of(0, "" + volts));

        var fault = new Incident.Fault(FAULT_KM, FaultType.POSITIVE_TO_GROUND, FAULT_OHM);
        assertAgrees(spice, LineKind.DC_BIPOLE, ChannelRole.NEGATIVE_VOLTAGE, fault, t -> -volts, volts);
    }

    @Test
    void aGroundFaultOnABipoleShowsOnItsOwnPole() throws Exception {
        double volts = 1000 * KV;
        double[] spice = ngspice(2, 1, Map.of(1, "" + -volts));

        var fault = new Incident.Fault(FAULT_KM, FaultType.NEGATIVE_TO_GROUND, FAULT_OHM);
        assertAgrees(spice, LineKind.DC_BIPOLE, ChannelRole.NEGATIVE_VOLTAGE, fault, t -> -volts, volts);
    }

    @Test
    void twoPhasesFaultToGroundOnAnAcLine() throws Exception {
        // A less B leads A by 30 degrees, so at its 70 degrees A is at 40 and B at -80.
        double peak = 1000 * KV * Math.sqrt(2);
        double omega = 100 * Math.PI;
        String wave = peak + "*sin(" + omega + "*time+(%s))";
        double[] spice =
                ngspice(3, 1, Map.of(0, wave.formatted(Math.toRadians(40)), 1, wave.formatted(Math.toRadians(-80))));

        assertAgrees(
                spice,
                LineKind.AC,
                ChannelRole.PHASE_B_VOLTAGE,
                new Incident.PhaseFault(FAULT_KM, Phases.ABG, FAULT_OHM, 70),
                t -> peak * Math.sin(omega * t + Math.toRadians(-80)),
                peak);
    }

    private static void assertAgrees(
            double[] spice,
            LineKind kind,
            ChannelRole role,
            Incident incident,
            DoubleUnaryOperator steady,
            double rated) {
        Boundary boundary = new Boundary(30, new Boundary.Converter(0, 5, null, null), null, null);
        List<Terminal> terminals = List.of(
                new Terminal("West", boundary, List.of(Recorder.of("west", Map.of("U", role)))),
                new Terminal("East", boundary, List.of()));
        Line line = new Line(
                "lossless",
                null,
                kind,
                KV,
                List.of(new Section(KM, null, TOWER, null)),
                terminals,
                List.of(),
                LineSettings.DEFAULTS);
        Scenario scenario =
                Scenario.of(line, incident, Instrument.of(RATE_HZ, 1).withSnrDb(Double.POSITIVE_INFINITY));
        Recording record = Simulator.run(scenario).records().get(0);
        double[] volts = record.channel(role).orElseThrow().values();

        double worst = 0;
        double largest = 0;
        for (int i = 0; i < volts.length; i++) {
            double t = Duration.between(scenario.time(), record.timeOf(i)).toNanos() / 1e9;
            // The source in ngspice takes one step to rise, so it is half a step late.
            double at = Math.max(0, t / STEP_S + 0.5);
            int whole = (int) at;
            if (whole + 1 < spice.length) {
                double change = spice[whole] + (at - whole) * (spice[whole + 1] - spice[whole]);
                worst = Math.max(worst, Math.abs(volts[i] - steady.applyAsDouble(t) - change));
                largest = Math.max(largest, Math.abs(change));
            }
        }
        assertThat(largest).isGreaterThan(0.2 * rated);
        assertThat(worst).isLessThan(TOLERANCE * rated);
    }

    /** The change in one conductor's voltage at the first terminal, when each faulted one loses the voltage that it had. */
    private double[] ngspice(int conductors, int watched, Map<Integer, String> faulted)
            throws IOException, InterruptedException {
        double groundOhm = SELF_OHM + (conductors - 1) * MUTUAL_OHM;
        double lineOhm = SELF_OHM - MUTUAL_OHM;
        double betweenOhm = conductors * groundOhm * lineOhm / (groundOhm - lineOhm);
        List<String> deck = new ArrayList<>(List.of("lossless line"));
        for (String end : List.of("w", "e")) {
            String delay = " td=" + (end.equals("w") ? FAULT_KM : KM - FAULT_KM) / LIGHT_KM_PER_S + " rel=10 abs=1e15";
            for (int k = 0; k < conductors; k++) {
                String node = end + k;
                deck.add("t" + node + " " + node + " 0 f" + k + " 0 z0=" + groundOhm + delay);
                for (int j = 0; j < k; j++) {
                    deck.add("t" + node + j + " " + node + " " + end + j + " f" + k + " f" + j + " z0=" + betweenOhm
                            + delay);
                }
                // The stray capacitance and the reactor's losses are those of an undisturbed yard.
                deck.add("c# # 0 1n\nl# # b# 30m\nrl# # b# 40k\nrb# b# 0 5".replace("#", node));
            }
        }
        faulted.forEach((k, volts) -> deck.add("rf# f# s# ".replace("#", "" + k) + FAULT_OHM + "\nbf" + k + " s" + k
                + " 0 v=-(" + volts + ")*min(time/" + STEP_S + ",1)"));
        double omega = 2 * Math.PI * 0.35 * RATE_HZ;
        deck.add("ein in 0 w" + watched + " 0 1\nr1 in mid " + 100 * Math.sqrt(2) + "\nl1 mid out " + 100 / omega
                + "\nc1 out 0 " + 1 / (100 * omega));
        deck.add(".control\nset num_threads=1\ntran " + STEP_S + " " + END_S + " 0 " + STEP_S
                + "\nlinearize v(out)\nwrdata out.txt v(out)\nquit\n.endc\n.end");
        Files.write(folder.resolve("line.cir"), deck);

        Process process = start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(folder.resolve("out.txt"))
                .as(Files.readString(folder.resolve("log.txt")))
                .exists();
        return Files.readAllLines(folder.resolve("out.txt")).stream()
                .map(String::strip)
                .mapToDouble(row -> Double.parseDouble(row.substring(row.lastIndexOf(' '))))
                .toArray();
    }

    private Process start() {
        try {
            return new ProcessBuilder("ngspice", "-b", "line.cir")
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log.txt").toFile())
                    .start();
        } catch (IOException e) {
            return abort("install ngspice to check the simulator against it: " + e.getMessage());
        }
    }
}
