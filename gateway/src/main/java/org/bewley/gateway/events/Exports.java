package org.bewley.gateway.events;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.bewley.gateway.http.Downloads;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonGenerator;

/** Every event that the list's filters match, as one file. It is written as it is read, so it may be of any size. */
@RestController
@RequestMapping("/api/v1/events")
record Exports(EventTables events, Reviews reviews) {
    /** Without it, Excel reads UTF-8 in the local code page. */
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    /** What spreadsheets take for the start of a formula, at a cell's start or where another locale would split it. */
    private static final Pattern FORMULA =
            Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+@\\-\\uFF1D\\uFF0B\\uFF20\\uFF0D])");

    @GetMapping("/export.csv")
    @Allow(Permission.READ)
    void csv(@RequestParam MultiValueMap<String, String> parameters, HttpServletResponse response) throws IOException {
        Iterable<Page<FaultEvent>> pages = events.allPages(new Query(parameters));
        Writer out =
                new OutputStreamWriter(open(response, "text/csv;charset=UTF-8", "events.csv"), StandardCharsets.UTF_8);
        out.write(BYTE_ORDER_MARK);
        CSVPrinter table = new CSVPrinter(out, CSVFormat.RFC4180);
        table.printRecord(ExportRow.names());
        for (Page<FaultEvent> page : pages) {
            for (ExportRow row : rows(page)) {
                table.printRecord(row.values().values().stream().map(Exports::cell));
            }
        }
        table.flush();
    }

    /** An event without a place on the map is a feature without a geometry (RFC 7946, section 3.2). */
    @GetMapping("/export.geojson")
    @Allow(Permission.READ)
    void geoJson(@RequestParam MultiValueMap<String, String> parameters, HttpServletResponse response)
            throws IOException {
        Iterable<Page<FaultEvent>> pages = events.allPages(new Query(parameters));
        JsonGenerator out = Json.mapper().createGenerator(open(response, "application/geo+json", "events.geojson"));
        out.writeStartObject().writeStringProperty("type", "FeatureCollection").writeArrayPropertyStart("features");
        pages.forEach(page -> rows(page).forEach(row -> out.writeRawValue(Json.write(row.feature()))));
        out.writeEndArray().writeEndObject().flush();
    }

    private List<ExportRow> rows(Page<FaultEvent> page) {
        Map<String, Review> reviewed =
                reviews.among(page.items().stream().map(FaultEvent::id).toList());
        return page.items().stream()
                .map(event -> new ExportRow(event, reviewed.getOrDefault(event.id(), Review.none(event.id()))))
                .toList();
    }

    private static OutputStream open(HttpServletResponse response, String type, String name) throws IOException {
        response.setContentType(type);
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, Downloads.disposition(name));
        return response.getOutputStream();
    }

    /** An apostrophe makes a spreadsheet show text that it would otherwise run. Numbers stay numbers. */
    private static @Nullable Object cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).toPlainString();
        }
        return value instanceof String text ? FORMULA.matcher(text).replaceAll("$1'") : value;
    }
}
