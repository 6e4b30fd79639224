package org.bewley.embedded;

/** How to reach a database over JDBC. */
public record Database(String url, String user, String password) {
    /** Leaves the password out. */
    @Override
    public String toString() {
        return url;
    }
}
