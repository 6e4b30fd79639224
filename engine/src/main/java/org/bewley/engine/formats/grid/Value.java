package org.bewley.engine.formats.grid;

import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.bewley.engine.formats.text.Numerals;
import org.bewley.model.wire.StorableText;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A YAML node and its key. A value of the wrong shape is noted as a mistake and read as empty, so reading goes on. */
final class Value {

    private final Document document;
    private final String key;
    private final Node node;

    /** A key of a mapping, with its value. */
    record Entry(Value name, Value value) {}

    Value(Document document, String key, Node node) {
        this.document = document;
        this.key = key;
        this.node = node;
    }

    String key() {
        return key;
    }

    Node node() {
        return node;
    }

    int line() {
        return node.getStartMark().getLine() + 1;
    }

    void mistake(String message) {
        document.mistakes().add(line(), message);
    }

    boolean isBlank() {
        return node instanceof ScalarNode scalar
                && (scalar.getTag().equals(Tag.NULL)
                        || StorableText.of(scalar.getValue()).isBlank());
    }

    boolean isMapping() {
        return node instanceof MappingNode;
    }

    /** As written, so that an id such as 007 or NO stays itself, less the curly quotes of a word processor. */
    Optional<String> text() {
        if (!(node instanceof ScalarNode scalar)) {
            mistake(quoted(key) + " must be a single value, not a list or a group of keys");
            return Optional.empty();
        }
        String text = StorableText.of(scalar.getValue()).strip();
        document.mistakes().checkLegible(line(), scalar.getValue().strip());
        boolean curly = text.length() > 2
                && "\u201c\u2018".indexOf(text.charAt(0)) >= 0
                && "\u201d\u2019".indexOf(text.charAt(text.length() - 1)) >= 0;
        return Optional.of(curly ? text.substring(1, text.length() - 1) : text);
    }

    Optional<Double> number(double least, double most) {
        try {
            Optional<Double> number = text().map(Numerals.TYPED::parse);
            if (number.isEmpty() || (least <= number.get() && number.get() <= most)) {
                return number;
            }
            mistake(key + " must be from " + digits(least) + " to " + digits(most) + ", not "
                    + quoted(text().orElse("")) + "; check the unit");
        } catch (NumberFormatException e) {
            mistake(key + ": " + e.getMessage());
        }
        return Optional.empty();
    }

    <T> Optional<T> choice(String what, T[] choices, Function<T, String> spelling) {
        List<String> names = List.of(choices).stream().map(spelling).toList();
        return text().flatMap(typed -> {
            Optional<String> name = Spelling.match(typed, names);
            if (name.isEmpty()) {
                mistake("unknown " + what + " " + quoted(typed) + "; " + Spelling.advice(typed, names));
            }
            return name.map(found -> choices[names.indexOf(found)]);
        });
    }

    /** A list's items. A lone item needs no list around it. */
    List<Value> items() {
        return node instanceof SequenceNode list
                ? list.getValue().stream()
                        .map(item -> document.value(key, item))
                        .toList()
                : List.of(this);
    }

    Fields fields(String what, String... keys) {
        return new Fields(this, what, List.of(keys));
    }

    /** A mapping's entries, with those that it merges in by {@code <<}. Keys of equal identity are one key. */
    List<Entry> entries(Function<String, String> identity) {
        return List.copyOf(entries(identity, 0).values());
    }

    private Map<String, Entry> entries(Function<String, String> identity, int depth) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        if (depth > Document.MAX_DEPTH) {
            throw document.mistakes().fatal(line(), "'<<' merges this group into itself, or too many times over");
        }
        if (!(node instanceof MappingNode mapping)) {
            mistake(quoted(key) + " must hold keys with values, written as 'key: value'");
            return entries;
        }
        List<Value> merged = new ArrayList<>();
        for (NodeTuple tuple : mapping.getValue()) {
            Value name = document.value("a key", tuple.getKeyNode());
            name.text().ifPresent(typed -> {
                Value value = document.value(typed, tuple.getValueNode());
                if (typed.equals("<<")) {
                    merged.addAll(value.items());
                } else if (entries.putIfAbsent(identity.apply(typed), new Entry(name, value)) != null) {
                    name.mistake(quoted(typed) + " is given twice; remove one, or begin a new list item with '- '");
                }
            });
        }
        merged.forEach(source -> source.entries(identity, depth + 1).forEach(entries::putIfAbsent));
        return entries;
    }

    static String digits(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
