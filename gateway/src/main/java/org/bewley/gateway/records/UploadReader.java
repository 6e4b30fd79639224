package org.bewley.gateway.records;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bewley.backbone.KafkaSettings;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.gateway.http.Problems;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.util.WebUtils;

/** Finds the records in a request: its body whatever type that claims, or the files of a multipart form. */
@Component
class UploadReader {
    private final int maxBytes;

    UploadReader(KafkaSettings kafka) {
        maxBytes = Math.toIntExact(kafka.maxRecordSize().toBytes());
    }

    record Upload(@Nullable String name, byte[] payload) {}

    /** At least one record. */
    List<Upload> read(HttpServletRequest request) throws IOException {
        MultipartRequest form = WebUtils.getNativeRequest(request, MultipartRequest.class);
        return form == null ? List.of(body(request)) : records(files(form));
    }

    private Upload body(HttpServletRequest request) throws IOException {
        checkSize(request.getContentLengthLong());
        byte[] payload = request.getInputStream().readNBytes(maxBytes + 1);
        checkSize(payload.length);
        if (payload.length == 0) {
            throw badRequest("the body is empty; send a cff file, or a zip of one record's files");
        }
        String disposition = request.getHeader(HttpHeaders.CONTENT_DISPOSITION);
        try {
            return new Upload(
                    disposition == null
                            ? null
                            : ContentDisposition.parse(disposition).getFilename(),
                    payload);
        } catch (IllegalArgumentException e) {
            throw Problems.badParameter(
                    HttpHeaders.CONTENT_DISPOSITION, String.valueOf(disposition), "attachment; filename=NAME");
        }
    }

    private static Map<String, byte[]> files(MultipartRequest form) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (List<MultipartFile> field : form.getMultiFileMap().values()) {
            for (MultipartFile file : field) {
                String name = Objects.requireNonNullElse(file.getOriginalFilename(), "");
                // A browser sends a file field that was left blank as an empty file without a name.
                if (!(name.isEmpty() && file.isEmpty()) && files.put(name, file.getBytes()) != null) {
                    throw badRequest("the form holds two files named " + name + "; send them in separate requests");
                }
            }
        }
        return files;
    }

    private List<Upload> records(Map<String, byte[]> files) {
        List<RecordSource> sources = Payloads.split(files);
        if (files.size() == 1 && sources.size() <= 1) {
            // As with a body, ingestion judges a lone file, and keeps it with its reason if it is unreadable.
            var file = files.entrySet().iterator().next();
            return List.of(new Upload(file.getKey(), file.getValue()));
        }
        if (sources.isEmpty()) {
            throw badRequest("the form holds no record; attach cff files, zips, or cfg files with their dat files");
        }
        List<Upload> uploads = new ArrayList<>();
        long totalBytes = 0;
        for (RecordSource source : sources) {
            try {
                byte[] payload = source.payload();
                totalBytes += payload.length;
                checkSize(totalBytes);
                uploads.add(new Upload(source.name(), payload));
            } catch (RefusedException e) {
                throw Problems.of(
                        HttpStatus.UNPROCESSABLE_CONTENT,
                        source.name() + ": " + e.getMessage() + ". No record of this form was taken");
            }
        }
        return uploads;
    }

    private void checkSize(long bytes) {
        if (bytes > maxBytes) {
            throw Problems.of(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "the upload exceeds " + maxBytes + " bytes; zip it, send fewer records at once,"
                            + " or raise BEWLEY_KAFKA_MAX_RECORD_SIZE");
        }
    }

    private static ResponseStatusException badRequest(String detail) {
        return Problems.of(HttpStatus.BAD_REQUEST, detail);
    }
}
