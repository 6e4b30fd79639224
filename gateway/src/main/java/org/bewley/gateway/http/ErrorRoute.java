package org.bewley.gateway.http;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Gives errors from outside the routes, such as a missing token, the same form as the rest. */
@RestController
class ErrorRoute implements ErrorController {
    @RequestMapping("/error")
    ProblemDetail error(HttpServletRequest request) {
        HttpStatus status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
                ? HttpStatus.valueOf(code)
                : HttpStatus.NOT_FOUND;
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(
                status,
                switch (status) {
                    case UNAUTHORIZED -> "the token is missing or wrong; send the header Authorization: Bearer TOKEN";
                    case INTERNAL_SERVER_ERROR -> "the gateway failed; its log has the cause";
                    default -> status.getReasonPhrase();
                });
        if (request.getAttribute(Problems.DETAIL) instanceof String detail) {
            problem.setDetail(detail);
        }
        if (request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) instanceof String path) {
            try {
                problem.setInstance(URI.create(path));
            } catch (IllegalArgumentException malformed) {
                problem.setDetail("the path is malformed; escape its special characters");
            }
        }
        return problem;
    }
}
