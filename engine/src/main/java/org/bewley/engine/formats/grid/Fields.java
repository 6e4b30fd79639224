package org.bewley.engine.formats.grid;

import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A mapping with known keys. Any other key is a mistake, since a misspelt fact would silently go unused. */
final class Fields {

    /** As in Compose files, such keys hold notes and anchors. */
    private static final String FREE_PREFIX = "x-";

    private final Value whole;
    private final String what;
    private final Map<String, Value> values = new HashMap<>();

    /** Keys that are not reported as missing, because their misspelling was. */
    private final Set<String> misspelt = new HashSet<>();

    Fields(Value whole, String what, List<String> keys) {
        this.whole = whole;
        this.what = what;
        for (Value.Entry entry : whole.entries(Spelling::plain)) {
            String typed = entry.value().key();
            Optional<String> key = Spelling.match(typed, keys);
            if (key.isPresent()) {
                values.put(key.get(), entry.value());
            } else if (!typed.regionMatches(true, 0, FREE_PREFIX, 0, FREE_PREFIX.length())) {
                Spelling.nearest(typed, keys).ifPresent(misspelt::add);
                entry.name().mistake("unknown key " + quoted(typed) + " in " + what + "; " + advice(typed, keys));
            }
        }
    }

    Optional<Value> optional(String key) {
        return Optional.ofNullable(values.get(key)).filter(value -> !value.isBlank());
    }

    Optional<Value> required(String key) {
        Optional<Value> value = optional(key);
        if (value.isEmpty() && whole.isMapping() && !misspelt.contains(key)) {
            values.getOrDefault(key, whole).mistake(what + " needs a value for '" + key + "'");
        }
        return value;
    }

    /** Empty after a mistake. */
    String text(String key) {
        return required(key).flatMap(Value::text).orElse("");
    }

    @Nullable
    String textOrNull(String key) {
        return optional(key).flatMap(Value::text).orElse(null);
    }

    /** NaN after a mistake, which fails no later comparison and so causes no second report. */
    double number(String key, double least, double most) {
        return required(key).flatMap(value -> value.number(least, most)).orElse(Double.NaN);
    }

    double numberOr(String key, double least, double most, double otherwise) {
        return optional(key).isPresent() ? number(key, least, most) : otherwise;
    }

    @Nullable
    Double numberOrNull(String key, double least, double most) {
        return optional(key).flatMap(value -> value.number(least, most)).orElse(null);
    }

    List<Value> items(String key) {
        return optional(key).map(Value::items).orElse(List.of());
    }

    /** Notes a mistake at a key's value, or at the whole mapping without that key. */
    List<Value> atLeastOne(String key) {
        Optional<List<Value>> items = required(key).map(Value::items);
        if (items.filter(List::isEmpty).isPresent()) {
            mistake(key, "'" + key + "' is an empty list; add its items");
        }
        return items.orElse(List.of());
    }

    void mistake(String key, String message) {
        values.getOrDefault(key, whole).mistake(message);
    }

    private static String advice(String typed, List<String> keys) {
        if (typed.matches("\\d+")) {
            return "between braces a comma ends a value, so write numbers with a decimal point";
        }
        return typed.contains(":") ? "put a space after the colon" : Spelling.advice(typed, keys);
    }
}
