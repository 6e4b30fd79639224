package org.bewley.gateway.records;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.payload.HintText;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.gateway.http.Forms;
import org.bewley.gateway.http.HeaderText;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.util.WebUtils;

/** Finds the records in a request: its body whatever type that claims, or the files of a multipart form. */
@Component
class UploadReader {
    private final int maxBytes;

    UploadReader(@Value("${bewley.max-upload-size}") DataSize maxUploadSize) {
        maxBytes = (int) Math.min(maxUploadSize.toBytes(), Limits.MAX_BYTES);
    }

    record Upload(@Nullable String name, byte[] payload) {}

    /** At least one record. */
    List<Upload> read(HttpServletRequest request) throws IOException {
        MultipartRequest form = WebUtils.getNativeRequest(request, MultipartRequest.class);
        return form == null ? List.of(body(request)) : records(Forms.files(form));
    }

    Map<String, String> parameters(HttpServletRequest request) {
        Map<String, String> parameters = new HashMap<>();
        Query.inAddress(request).toSingleValueMap().forEach((name, value) -> {
            if (value == null || !HintText.NAMES.contains(name)) {
                throw Problems.badRequest("the parameter " + RefusedException.quote(name)
                        + " is unknown or has no value; use " + String.join(", ", HintText.NAMES));
            }
            parameters.put(name, value);
        });
        if (WebUtils.getNativeRequest(request, MultipartRequest.class) != null) {
            // A form may carry them as fields.
            HintText.NAMES.stream()
                    .filter(name -> request.getParameter(name) != null)
                    .forEach(name -> parameters.putIfAbsent(name, request.getParameter(name)));
        }
        return parameters;
    }

    private Upload body(HttpServletRequest request) throws IOException {
        checkSize(request.getContentLengthLong());
        byte[] payload = request.getInputStream().readNBytes(maxBytes + 1);
        checkSize(payload.length);
        if (payload.length == 0) {
            throw Problems.badRequest("the body is empty; send a cff or csv file, or a zip of one record's files");
        }
        String disposition = request.getHeader(HttpHeaders.CONTENT_DISPOSITION);
        try {
            return new Upload(
                    disposition == null
                            ? null
                            : ContentDisposition.parse(HeaderText.asSent(disposition))
                                    .getFilename(),
                    payload);
        } catch (IllegalArgumentException e) {
            throw Problems.badParameter(
                    HttpHeaders.CONTENT_DISPOSITION, String.valueOf(disposition), "attachment; filename=NAME");
        }
    }

    private List<Upload> records(Map<String, byte[]> files) {
        List<RecordSource> sources = Payloads.split(files);
        if (files.size() == 1 && sources.size() <= 1) {
            // As with a body, ingestion judges a lone file, and keeps it with its reason if it is unreadable.
            var file = files.entrySet().iterator().next();
            boolean namedTable = file.getKey().matches("(?is).*\\.[ct]sv") && sources.size() == 1;
            return List.of(new Upload(file.getKey(), namedTable ? sources.get(0).payload() : file.getValue()));
        }
        if (sources.isEmpty()) {
            throw Problems.badRequest(
                    "the form holds no record; attach cff or csv files, zips, or cfg files with their dat files");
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
                    "the upload exceeds " + maxBytes + " bytes; zip it, or send fewer records at once"
                            + (maxBytes < Limits.MAX_BYTES ? ", or raise BEWLEY_MAX_UPLOAD_SIZE" : ""));
        }
    }
}
