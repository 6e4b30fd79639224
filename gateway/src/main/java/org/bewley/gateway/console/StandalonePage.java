package org.bewley.gateway.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.model.wire.Json;

/**
 * One of the console's pages as a single file that needs no server. Its style sheets and modules become data URLs, and an
 * import map gives each module its name back. Its policy lets it reach nothing else.
 */
public final class StandalonePage {
    private static final Pattern LINK = Pattern.compile("href=\"(/(?:console|webjars)/[^\"]+)\"");
    private static final Pattern SCRIPT = Pattern.compile("<script type=\"module\" src=\"[^\"]+\"></script>");
    private static final Pattern IMPORT = Pattern.compile("(?m)^(import [^\";]+ from )\"([^\"]+)\";");

    private StandalonePage() {}

    /**
     * The file up to the start of its body.
     *
     * @param module the address at which the gateway serves the module that draws the page
     */
    public static String start(String module) {
        Map<String, String> modules = new TreeMap<>();
        gather(module, modules);
        String importMap = Json.write(Map.of("imports", modules));
        String scripts =
                """
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src data: 'sha256-%s'; \
                style-src data:; img-src data:; base-uri 'none'; form-action 'none'" />
                <script type="importmap">%s</script>
                <script type="module" src="%s"></script>""".formatted(sha256(importMap), importMap, dataUrl("start.js", "import \"" + name(module) + "\";"));
        String index = read("/console/index.html");
        String head = LINK.matcher(index.substring(0, index.indexOf("<body>")))
                .replaceAll(link -> "href=\"" + dataUrl(link.group(1), read(link.group(1))) + "\"");
        return SCRIPT.matcher(head).replaceFirst(Matcher.quoteReplacement(scripts))
                + "<body>\n<noscript>This page needs JavaScript. It makes no use of the network.</noscript>\n";
    }

    /** JSON for the page's modules to read. No text in it can end the element, as it is written without a less-than sign. */
    public static String data(String kind, Object value) {
        return "<script type=\"application/json\" class=\"" + kind + "\">"
                + Json.write(value).replace("<", "\\u003c") + "</script>\n";
    }

    public static String end() {
        return "</body>\n</html>\n";
    }

    private static void gather(String address, Map<String, String> modules) {
        if (modules.putIfAbsent(name(address), "") != null) {
            return;
        }
        String source = IMPORT.matcher(read(address)).replaceAll(statement -> {
            String imported = URI.create(address).resolve(statement.group(2)).toString();
            gather(imported, modules);
            return "$1\"" + name(imported) + "\";";
        });
        modules.put(name(address), dataUrl(address, source));
    }

    /** A data URL has no folder, so its imports cannot be paths. */
    private static String name(String address) {
        return "bewley" + address;
    }

    private static String dataUrl(String file, String text) {
        String type = file.endsWith(".js") ? "text/javascript" : file.endsWith(".css") ? "text/css" : "image/svg+xml";
        return "data:" + type + ";charset=utf-8;base64," + Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    private static String read(String address) {
        String resource = (address.startsWith("/webjars/") ? "/META-INF/resources" : "/org/bewley/gateway") + address;
        try (InputStream file = StandalonePage.class.getResourceAsStream(resource)) {
            if (file == null) {
                throw new FileNotFoundException(resource);
            }
            return new String(file.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String sha256(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
