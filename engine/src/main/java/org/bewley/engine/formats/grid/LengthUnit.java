package org.bewley.engine.formats.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The units of a tower table. The mile and the foot are the international ones. */
enum LengthUnit {
    KM(1000, "kilometres km kilometre kilometer kilometers км 公里 千米"),
    METRE(1, "metres m metre meter meters м 米"),
    MILE(1609.344, "miles mi mile"),
    FOOT(0.3048, "feet ft foot");

    private final double metres;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> spellings;

    LengthUnit(double metres, String spellings) {
        this.metres = metres;
        this.spellings = List.of(spellings.split(" ", -1));
    }

    static Optional<LengthUnit> named(String word) {
        String plain = Spelling.plain(word);
        return Arrays.stream(values())
                .filter(unit -> unit.spellings.contains(plain))
                .findFirst();
    }

    List<String> spellings() {
        return spellings;
    }

    String plural() {
        return spellings.get(0);
    }

    double toMetres(double value) {
        return value * metres;
    }

    double toKm(double value) {
        return this == KM ? value : value * metres / 1000;
    }
}
