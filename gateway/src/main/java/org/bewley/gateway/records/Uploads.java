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
import org.bewley.backbone.Publisher;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.records.UploadReader.Upload;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Puts uploaded records on the raw topic unread, so that they take the same path as a recorder's own. */
@RestController
class Uploads {
    private static final Logger LOG = LoggerFactory.getLogger(Uploads.class);
    /** Shorter than the timeouts of common proxies and clients. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final UploadReader reader;
    private final Publisher publisher;

    Uploads(UploadReader reader, Publisher publisher) {
        this.reader = reader;
        this.publisher = publisher;
    }

    /** The answer to an upload; {@code id} repeats that of its first record. */
    record Receipt(String id, List<Accepted> records) {}

    record Accepted(String id, @Nullable String fileName) {}

    @PostMapping(path = RecordRoutes.PATH, produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<Receipt> upload(HttpServletRequest request) throws IOException, InterruptedException {
        List<Accepted> accepted = new ArrayList<>();
        for (Upload upload : reader.read(request)) {
            makeDurable(upload);
            accepted.add(new Accepted(Payloads.id(upload.payload()), upload.name()));
        }
        String id = accepted.get(0).id();
        return ResponseEntity.accepted()
                .location(URI.create(RecordRoutes.PATH + "/" + id))
                .body(new Receipt(id, accepted));
    }

    private void makeDurable(Upload upload) throws InterruptedException {
        String name = upload.name();
        Map<String, String> headers = name == null ? Map.of() : Map.of(Headers.FILE_NAME, name);
        try {
            publisher.send(Topics.RAW, null, upload.payload(), headers).get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("Kafka did not take an upload: {}", e.toString());
            throw Problems.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "Kafka has not confirmed the record; keep it and send it again, which is always safe");
        }
    }
}
