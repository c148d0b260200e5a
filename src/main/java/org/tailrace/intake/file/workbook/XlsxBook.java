package org.tailrace.intake.file.workbook;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** What the sheets of an .xlsx workbook share: its styles, its texts, its calendar and the state of its formulas. */
public final class XlsxBook {
    private static final int BYTES_OF_A_TEXT = 48;

    private record Relation(String type, String part) {}

    private final Path path;
    private final List<Tab> tabs = new ArrayList<>();
    private final List<NumberStyle> styles = new ArrayList<>();
    private final String textsPart;
    private boolean from1904;
    private boolean awaitsCalculation;

    /** A load opens all of its workbooks before it reads any, and their texts need not fit in memory together. */
    private SoftReference<@Nullable List<String>> texts = new SoftReference<>(null);

    private XlsxBook(Path path, ZipFile zip) throws IOException, XMLStreamException {
        this.path = path;
        String main = partOf(relations(zip, ""), "officeDocument").orElse("xl/workbook.xml");
        Map<String, Relation> relations = relations(zip, main);
        textsPart = partOf(relations, "sharedStrings").orElse("xl/sharedStrings.xml");
        String stylesPart = partOf(relations, "styles").orElse("xl/styles.xml");
        if (XlsxPart.exists(zip, stylesPart)) {
            readStyles(XlsxPart.kept(zip, stylesPart));
        }
        readWorkbook(XlsxPart.kept(zip, main), relations);
    }

    public static List<Tab> tabs(Path path) {
        try (ZipFile zip = XlsxPart.archive(path)) {
            List<Tab> tabs = new XlsxBook(path, zip).tabs;
            if (tabs.isEmpty()) {
                throw new IOException("It has no sheet");
            }
            return tabs;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw BadWorkbook.behind(e);
        }
    }

    private void readWorkbook(XlsxPart xml, Map<String, Relation> relations) throws XMLStreamException {
        while (xml.next()) {
            if (xml.is("workbookPr")) {
                from1904 |= xml.flag("date1904");
            } else if (xml.is("calcPr")) {
                boolean manual = xml.attribute("calcMode").equals("manual");
                awaitsCalculation = xml.flag("fullCalcOnLoad")
                        || (manual && List.of("0", "false").contains(xml.attribute("calcOnSave")));
            } else if (xml.is("sheet")) {
                Relation sheet = relations.get(xml.attribute("id"));
                if (sheet == null) {
                    throw new XMLStreamException("A sheet has no part");
                }
                if (!sheet.type().equals("chartsheet")) {
                    boolean hidden = !List.of("", "visible").contains(xml.attribute("state"));
                    tabs.add(new XlsxTab(this, XlsxPart.unescaped(xml.attribute("name")), hidden, sheet.part()));
                }
            }
        }
    }

    private void readStyles(XlsxPart xml) throws XMLStreamException {
        Map<String, String> formats = new HashMap<>();
        List<String> ids = new ArrayList<>();
        while (xml.next()) {
            if (xml.is("numFmts")) {
                while (xml.nextWithin("numFmts")) {
                    formats.put(xml.attribute("numFmtId"), xml.attribute("formatCode"));
                }
            } else if (xml.is("cellXfs")) {
                while (xml.nextWithin("cellXfs")) {
                    if (xml.is("xf")) {
                        ids.add(xml.attribute("numFmtId"));
                    }
                }
            }
        }
        Map<String, NumberStyle> known = new HashMap<>(Map.of("", NumberStyle.GENERAL));
        for (String id : ids) {
            styles.add(known.computeIfAbsent(
                    id, unused -> NumberStyle.of(Integer.parseInt(id), formats.getOrDefault(id, ""))));
        }
    }

    /** The parts that a part refers to, by the id of the reference. The empty name is the package itself. */
    private static Map<String, Relation> relations(ZipFile zip, String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Relation> relations = new HashMap<>();
        if (XlsxPart.exists(zip, list)) {
            XlsxPart xml = XlsxPart.kept(zip, list);
            while (xml.next()) {
                if (xml.is("Relationship")) {
                    String type = xml.attribute("Type");
                    String target = xml.attribute("Target");
                    String name = target.startsWith("/") ? target.substring(1) : folder + target;
                    relations.put(
                            xml.attribute("Id"),
                            new Relation(
                                    type.substring(type.lastIndexOf('/') + 1),
                                    name.replaceAll("(?<![^/])([^/]+/\\.\\./|\\./)", "")));
                }
            }
        }
        return relations;
    }

    private static Optional<String> partOf(Map<String, Relation> relations, String type) {
        return relations.values().stream()
                .filter(relation -> relation.type().equals(type))
                .map(Relation::part)
                .findFirst();
    }

    /** The part that holds a sheet's comments, if it has any. */
    static Optional<String> commentsOf(ZipFile zip, String sheet) throws IOException, XMLStreamException {
        return partOf(relations(zip, sheet), "comments").filter(part -> XlsxPart.exists(zip, part));
    }

    Path path() {
        return path;
    }

    boolean awaitsCalculation() {
        return awaitsCalculation;
    }

    Cell number(BigDecimal number, String style) {
        return style(style).cell(number, from1904);
    }

    /** By a cell's index of it, which may be empty. */
    NumberStyle style(String index) {
        int at = index.isEmpty() ? 0 : Integer.parseInt(index);
        return at < styles.size() ? styles.get(at) : NumberStyle.GENERAL;
    }

    synchronized List<String> texts(ZipFile zip) throws IOException, XMLStreamException {
        List<String> all = texts.get();
        if (all == null) {
            all = new ArrayList<>();
            if (XlsxPart.exists(zip, textsPart)) {
                XlsxPart xml = XlsxPart.streamed(zip, textsPart);
                long room = Runtime.getRuntime().maxMemory() * 2 / 5;
                while (xml.next()) {
                    if (xml.is("si")) {
                        String text = xml.richText();
                        all.add(text);
                        room -= BYTES_OF_A_TEXT + 2L * text.length();
                    }
                    if (room < 0) {
                        throw new BadWorkbook(
                                "Its distinct texts do not fit in memory. Save its sheets as CSV, or give Java a larger heap.");
                    }
                }
            }
            texts = new SoftReference<>(all);
        }
        return all;
    }
}
