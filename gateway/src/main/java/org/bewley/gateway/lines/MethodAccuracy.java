package org.bewley.gateway.lines;

import java.util.List;
import org.bewley.model.event.Estimate;

/**
 * How far one method's answers were from the crews' findings.
 *
 * @param withinInterval how many findings lay inside the method's 95% interval
 */
record MethodAccuracy(
        String method,
        int count,
        double meanErrorKm,
        double meanAbsoluteErrorKm,
        double worstErrorKm,
        int withinInterval) {
    static List<MethodAccuracy> of(List<CrewFinding> findings) {
        return findings.stream()
                .flatMap(finding -> finding.answers().keySet().stream())
                .distinct()
                .map(method -> of(method, findings))
                .toList();
    }

    private static MethodAccuracy of(String method, List<CrewFinding> findings) {
        int count = 0;
        int within = 0;
        double sumKm = 0;
        double absoluteSumKm = 0;
        double worstKm = 0;
        for (CrewFinding finding : findings) {
            Estimate place = finding.answers().get(method);
            if (place != null) {
                double errorKm = place.distanceKm() - finding.foundKm();
                count++;
                within += finding.found().isWithin(place) ? 1 : 0;
                sumKm += errorKm;
                absoluteSumKm += Math.abs(errorKm);
                worstKm = Math.max(worstKm, Math.abs(errorKm));
            }
        }
        return new MethodAccuracy(
                method,
                count,
                CrewFinding.rounded(sumKm / count),
                CrewFinding.rounded(absoluteSumKm / count),
                CrewFinding.rounded(worstKm),
                within);
    }
}
