package org.bewley.gateway.http;

import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.TransientDataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** Turns what a route throws into a problem. Anything unforeseen is logged and goes to {@link ErrorRoute}. */
@RestControllerAdvice
class ProblemAdvice extends ResponseEntityExceptionHandler {
    @ExceptionHandler({
        DataAccessResourceFailureException.class,
        TransientDataAccessException.class,
        CannotCreateTransactionException.class
    })
    ProblemDetail databaseIsAway() {
        return Problems.databaseIsAway().getBody();
    }

    @ExceptionHandler(DataIntegrityViolationException.class)
    ProblemDetail impossibleValue() {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.BAD_REQUEST, "a value holds a NUL character or a time out of range; correct it");
    }

    @Override
    protected ResponseEntity<Object> handleMaxUploadSizeExceededException(
            MaxUploadSizeExceededException e, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return ResponseEntity.status(status)
                .body(
                        ProblemDetail.forStatusAndDetail(
                                status,
                                "the form is too large or has over 200 files; send fewer records at once, or for its size raise BEWLEY_MAX_UPLOAD_SIZE"));
    }

    @ExceptionHandler(InvalidParameterException.class)
    ProblemDetail brokenParameter() {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.BAD_REQUEST, "a parameter cannot be decoded; percent-encode it in UTF-8, with % as %25");
    }

    /** The type is set here, or a malformed Accept header would leave the answer empty. */
    @Override
    protected ResponseEntity<Object> createResponseEntity(
            @Nullable Object body, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return ResponseEntity.status(status)
                .headers(headers)
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(body);
    }

    @ExceptionHandler(MultipartException.class)
    ProblemDetail brokenForm() {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.BAD_REQUEST, "the multipart form is malformed; let the client set its boundary");
    }
}
