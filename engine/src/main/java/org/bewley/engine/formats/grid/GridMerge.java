package org.bewley.engine.formats.grid;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Stream;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Adds the lines of one grid file to another. The result is read again, and must hold the lines of both unchanged. */
public final class GridMerge {
    private GridMerge() {}

    /**
     * The merged file, in UTF-8 and under the present one's name. It keeps the comments and layout of both, unless one
     * has its lines in brackets.
     *
     * @throws GridException if the lines clash, as in their ids
     */
    public static GridSource of(GridSource present, GridSource added, GridFile.Attachments files) {
        List<Line> lines = added.grid().lines();
        for (Line line : lines) {
            if (present.grid().line(line.id()).isPresent()) {
                throw new Mistakes(name(added))
                        .fatal(0, "the grid has a line '" + line.id() + "' already; give the new one another id");
            }
        }
        Grid both = new Grid(
                Stream.concat(present.grid().lines().stream(), lines.stream()).toList());
        String name = name(present);
        byte[] stored = present.files().values().iterator().next();
        String text = GridEditor.text(stored, name);
        String more = GridEditor.text(added.files().values().iterator().next(), name(added));
        Value document = Document.read(text, new Mistakes(name));
        SequenceNode list = lines(document, name);
        SequenceNode items = lines(Document.read(more, new Mistakes(name(added))), name(added));
        if (isIndented(list) && isIndented(items)) {
            YamlText yaml = new YamlText(text);
            yaml.append(list, new YamlText(more), items);
            try {
                GridSource inPlace = GridSource.parse(
                        name,
                        yaml.edited().replace("\n", GridEditor.lineEnd(stored)).getBytes(UTF_8),
                        files);
                if (inPlace.grid().equals(both)) {
                    return inPlace;
                }
            } catch (GridException e) {
                // If it is no matter of layout, it comes up again below.
            }
        }
        list.getValue().addAll(items.getValue());
        return GridSource.parse(name, YamlText.expanded(document.node()).getBytes(UTF_8), files);
    }

    private static String name(GridSource source) {
        return source.files().keySet().iterator().next();
    }

    private static boolean isIndented(SequenceNode list) {
        return list.getFlowStyle() == DumperOptions.FlowStyle.BLOCK;
    }

    private static SequenceNode lines(Value document, String name) {
        if (!(GridEditor.entry(document, "lines").orElseThrow().node() instanceof SequenceNode list)) {
            throw new Mistakes(name).fatal(0, "its 'lines' is not a list; begin each line's description with '- '");
        }
        return list;
    }
}
