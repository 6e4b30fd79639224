package org.bewley.gateway.records;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.bewley.backbone.Publisher;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.payload.HintText;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.formats.payload.Pieces;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.readmodel.RecordTables;
import org.bewley.gateway.records.UploadReader.Upload;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Audit;
import org.bewley.gateway.security.Caller;
import org.bewley.gateway.security.Permission;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Puts uploaded records on the raw topic unread, so that they take the same path as a recorder's own. */
@RestController
record Uploads(UploadReader reader, RecordTables records, Publisher publisher, Audit audit) {
    private static final Logger LOG = LoggerFactory.getLogger(Uploads.class);
    /** Shorter than the timeouts of common proxies and clients. */
    private static final Duration SEND_TIMEOUT = Duration.ofSeconds(10);

    /** The answer to an upload; {@code id} repeats that of its first record. */
    record UploadReceipt(String id, List<Accepted> records) {}

    record Accepted(String id, @Nullable String fileName) {}

    @PostMapping(path = RecordRoutes.PATH, produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.UPLOAD)
    ResponseEntity<UploadReceipt> upload(HttpServletRequest request, Caller caller)
            throws IOException, InterruptedException {
        Hints hints = hints(reader.parameters(request)::get);
        List<Upload> uploads = reader.read(request);
        if (uploads.size() > 1 && hints.recorder() != null && hints.start() != null) {
            throw Problems.badRequest(
                    "one recorder and start cannot be those of " + uploads.size() + " records; send them one by one");
        }
        return send(uploads, hints, caller, "record.upload");
    }

    /** Sends a rejected record again. A parameter takes the place of the hint that it came with. */
    @PostMapping(path = RecordRoutes.PATH + "/{id}/replay", produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.OPERATE)
    ResponseEntity<UploadReceipt> replay(@PathVariable String id, HttpServletRequest request, Caller caller)
            throws InterruptedException {
        Map<String, String> given = reader.parameters(request);
        RecordTables.Rejected rejected = records.rejected(id);
        return send(
                List.of(new Upload(rejected.headers().get(Headers.FILE_NAME), rejected.original())),
                hints(name -> given.containsKey(name)
                        ? given.get(name)
                        : rejected.headers().get(Headers.PREFIX + name)),
                caller,
                "record.replay");
    }

    private static Hints hints(Function<String, @Nullable String> values) {
        try {
            return HintText.parse(values);
        } catch (RefusedException e) {
            throw Problems.badRequest(e.getMessage());
        }
    }

    private ResponseEntity<UploadReceipt> send(List<Upload> uploads, Hints hints, Caller caller, String action)
            throws InterruptedException {
        List<Accepted> accepted = new ArrayList<>();
        for (Upload upload : uploads) {
            if (!Pieces.send(upload.payload(), HintText.headers(upload.name(), hints), this::makeDurable)) {
                throw Problems.of(
                        HttpStatus.CONTENT_TOO_LARGE,
                        "Kafka refuses even small pieces of the record; raise max.message.bytes of " + Topics.RAW);
            }
            accepted.add(new Accepted(Payloads.id(upload.payload(), hints), upload.name()));
        }
        audit.recordDone(caller, action, accepted.stream().map(Accepted::id).toList());
        String id = accepted.get(0).id();
        return ResponseEntity.accepted()
                .location(URI.create(RecordRoutes.PATH + "/" + id))
                .body(new UploadReceipt(id, accepted));
    }

    private boolean makeDurable(Pieces.Piece piece) throws InterruptedException {
        try {
            publisher
                    .send(Topics.RAW, piece.key(), piece.value(), piece.headers())
                    .get(SEND_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
            return true;
        } catch (ExecutionException | TimeoutException e) {
            if (NestedExceptionUtils.getMostSpecificCause(e) instanceof RecordTooLargeException) {
                return false;
            }
            LOG.warn("Kafka did not take an upload: {}", e.toString());
            throw Problems.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "Kafka has not confirmed the record; keep it and send it again, which is always safe");
        }
    }
}
