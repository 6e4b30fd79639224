package org.bewley.engine.formats.grid;

import java.io.StringWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bewley.model.wire.Json;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Changes a YAML text in place, by the marks of its nodes, so that its comments, anchors and layout stay. */
final class YamlText {
    private final String text;

    /** By where they begin. A node that two aliases share is changed once. */
    private final Map<Integer, Edit> edits = new TreeMap<>(Comparator.reverseOrder());

    private record Edit(int end, String replacement) {}

    YamlText(String text) {
        this.text = text;
    }

    /** A document without comments, and with a copy in place of each alias. */
    static String expanded(Node root) {
        StringWriter out = new StringWriter();
        DumperOptions options = new DumperOptions();
        options.setSplitLines(false);
        new Yaml(options).serialize(copy(root, 0), out);
        return out.toString();
    }

    void replace(Node scalar, String value) {
        String anchor = scalar.getAnchor() == null ? "" : "&" + scalar.getAnchor() + " ";
        // A JSON string is a YAML string too.
        edits.put(index(scalar.getStartMark()), new Edit(end(scalar), anchor + Json.write(value)));
    }

    /** Sets a key of a mapping to a group of entries, each written as {@code name: value}. */
    void put(MappingNode mapping, String key, List<String> entries) {
        boolean flow = mapping.getFlowStyle() == DumperOptions.FlowStyle.FLOW;
        String newLine = "\n"
                + " "
                        .repeat(mapping.getValue()
                                .get(0)
                                .getKeyNode()
                                .getStartMark()
                                .getColumn());
        String written = flow || entries.isEmpty()
                ? key + ": {" + String.join(", ", entries) + "}"
                : entries.stream().map(entry -> newLine + "  " + entry).collect(Collectors.joining("", key + ":", ""));
        for (NodeTuple own : mapping.getValue()) {
            if (own.getKeyNode() instanceof ScalarNode name
                    && Spelling.plain(name.getValue()).equals(key)) {
                int start = index(name.getStartMark());
                edits.put(start, new Edit(Math.max(start, end(own.getValueNode())), written));
                return;
            }
        }
        int at = flow ? end(mapping) - 1 : end(mapping);
        String comma = text.substring(0, at).stripTrailing().endsWith(",") ? " " : ", ";
        // A line and its last terminal end at the same place, and the terminal's entry is put first.
        edits.merge(
                at,
                new Edit(at, (flow ? comma : newLine) + written),
                (inner, outer) -> new Edit(at, inner.replacement() + outer.replacement()));
    }

    /** Copies the items of another text's list to the end of a list in this one. Both are indented, not in brackets. */
    void append(SequenceNode list, YamlText source, SequenceNode items) {
        int column = items.getStartMark().getColumn();
        String copied = (" ".repeat(column)
                        + source.text.substring(source.index(items.getStartMark()), source.endOfLine(items)))
                .indent(list.getStartMark().getColumn() - column);
        int at = endOfLine(list);
        edits.put(at, new Edit(at, "\n\n" + copied.stripTrailing()));
    }

    /** Where a list's last item ends, with any comment beside it. */
    private int endOfLine(SequenceNode list) {
        int lineFeed =
                text.indexOf('\n', end(list.getValue().get(list.getValue().size() - 1)));
        return lineFeed < 0 ? text.length() : lineFeed;
    }

    String edited() {
        StringBuilder result = new StringBuilder(text);
        edits.forEach((start, edit) -> result.replace(start, edit.end(), edit.replacement()));
        return result.toString();
    }

    /** An indented block is marked as ending where the next thing begins, but the comments before that are not its own. */
    private int end(Node node) {
        int end = index(node.getEndMark());
        if (!(node instanceof MappingNode mapping) || mapping.getFlowStyle() == DumperOptions.FlowStyle.FLOW) {
            return end;
        }
        while (true) {
            int lineStart = text.lastIndexOf('\n', end - 1) + 1;
            if (lineStart == 0 || !text.substring(lineStart, end).matches("[\\s\\u00a0]*(#.*)?")) {
                return end;
            }
            end = lineStart - 1;
        }
    }

    private int index(Mark mark) {
        return text.offsetByCodePoints(0, mark.getIndex());
    }

    private static Node copy(Node node, int depth) {
        if (depth > 2 * Document.MAX_DEPTH) {
            throw new IllegalArgumentException("an alias refers to the group that holds it");
        }
        if (node instanceof MappingNode mapping) {
            List<NodeTuple> entries = mapping.getValue().stream()
                    .map(it -> new NodeTuple(copy(it.getKeyNode(), depth + 1), copy(it.getValueNode(), depth + 1)))
                    .toList();
            return new MappingNode(node.getTag(), entries, mapping.getFlowStyle());
        }
        if (node instanceof SequenceNode list) {
            return new SequenceNode(
                    node.getTag(),
                    list.getValue().stream().map(item -> copy(item, depth + 1)).toList(),
                    list.getFlowStyle());
        }
        ScalarNode scalar = (ScalarNode) node;
        return new ScalarNode(node.getTag(), scalar.getValue(), null, null, scalar.getScalarStyle());
    }
}
