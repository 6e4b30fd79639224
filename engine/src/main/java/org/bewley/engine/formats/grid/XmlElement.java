package org.bewley.engine.formats.grid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.text.TextDecoder;

/** An element of an XML file. Names have no prefix. */
record XmlElement(String name, int line, Map<String, String> attributes, String text, List<XmlElement> children) {
    private static final int DEEPEST = 50;

    /** Within one element that is handed out. A worksheet's row has at most 16,384 cells. */
    private static final int MOST_DESCENDANTS = 100_000;

    private static final Pattern ENCODING = Pattern.compile("<\\?xml[^>]*encoding=[\"']([\\w-]+)");

    /** Hands out the elements of one name, one at a time, so that the file is never held as a tree. */
    static void each(byte[] xml, String name, Mistakes mistakes, Consumer<XmlElement> consumer) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Map programs often use a prefix that they never declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty("jdk.xml.maxElementDepth", DEEPEST);
        try {
            Matcher stated = ENCODING.matcher(new String(xml, 0, Math.min(xml.length, 100), ISO_8859_1));
            String text = TextDecoder.decode(xml, stated.lookingAt() ? stated.group(1) : null);
            if (text.contains("<!ENTITY")) {
                throw mistakes.fatal(0, "declares XML entities, which are never read; export it again without them");
            }
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text.stripLeading()));
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamConstants.START_ELEMENT
                        && local(reader.getLocalName()).equals(name)) {
                    consumer.accept(read(reader, new int[] {MOST_DESCENDANTS}));
                }
            }
        } catch (XMLStreamException e) {
            throw mistakes.fatal(
                    e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNumber()),
                    "is damaged, incomplete or too deeply nested XML; export it again");
        } catch (RefusedException e) {
            throw mistakes.fatal(0, String.valueOf(e.getMessage()));
        }
    }

    private static XmlElement read(XMLStreamReader reader, int[] room) throws XMLStreamException {
        if (--room[0] < 0) {
            throw new XMLStreamException("too many elements", reader.getLocation());
        }
        String name = local(reader.getLocalName());
        int line = reader.getLocation().getLineNumber();
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(local(reader.getAttributeLocalName(i)), reader.getAttributeValue(i));
        }
        StringBuilder text = new StringBuilder();
        List<XmlElement> children = new ArrayList<>();
        while (reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement()) {
                children.add(read(reader, room));
            } else if (reader.hasText() && reader.getEventType() != XMLStreamConstants.COMMENT) {
                text.append(reader.getText());
            }
        }
        return new XmlElement(name, line, attributes, text.toString(), children);
    }

    private static String local(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    /** Empty if there is none. */
    String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    /** The text of the first child of this name; empty if there is none. */
    String textOf(String child) {
        return children.stream()
                .filter(one -> one.name.equals(child))
                .map(XmlElement::text)
                .findFirst()
                .orElse("");
    }

    /** The outermost elements of this name within this one. */
    Stream<XmlElement> all(String wanted) {
        return children.stream().flatMap(child -> child.name.equals(wanted) ? Stream.of(child) : child.all(wanted));
    }
}
