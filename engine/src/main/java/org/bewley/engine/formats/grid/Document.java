package org.bewley.engine.formats.grid;

import java.io.StringReader;
import java.util.Objects;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** One reading of a YAML text. It is only composed into nodes, which keep their lines and construct no objects. */
final class Document {

    /** The deepest fact, a filter's tank, is nine levels down. */
    static final int MAX_DEPTH = 20;

    /** Aliases multiply a small file's content. A line with all its facts has about 100 values. */
    private static final int MAX_VALUES = 500_000;

    /** A tab after a line's first word, or on an empty line. YAML refuses some of these, though they mean nothing. */
    private static final Pattern IDLE_TAB = Pattern.compile("(?m)(?<=\\S)[ \\t]++|^[ \\t]++(?=$|#)");

    private final Mistakes mistakes;
    private int values;

    private Document(Mistakes mistakes) {
        this.mistakes = mistakes;
    }

    static Value read(String text, Mistakes mistakes) {
        String spaced = IDLE_TAB.matcher(text.replace('\u00a0', ' '))
                .replaceAll(gap -> gap.group().replace('\t', ' '));
        Node root = compose(spaced, mistakes);
        if (!(root instanceof MappingNode)) {
            throw mistakes.fatal(root.getStartMark().getLine() + 1, "is not a grid file, which begins with 'lines:'");
        }
        return new Document(mistakes).value("grid", root);
    }

    Value value(String key, Node node) {
        if (++values > MAX_VALUES) {
            throw mistakes.fatal(
                    0, "holds more than " + MAX_VALUES + " values once its aliases are followed; split the grid");
        }
        return new Value(this, key, node);
    }

    Mistakes mistakes() {
        return mistakes;
    }

    private static Node compose(String text, Mistakes mistakes) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        options.setMaxAliasesForCollections(MAX_VALUES);
        options.setCodePointLimit(GridFile.MAX_BYTES);
        StreamReader reader = new StreamReader(new StringReader(text));
        Node root;
        try {
            root = new Composer(new ParserImpl(reader, options), new Resolver(), options).getSingleNode();
        } catch (MarkedYAMLException e) {
            throw syntaxMistake(e, mistakes);
        } catch (ReaderException e) {
            long line = text.substring(0, Math.max(0, text.indexOf(e.getCodePoint())))
                    .chars()
                    .filter(c -> c == '\n')
                    .count();
            throw mistakes.fatal((int) line + 1, "holds a control character; save the grid as plain YAML text");
        } catch (YAMLException | NumberFormatException e) {
            throw mistakes.fatal(
                    reader.getLine() + 1,
                    String.valueOf(e.getMessage()).contains("Nesting")
                            ? "is nested more than " + MAX_DEPTH + " levels deep; check the brackets and indentation"
                            : "is not valid YAML: " + e.getMessage());
        }
        if (root == null) {
            throw mistakes.fatal(0, "is empty; a grid file needs 'lines'");
        }
        return root;
    }

    private static GridException syntaxMistake(MarkedYAMLException e, Mistakes mistakes) {
        Mark mark = e.getProblemMark();
        int line = mark == null ? 0 : mark.getLine() + 1;
        String problem = Objects.requireNonNullElse(e.getProblem(), "");
        if (problem.contains("(TAB)")) {
            return mistakes.fatal(line, "is indented with a tab; indent with spaces");
        }
        if (problem.contains("undefined alias")) {
            return mistakes.fatal(line, problem + "; an anchor (&name) must come before its alias (*name)");
        }
        Mark context = e.getContextMark();
        String since = context == null || context.getLine() + 1 == line
                ? ""
                : " in what begins on line " + (context.getLine() + 1);
        return mistakes.fatal(
                line,
                "is not valid YAML (" + problem.replaceAll("\\p{Cc}", " ") + since
                        + "); check the indentation, brackets and quotes, and put a space after each colon");
    }
}
