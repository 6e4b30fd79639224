package org.bewley.gateway.lines;

import java.util.List;
import org.bewley.model.event.Estimate;

/**
 * How far one method's answers were from the crews' findings.
 *
 * @param withinInterval how many findings lay inside the method's 95% interval
 */
record Accuracy(
        String method,
        int count,
        double meanErrorKm,
        double meanAbsoluteErrorKm,
        double worstErrorKm,
        int withinInterval) {
    static List<Accuracy> of(List<Finding> findings) {
        return findings.stream()
                .flatMap(finding -> finding.answers().keySet().stream())
                .distinct()
                .map(method -> of(method, findings))
                .toList();
    }

    private static Accuracy of(String method, List<Finding> findings) {
        int count = 0;
        int within = 0;
        double sumKm = 0;
        double absoluteSumKm = 0;
        double worstKm = 0;
        for (Finding finding : findings) {
            Estimate place = finding.answers().get(method);
            if (place != null) {
                double errorKm = place.distanceKm() - finding.foundKm();
                count++;
                within += finding.isWithin(place) ? 1 : 0;
                sumKm += errorKm;
                absoluteSumKm += Math.abs(errorKm);
                worstKm = Math.max(worstKm, Math.abs(errorKm));
            }
        }
        return new Accuracy(
                method,
                count,
                Finding.rounded(sumKm / count),
                Finding.rounded(absoluteSumKm / count),
                Finding.rounded(worstKm),
                within);
    }
}
