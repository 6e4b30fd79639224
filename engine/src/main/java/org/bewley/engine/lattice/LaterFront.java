package org.bewley.engine.lattice;

/**
 * A front that came after the first one at a terminal.
 *
 * @param lagUs after the first front, edge to edge at one scale
 * @param sigmaUs the standard deviation of its own time
 * @param height as a share of the first front's
 * @param sign +1 like the first front, -1 against it
 * @param strayPerUs how often a front as clear as this one comes by chance
 */
record LaterFront(double lagUs, double sigmaUs, double height, int sign, double strayPerUs) {}
