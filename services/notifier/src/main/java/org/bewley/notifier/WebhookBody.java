package org.bewley.notifier;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import org.bewley.model.wire.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The JSON of a webhook, which Standard Webhooks wants under 20 kB. */
final class WebhookBody {
    static final int MAX_BYTES = 20_000;

    /** The first limit on texts in a body that is still too large without its candidates. */
    private static final int LONGEST_TEXT = 512;

    /** A list is cut to one item for so many characters that a text may have. */
    private static final int CHARS_PER_ITEM = 32;

    private WebhookBody() {}

    /** Holds the whole event if that fits. Else the candidates go, and then texts and lists are cut until it does. */
    static byte[] of(Notice notice, Wording wording) {
        ObjectNode body = Json.mapper().createObjectNode();
        body.put("type", "fault." + notice.type().name().toLowerCase(Locale.ROOT));
        body.put("timestamp", notice.event().time().toString());
        body.put("summary", Wording.summary(notice));
        body.put("text", wording.text(notice));
        body.put("url", wording.link(notice).orElse(null));
        body.put("mergedInto", notice.mergedInto());
        body.put("shortened", false);
        body.set("data", Json.mapper().valueToTree(notice.event()));
        if (bytes(body).length >= MAX_BYTES) {
            body.put("shortened", true).withObjectProperty("data").putArray("candidates");
        }
        for (int maxChars = LONGEST_TEXT; bytes(body).length >= MAX_BYTES; maxChars /= 2) {
            cut(body, maxChars);
        }
        return bytes(body);
    }

    private static JsonNode cut(JsonNode node, int maxChars) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> field.setValue(cut(field.getValue(), maxChars)));
        } else if (node instanceof ArrayNode array) {
            List<JsonNode> kept = array.valueStream()
                    .limit(maxChars / CHARS_PER_ITEM)
                    .map(item -> cut(item, maxChars))
                    .toList();
            array.removeAll().addAll(kept);
        } else if (node.isString()) {
            return StringNode.valueOf(Wording.cut(node.asString(), maxChars));
        }
        return node;
    }

    private static byte[] bytes(JsonNode body) {
        return Json.write(body).getBytes(UTF_8);
    }
}
