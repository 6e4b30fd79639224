package org.bewley.embedded;

/** A server that keeps its port and its data from one start to the next. */
public interface Server {
    /** Returns once the server takes connections; does nothing if it already runs. */
    void start();

    /** Returns once the server has stopped; does nothing if it does not run. */
    void stop();
}
