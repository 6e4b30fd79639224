package org.bewley.gateway.http;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.bewley.model.wire.StorableText;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Refusals, which reach the caller as RFC 9457 problems. */
public final class Problems {
    /** The request attribute that carries a refusal's words to {@link ErrorRoute}. */
    static final String DETAIL = Problems.class.getName();

    private Problems() {}

    public static ResponseStatusException of(HttpStatus status, String detail) {
        return new ResponseStatusException(status, StorableText.of(detail));
    }

    /** For an error of which only the status is known. */
    static String detail(HttpStatus status) {
        return switch (status) {
            case BAD_REQUEST ->
                "the request is malformed, or its headers are too long; percent-encode each id and parameter in UTF-8,"
                        + " and leave out NUL and empty segments";
            case UNAUTHORIZED -> "the token is missing or wrong; send the header Authorization: Bearer TOKEN";
            case INTERNAL_SERVER_ERROR -> "the gateway failed; its log has the cause";
            default -> status.getReasonPhrase();
        };
    }

    public static ResponseStatusException badRequest(String detail) {
        return of(HttpStatus.BAD_REQUEST, detail);
    }

    public static ResponseStatusException notFound(String detail) {
        return of(HttpStatus.NOT_FOUND, detail);
    }

    public static ResponseStatusException databaseIsAway() {
        return of(HttpStatus.SERVICE_UNAVAILABLE, "the database does not answer; try again shortly");
    }

    /** Refuses a request from a filter, where nothing would catch an exception. */
    public static void send(HttpServletRequest request, HttpServletResponse response, ResponseStatusException refusal)
            throws IOException {
        request.setAttribute(DETAIL, refusal.getReason());
        response.sendError(refusal.getStatusCode().value());
    }

    public static ResponseStatusException badParameter(String name, String value, String expected) {
        return badRequest(name + " is \"" + value + "\"; give " + expected);
    }
}
