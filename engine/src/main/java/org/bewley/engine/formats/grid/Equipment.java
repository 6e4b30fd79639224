package org.bewley.engine.formats.grid;

import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.Cable;
import org.bewley.model.grid.Overhead;
import org.bewley.model.grid.Section;

/** Reads the physical facts of a line. Each range holds all that is built, and refuses the same fact in another unit. */
final class Equipment {

    /** The usual assumption for soil that nobody has measured. */
    private static final double EARTH_OHM_M = 100;

    /** Aluminium, 28.3 ohm mm2/km, fills about 70% of the circle of a stranded conductor with a steel core. */
    private static final double STRANDED_OHM_MM2_PER_KM = 28.3 / 0.7;

    /** Lead, the usual sheath of a DC cable. */
    private static final double SHEATH_OHM_M = 2.2e-7;

    /** A conductor's length over its route's: a route may be overstated a little, and a short section may be steep. */
    private static final double LEAST_CONDUCTOR = 0.97;

    private static final double MOST_CONDUCTOR = 1.15;

    private static final double MOST_MH = 1e4;
    private static final double MOST_OHM = 1e9;
    private static final double LEAST_UF = 1e-4;
    private static final double MOST_UF = 1e6;

    private Equipment() {}

    static Section section(Value value, boolean onePole) {
        Fields section =
                value.fields("a section", "lengthKm", "conductorKm", "speedKmPerMs", "overhead", "cable", "sequence");
        if (section.optional("overhead").isPresent()
                && section.optional("cable").isPresent()) {
            value.mistake("a section is either 'overhead' or 'cable'; split it into two sections");
        }
        double lengthKm = section.number("lengthKm", 0.001, 5000);
        Double conductorKm = section.numberOrNull("conductorKm", 0.001, 5000 * MOST_CONDUCTOR);
        if (conductorKm != null
                && (conductorKm < LEAST_CONDUCTOR * lengthKm || conductorKm > MOST_CONDUCTOR * lengthKm)) {
            section.mistake(
                    "conductorKm",
                    "conductorKm must be from 3% under to 15% over the section's lengthKm;"
                            + " give the length of one conductor over this section alone");
        }
        return new Section(
                lengthKm,
                section.numberOrNull("speedKmPerMs", 50, 300),
                section.optional("overhead")
                        .map(tower -> overhead(tower, onePole))
                        .orElse(null),
                section.optional("cable").map(Equipment::cable).orElse(null),
                conductorKm,
                section.optional("sequence")
                        .map(constants -> SequenceReader.read(
                                constants, lengthKm, section.optional("cable").isPresent()))
                        .orElse(null));
    }

    static Boundary boundary(Value value) {
        Fields boundary = value.fields("a boundary", "reactorMh", "converter", "filter", "earthOhm");
        return new Boundary(
                boundary.numberOr("reactorMh", 0, MOST_MH, 0),
                boundary.optional("converter").map(Equipment::converter).orElse(null),
                boundary.optional("filter").map(Equipment::filter).orElse(null),
                boundary.numberOrNull("earthOhm", 0, MOST_OHM));
    }

    private static Overhead overhead(Value value, boolean onePole) {
        Fields tower = value.fields(
                "'overhead'",
                "heightM",
                "poleSpacingM",
                "subconductors",
                "bundleSpacingM",
                "conductorDiameterMm",
                "conductorOhmPerKm",
                "shieldHeightM",
                "shieldSpacingM",
                "earthOhmM");
        double count = tower.numberOr("subconductors", 1, 16, 1);
        if (count > Math.floor(count)) {
            tower.mistake("subconductors", "subconductors must be a whole number");
        }
        double diameterMm = tower.number("conductorDiameterMm", 2, 200);
        double areaMm2 = Math.PI * diameterMm * diameterMm / 4;
        Overhead overhead = new Overhead(
                tower.number("heightM", 2, 400),
                onePole ? tower.numberOr("poleSpacingM", 0, 500, 0) : tower.number("poleSpacingM", 0.5, 500),
                (int) count,
                count > 1 ? tower.number("bundleSpacingM", 0.05, 2) : tower.numberOr("bundleSpacingM", 0, 2, 0),
                diameterMm,
                tower.numberOr("conductorOhmPerKm", 0.001, 10, STRANDED_OHM_MM2_PER_KM / areaMm2),
                tower.numberOrNull("shieldHeightM", 2, 400),
                tower.numberOrNull("shieldSpacingM", 0, 500),
                tower.numberOr("earthOhmM", 0.1, 1e5, EARTH_OHM_M));
        if (overhead.shieldSpacingM() != null) {
            tower.required("shieldHeightM");
        }
        if (overhead.shieldHeightM() != null && overhead.shieldHeightM() <= overhead.heightM()) {
            tower.mistake("shieldHeightM", "shieldHeightM must be above heightM; measure both from the ground");
        }
        return overhead;
    }

    private static Cable cable(Value value) {
        Fields layers = value.fields(
                "'cable'",
                "coreRadiusMm",
                "insulationRadiusMm",
                "permittivity",
                "coreOhmPerKm",
                "sheathOhmPerKm",
                "sheathOhmM");
        Cable cable = new Cable(
                layers.number("coreRadiusMm", 1, 100),
                layers.number("insulationRadiusMm", 1, 300),
                layers.number("permittivity", 1, 10),
                layers.number("coreOhmPerKm", 0.001, 10),
                layers.number("sheathOhmPerKm", 0.001, 100),
                layers.numberOr("sheathOhmM", 1e-8, 1e-5, SHEATH_OHM_M));
        if (cable.insulationRadiusMm() <= cable.coreRadiusMm()) {
            layers.mistake(
                    "insulationRadiusMm",
                    "insulationRadiusMm must exceed coreRadiusMm; give the outer radius, not the thickness");
        }
        return cable;
    }

    private static Boundary.Converter converter(Value value) {
        Fields converter = value.fields("a converter", "mh", "ohm", "uf", "earthingOhm");
        return new Boundary.Converter(
                converter.numberOr("mh", 0, MOST_MH, 0),
                converter.numberOr("ohm", 0, MOST_OHM, 0),
                converter.numberOrNull("uf", LEAST_UF, MOST_UF),
                converter.numberOrNull("earthingOhm", 0, MOST_OHM));
    }

    private static Boundary.Filter filter(Value value) {
        Fields filter = value.fields("a filter", "uf", "mh", "ohm", "tanks");
        return new Boundary.Filter(
                filter.number("uf", LEAST_UF, MOST_UF),
                filter.numberOr("mh", 0, MOST_MH, 0),
                filter.numberOr("ohm", 0, MOST_OHM, 0),
                filter.items("tanks").stream().map(Equipment::tank).toList());
    }

    private static Boundary.Tank tank(Value value) {
        Fields tank = value.fields("a tank", "mh", "uf", "dampingOhm");
        return new Boundary.Tank(
                tank.number("mh", 0.001, MOST_MH),
                tank.number("uf", LEAST_UF, MOST_UF),
                tank.numberOrNull("dampingOhm", 0.001, MOST_OHM));
    }
}
