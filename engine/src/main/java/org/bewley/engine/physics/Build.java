package org.bewley.engine.physics;

/**
 * How a line's conductors differ from their description, as factors that are 1 where they do not.
 *
 * @param length the conductor's length over the route's
 * @param height of all wires above the earth
 * @param earth the earth's resistivity
 * @param skin the conductors' skin-effect impedance
 * @param shield the impedance of the shield wires, or of a cable's sheath
 * @param screen how a cable's sheath passes from resistance to skin effect: 0 as a smooth tube, 1 as a screen of wires
 */
public record Build(double length, double height, double earth, double skin, double shield, double screen) {
    public static final Build AS_DESCRIBED = new Build(1, 1, 1, 1, 1, 0.5);
}
