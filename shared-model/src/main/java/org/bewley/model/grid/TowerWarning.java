package org.bewley.model.grid;

import org.jspecify.annotations.Nullable;

/**
 * A way in which a tower table disagrees with itself or with its line.
 *
 * @param message says what was done about it, and the cure
 * @param fromKm with {@code toKm}, the part of the line whose towers are never named; null if none is withheld
 */
public record TowerWarning(
        String message, @Nullable Double fromKm, @Nullable Double toKm) {
    /** The code under which events carry it. */
    public static final String CODE = "TOWER_TABLE";

    public boolean withholds(Tower tower) {
        return fromKm != null && toKm != null && tower.km() >= fromKm && tower.km() <= toKm;
    }

    TowerWarning movedBy(double km) {
        return fromKm == null || toKm == null ? this : new TowerWarning(message, fromKm + km, toKm + km);
    }

    TowerWarning upTo(double endKm) {
        return toKm == null ? this : new TowerWarning(message, fromKm, Math.min(toKm, endKm));
    }

    TowerWarning reversed(double lengthKm) {
        return fromKm == null || toKm == null ? this : new TowerWarning(message, lengthKm - toKm, lengthKm - fromKm);
    }
}
