package org.bewley.engine.physics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** The constants of all of a line's sections. */
public record Conductors(Line line, List<Modes<Propagation>> sections) {
    public static Conductors of(Line line, Build build, Spectrum s) {
        return new Conductors(
                line,
                line.sections().stream()
                        .map(section -> LineConstants.of(section, build, s))
                        .toList());
    }

    /** With conductors that are longer by a factor. */
    public Conductors stretched(double factor) {
        return new Conductors(
                line,
                sections.stream()
                        .map(modes -> modes.map(mode -> mode.stretched(factor)))
                        .toList());
    }

    /** The line between a point and one terminal. */
    public Modes<Reach> reach(double distanceKm, End end) {
        Modes<List<Reach.Stretch>> stretches = new Modes<>(new ArrayList<>(), new ArrayList<>());
        double[] km = kmBetween(line, distanceKm, end);
        for (int n = 0; n < km.length; n++) {
            int i = end == End.FIRST ? n : km.length - 1 - n;
            if (km[i] > 0) {
                stretches.line().add(Reach.Stretch.of(sections.get(i).line(), km[i]));
                stretches.ground().add(Reach.Stretch.of(sections.get(i).ground(), km[i]));
            }
        }
        return stretches.map(Reach::new);
    }

    /** The time that the fastest part of a wave takes from a point to a terminal. */
    public double travelSeconds(double distanceKm, End end, Spectrum s) {
        int top = s.size() - 1;
        double[] km = kmBetween(line, distanceKm, end);
        return IntStream.range(0, km.length)
                .mapToDouble(i -> km[i] * sections.get(i).line().gammaPerKm().im()[top] / s.im()[top])
                .sum();
    }

    /** How much of each section lies between a point and a terminal. */
    public static double[] kmBetween(Line line, double distanceKm, End end) {
        double[] km = new double[line.sections().size()];
        double startKm = 0;
        for (int i = 0; i < km.length; i++) {
            double lengthKm = line.sections().get(i).lengthKm();
            double beforeKm = Math.max(0, Math.min(lengthKm, distanceKm - startKm));
            km[i] = end == End.FIRST ? beforeKm : lengthKm - beforeKm;
            startKm += lengthKm;
        }
        return km;
    }
}
