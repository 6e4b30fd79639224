package org.bewley.embedded;

/** How to reach a database over JDBC. */
public record Database(String url, String user, String password) {
    /** Another database on the same server. */
    public Database sibling(String name) {
        return new Database(url.replaceFirst("[^/]*$", name), user, password);
    }

    /** Leaves the password out. */
    @Override
    public String toString() {
        return url;
    }
}
