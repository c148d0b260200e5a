package org.tailrace.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the smallest archives and workbooks that are still real ones. */
public final class Archives {
    private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Archives() {}

    public static byte[] gzip(byte[] bytes) {
        var out = new ByteArrayOutputStream();
        try (var gzip = new GZIPOutputStream(out)) {
            gzip.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public static byte[] zip(Map<String, byte[]> members) {
        var out = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(out)) {
            for (var member : new TreeMap<>(members).entrySet()) {
                zip.putNextEntry(new ZipEntry(member.getKey()));
                zip.write(member.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /**
     * Each sheet is lines of cells between pipes. A cell is text unless it starts with {@code #} (a number), {@code @} (a
     * date's serial number), {@code %} (a fraction shown as a percentage) or {@code =} (a formula with no result).
     */
    public static byte[] workbook(Map<String, String> sheets) {
        Map<String, String> parts = new HashMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder relations = new StringBuilder();
        for (var sheet : new TreeMap<>(sheets).entrySet()) {
            int number = parts.size() + 1;
            list.append("<sheet name='%s' sheetId='%d' r:id='r%d'%s/>"
                    .formatted(
                            sheet.getKey(), number, number, sheet.getKey().startsWith("_") ? " state='hidden'" : ""));
            relations.append("<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/sheet%d.xml'/>"
                    .formatted(number, RELATIONS, number));
            parts.put(
                    "xl/worksheets/sheet" + number + ".xml",
                    "<worksheet xmlns='" + MAIN + "'><sheetData>" + rows(sheet.getValue())
                            + "</sheetData></worksheet>");
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns='%s' xmlns:r='%s'><sheets>%s</sheets></workbook>".formatted(MAIN, RELATIONS, list));
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>" + relations
                        + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet xmlns='" + MAIN
                        + "'><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='10'/></cellXfs></styleSheet>");
        parts.put(
                "[Content_Types].xml",
                "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>"
                        + "<Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/></Types>");
        return zip(parts.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, part -> part.getValue().getBytes(UTF_8))));
    }

    private static String rows(String text) {
        StringBuilder xml = new StringBuilder();
        List<String> lines = text.lines().toList();
        for (int row = 1; row <= lines.size(); row++) {
            xml.append("<row r='").append(row).append("'>");
            String[] cells = lines.get(row - 1).split("\\|", -1);
            for (int column = 0; column < cells.length; column++) {
                xml.append(cells[column].isEmpty() ? "" : cell("" + (char) ('A' + column) + row, cells[column]));
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    private static String cell(String address, String text) {
        int style = "#@%".indexOf(text.charAt(0));
        if (style >= 0) {
            return "<c r='%s' s='%d'><v>%s</v></c>".formatted(address, style, text.substring(1));
        }
        return text.startsWith("=")
                ? "<c r='%s'><f>%s</f></c>".formatted(address, text.substring(1))
                : "<c r='%s' t='inlineStr'><is><t>%s</t></is></c>".formatted(address, text);
    }
}
