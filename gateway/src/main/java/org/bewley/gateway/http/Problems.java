package org.bewley.gateway.http;

import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Refusals, which reach the caller as RFC 9457 problems. */
public final class Problems {
    private Problems() {}

    public static ResponseStatusException of(HttpStatus status, String detail) {
        return new ResponseStatusException(status, detail);
    }

    public static ResponseStatusException badParameter(String name, String value, String expected) {
        return of(HttpStatus.BAD_REQUEST, name + " is \"" + value + "\"; give " + expected);
    }
}
