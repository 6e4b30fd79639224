package org.bewley.benchmarks.accuracy;

import java.util.List;
import java.util.Locale;

/** Error against distance as an SVG, one panel for each result, on a logarithmic scale from 1 m to 100 km. */
final class Plot {
    private static final int COLUMNS = 4;
    private static final int WIDTH = 220;
    private static final int HEIGHT = 190;
    private static final int LEFT = 55;
    private static final int TOP = 30;
    private static final int BELOW = 45;
    private static final List<String> DECADES = List.of("1 m", "10 m", "100 m", "1 km", "10 km", "100 km");

    private Plot() {}

    static String of(List<Trial> trials, List<String> results) {
        List<String> answering = results.stream()
                .filter(result ->
                        trials.stream().anyMatch(trial -> trial.answer(result).isPresent()))
                .toList();
        int rows = (answering.size() + COLUMNS - 1) / COLUMNS;
        StringBuilder svg = new StringBuilder(String.format(
                Locale.ROOT,
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='11' fill='#333'>\n<title>Error against distance, on simulated faults of ideal lines</title>\n<rect width='100%%' height='100%%' fill='#fff'/>\n",
                COLUMNS * (LEFT + WIDTH) + 20,
                rows * (TOP + HEIGHT + BELOW)));
        for (int i = 0; i < answering.size(); i++) {
            svg.append(String.format(
                    Locale.ROOT,
                    "<g transform='translate(%d %d)'>\n%s</g>\n",
                    LEFT + i % COLUMNS * (LEFT + WIDTH),
                    TOP + i / COLUMNS * (TOP + HEIGHT + BELOW),
                    panel(trials, answering.get(i))));
        }
        return svg.append("</svg>\n").toString();
    }

    private static String panel(List<Trial> trials, String result) {
        StringBuilder panel =
                new StringBuilder("<text y='-10' font-size='13' font-weight='bold'>" + result + "</text>\n");
        for (int decade = 0; decade < DECADES.size(); decade++) {
            double y = y(Math.pow(10, decade));
            panel.append(String.format(
                    Locale.ROOT,
                    "<path d='M0 %.0fH%d' stroke='#ddd'/><text x='-6' y='%.0f' text-anchor='end'>%s</text>\n",
                    y,
                    WIDTH,
                    y + 4,
                    DECADES.get(decade)));
        }
        for (int percent = 0; percent <= 100; percent += 50) {
            panel.append(String.format(
                    Locale.ROOT,
                    "<text x='%d' y='%d' text-anchor='middle'>%d%%</text>",
                    WIDTH * percent / 100,
                    HEIGHT + 16,
                    percent));
        }
        panel.append(String.format(
                Locale.ROOT,
                "<text x='%d' y='%d' text-anchor='middle'>distance along the line</text>\n<g fill='#1f6fb2' fill-opacity='0.55'>\n",
                WIDTH / 2,
                HEIGHT + 31));
        Tables.lineFaults(trials)
                .forEach(trial -> trial.answer(result)
                        .ifPresent(place -> panel.append(String.format(
                                Locale.ROOT,
                                "<circle cx='%.0f' cy='%.0f' r='2.2'/>",
                                WIDTH * trial.distanceKm() / trial.lineKm(),
                                y(trial.errorM(place))))));
        return panel.append("\n</g>\n").toString();
    }

    private static double y(double errorM) {
        return HEIGHT * (1 - Math.max(0, Math.min(1, Math.log10(errorM) / (DECADES.size() - 1))));
    }
}
