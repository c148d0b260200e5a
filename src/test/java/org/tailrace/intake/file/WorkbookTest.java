package org.tailrace.intake.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFFormulaEvaluator;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.intake.Archives;
import org.tailrace.intake.Desk;
import org.tailrace.intake.Receipt;
import org.tailrace.model.Register;

class WorkbookTest extends Desk {
    private static final String RECALCULATE = "<calcPr fullCalcOnLoad='1'/>";
    private static final String HOUR = "id|hour_ending|kwh\nP|2021-03-01 01:00|";
    private static final String STYLES = "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts>"
            + "<cellStyleXfs><xf numFmtId='9'/></cellStyleXfs>"
            + "<cellXfs><xf/><xf numFmtId='22'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>";

    private final Map<String, String> parts = new HashMap<>();
    private String settings = "";
    private String tail = "";

    /** A Strict OOXML workbook of lines of cells between pipes. A cell is text unless it is XML. */
    private Path xlsx(String name, String lines, String... merged) {
        StringBuilder sheet = new StringBuilder("<worksheet xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'>");
        sheet.append("<sheetData>");
        for (String line : lines.split("\n", -1)) {
            sheet.append(line.startsWith("(hidden)") ? "<row hidden='1'>" : "<row>");
            for (String cell : line.replace("(hidden)", "").split("\\|", -1)) {
                sheet.append(cell.startsWith("<") ? cell : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>");
            }
            sheet.append("</row>");
        }
        sheet.append("</sheetData>").append(tail);
        Arrays.stream(merged).forEach(range -> sheet.append("<mergeCell ref='" + range + "'/>"));
        parts.put("xl/worksheets/a.xml", sheet + "</worksheet>");
        parts.put("[Content_Types].xml", "<Types/>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://purl.oclc.org/ooxml/officeDocument/relationships'><sheets>"
                        + "<sheet name='A' sheetId='1' r:id='r1'/></sheets>" + settings + "</workbook>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='r1' Type='worksheet' Target='/xl/worksheets/a.xml'/></Relationships>");
        return write(
                name,
                Archives.zip(parts.entrySet().stream()
                        .collect(
                                toMap(Map.Entry::getKey, part -> part.getValue().getBytes(UTF_8)))));
    }

    private static List<String> rows(Path file) {
        List<String> rows = new ArrayList<>();
        for (Sheet sheet : Sheets.of(new Source("book", file, true), new Sheets.Options(null, false), row -> 0)) {
            sheet.scan(row -> rows.add(String.join("|", row.cells())));
        }
        return rows;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <c t='d' s='1'><v>2021-07-13T00:59:59.99999979045242400</v></c>   | 2021-07-13T01:00
            <c t='d' s='1'><v>2021-07-13T00:00:00</v></c>                     | 2021-07-13T00:00
            <c t='d' s='2'><v>2021-07-13T00:00:00</v></c>                     | 2021-07-13
            <c t='d' s='1'><v>2021-07-13T06:00:00.000Z</v></c>                | 2021-07-13T06:00Z
            <c t='d'><v>2021-07-13</v></c>                                    | 2021-07-13
            <c t='d'><v>13:15:00.000</v></c>                                  | 13:15
            <c t='d'><v>1899-12-31T13:15:00</v></c>                           | 13:15
            <c t='d'><v>PT24H</v></c>                                         | 24:00
            <c s='1'><v>44390.041666666664</v></c>                            | 2021-07-13T01:00
            <c s='3'><v>42</v></c>                                            | 00042
            <c><v>1.234</v></c>                                               | 1.2340
            <c t='b'><v>1</v></c>                                             | TRUE
            <c t='str'><f>A1</f><v>a_x005F_x0041_</v></c>                     | a_x0041_
            <c t='s'><v>0</v></c>                                             | Alder Co-op
            """)
    void aCellBecomesTextWithOneMeaning(String cell, String text) {
        parts.put("xl/styles.xml", STYLES);
        parts.put(
                "xl/sharedStrings.xml",
                "<sst><si><r><t>Alder </t></r><r><t>Co-op</t></r><rPh><t>arudaa</t></rPh></si></sst>");
        assertThat(rows(xlsx("a.xlsx", cell))).containsExactly(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            #,##0,                       | 2500
            0.0,,&quot; MWh&quot;        | 2.5
            #,##0.00,_);[Red](#,##0.00,) | 2500
            """)
    void aFormatThatDividesByThousandsMustBeSettled(String format, String shown) {
        parts.put("xl/styles.xml", STYLES.replace("00000", format));
        Path file = xlsx("a.xlsx", HOUR + "<c s='3'><v>2500000</v></c>");
        assertThat(refusalOf(() -> load(file)))
                .contains("Cell C2 holds 2500000", "shows " + shown + ".", "scaled = shown");
        memory.load(options("scaled=stored"), file);
        assertThat(hours("P", "kwh")).singleElement().asString().endsWith("=2500000");
        memory.load(options("scaled=shown", "unit=kwh"), xlsx("b.xlsx", HOUR + "<c s='3'><v>2500000.0</v></c>"));
        assertThat(hours("P", "kwh")).singleElement().asString().endsWith("=" + shown);
    }

    @ParameterizedTest
    @ValueSource(strings = {"#,##0", "#,###,##0.00", "0&quot;, net&quot;", "[&gt;=1000]0.0,&quot;k&quot;;0"})
    void otherCommasOfAFormatChangeNothing(String format) {
        parts.put("xl/styles.xml", STYLES.replace("00000", format));
        assertThat(rows(xlsx("a.xlsx", "<c s='3'><v>2500</v></c>"))).containsExactly("2500");
    }

    @Test
    void hiddenRowsAreCountedAndCanBeLeftOut() throws IOException {
        String rows = HOUR + "5\n(hidden)P|2021-03-01 02:00|6";
        assertThat(memory.load(options("hidden=skip"), xlsx("a.xlsx", rows)).notes())
                .singleElement()
                .asString()
                .contains("left out 1 hidden row, first row 3");
        assertThat(hours("P", "kwh")).hasSize(1);
        assertThat(load(xlsx("b.xlsx", rows + "\n(hidden)")).notes())
                .singleElement()
                .asString()
                .contains("read 1 hidden row", "hidden = skip");
        assertThat(hours("P", "kwh")).hasSize(2);
        assertThat(load(write("c.xls", xls(cell -> {
                            cell.setCellValue(7);
                            cell.getRow().setZeroHeight(true);
                        })))
                        .notes())
                .last()
                .asString()
                .contains("read 1 hidden row");
    }

    @Test
    void countsDaysFrom1904WhereTheWorkbookDoes() {
        parts.put("xl/styles.xml", STYLES);
        settings = "<workbookPr date1904='true'/>";
        assertThat(rows(xlsx("a.xlsx", "<c s='2'><v>42928</v></c>"))).containsExactly("2021-07-13");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<c><f>40*1</f><v>0</v></c>",
                "<c><f t='shared' si='0'/><v>0.0</v></c>",
                "<c t='str'><f>40*1</f><v>0</v></c>",
                "<c t='str'><f>40*1</f></c>",
                "<c><f>40*1</f><v/></c>"
            })
    void refusesAFormulaThatWasNeverCalculated(String cell) {
        settings = RECALCULATE;
        assertThat(refusalOf(() -> load(xlsx("hourly.xlsx", HOUR + cell))))
                .contains("hourly.xlsx [A] row 2: Cell C2 holds a formula that was never calculated");
    }

    @Test
    void aSheetMayItselfAwaitCalculation() {
        tail = "<sheetCalcPr fullCalcOnLoad='1'/>";
        assertThat(refusalOf(() -> load(xlsx("hourly.xlsx", HOUR + "<c><f>40*1</f><v>0</v></c>"))))
                .contains("never calculated");
    }

    @Test
    void aCalculatedZeroIsAReadingAndAnEmptyResultIsBlank() {
        String empty = "<c t='str'><f>\"\"</f><v></v></c>";
        Receipt receipt = load(xlsx("hourly.xlsx", HOUR + "<c><f>1-1</f><v>0</v></c>\n" + empty + "|" + empty));
        assertThat(hours("P", "kwh")).containsExactly("03-01T01:00-06:00=0");
        assertThat(receipt.notes()).isEmpty();
    }

    @Test
    void saysSoWhenAResultMayBeOutOfDate() {
        settings = RECALCULATE;
        Receipt receipt = load(xlsx("hourly.xlsx", HOUR + "<c><f>40*1</f><v>40</v></c>"));
        assertThat(hours("P", "kwh")).containsExactly("03-01T01:00-06:00=40");
        assertThat(receipt.notes()).singleElement().asString().contains("calculated again", "C2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<c t='e'><f>VLOOKUP(A2,Z:Z,1)</f><v>#N/A</v></c>",
                "<c t='e'><v>#REF!</v></c>",
                "#VALUE!",
                "<c t='str'><f>A1</f></c>"
            })
    void anErrorIsNeitherANameNorABlank(String cell) {
        assertThat(refusalOf(() -> load(xlsx("customers.xlsx", "customer|name\nB|" + cell))))
                .contains("row 2: Cell B2 holds");
        assertThat(refusalOf(() -> load(xlsx("points.xlsx", "point|contract|to\nN|PEAK|" + cell))))
                .contains("row 2: Cell C2 holds");
        Path timed = xlsx("customers.xlsx", "customer|name|Time saved\nB|" + cell + "|noon");
        assertThat(refusalOf(() -> memory.load(options("ignore=Time saved"), timed)))
                .contains("row 2: Cell B2 holds");
    }

    @Test
    void aRowThatIsOnlyAnErrorIsNoRemark() {
        assertThat(refusalOf(() -> load(xlsx("hourly.xlsx", HOUR + "5\n<c t='e'><v>#REF!</v></c>"))))
                .contains("row 3: Cell A3 holds the error #REF!");
    }

    @Test
    void notAvailableIsAMissingReadingAndAnIgnoredColumnMayHoldAnyError() {
        memory.load(options("ignore=ratio"), xlsx("hourly.xlsx", """
                id|Hour Ending|kwh|ratio
                P|2021-03-01 01:00|5|<c t='e'><v>#DIV/0!</v></c>
                P|2021-03-01 02:00|<c t='e'><v>#N/A</v></c>|1"""));
        assertThat(hours("P", "kwh")).containsExactly("03-01T01:00-06:00=5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"_x000D_&#10;", "_x000d_", "_x005F_x000D_&#10;"})
    void anEscapedReturnIsALineBreak(String escape) {
        load(xlsx("customers.xlsx", "customer|name|address\nB|Birch_x000D_|1 Main St" + escape + "Tulsa"));
        assertThat(cells(Register.CUSTOMERS, "B"))
                .containsEntry("name", "Birch")
                .containsEntry("address", "1 Main St\nTulsa");
    }

    @Test
    void mergedDataFillsItsRangeButTitlesAndTotalsDoNot() {
        Path book = xlsx("hourly.xlsx", """
                Meter report

                id|date|hour ending|kwh
                P|2021-03-01|1|40
                ||2|41
                ||3
                Total|||81
                Read by the meter system""", "A1:D2", "A4:A6", "B4:B6", "A7:C7", "A8:D8");
        assertThat(rows(book))
                .containsExactly(
                        "Meter report",
                        "",
                        "id|date|hour ending|kwh",
                        "P|2021-03-01|1|40",
                        "P|2021-03-01|2|41",
                        "P|2021-03-01|3",
                        "Total|||81",
                        "Read by the meter system");
        load(book);
        assertThat(hours("P", "kwh")).containsExactly("03-01T01:00-06:00=40", "03-01T02:00-06:00=41");
    }

    @Test
    void aMergedHeadingFillsOnlyColumnsThatAreUsed() {
        assertThat(rows(xlsx("a.xlsx", "Time||M-1\n||kWh|kvarh\n1:00||5|2", "A1:B2", "C1:D1", "A3:B3")))
                .containsExactly("Time||M-1|M-1", "Time||kWh|kvarh", "1:00||5|2");
    }

    @Test
    void aMergedNumberGivesANoteAndAHiddenOneIsRefused() {
        String lines = HOUR + "40\nP|2021-03-01 02:00|";
        assertThat(refusalOf(() -> load(xlsx("hourly.xlsx", lines + "41", "C2:C3"))))
                .contains("Cell C3 holds \"41\", but is merged");
        assertThat(load(xlsx("hourly.xlsx", lines, "C2:C3")).notes())
                .singleElement()
                .asString()
                .contains("counts once for each", "C3");
        assertThat(hours("P", "kwh")).containsExactly("03-01T01:00-06:00=40", "03-01T02:00-06:00=40");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<c t='s'><v>7</v></c>",
                "<c r='ZZZZZZZZ2'><v>1</v></c>",
                "<c r='A2'><v>1</v></c>",
                "<c><v>&x;</v></c>",
                "<c><v>1</c>",
                "</row><row r='1'>"
            })
    void refusesADamagedSheet(String cell) {
        assertThat(refusalOf(() -> load(xlsx("hourly.xlsx", HOUR + cell)))).contains("not a sound .xlsx workbook");
    }

    /** Three hours of P under a merged id, beside a hidden sheet. The change is made to the last value. */
    private static byte[] xls(Consumer<HSSFCell> change) throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            book.createSheet("old").createRow(0).createCell(0).setCellValue("junk");
            HSSFSheet sheet = book.createSheet("March");
            book.setSheetHidden(0, true);
            var time = book.createCellStyle();
            time.setDataFormat(book.createDataFormat().getFormat("yyyy-mm-dd hh:mm"));
            var header = sheet.createRow(0);
            List.of("id", "hour_ending", "kwh")
                    .forEach(name ->
                            header.createCell(header.getPhysicalNumberOfCells()).setCellValue(name));
            for (int hour = 1; hour <= 3; hour++) {
                var row = sheet.createRow(hour);
                row.createCell(1).setCellValue(LocalDateTime.of(2021, 3, 1, hour, 0));
                row.getCell(1).setCellStyle(time);
                row.createCell(2).setCellValue(1.234 * hour);
            }
            sheet.getRow(1).createCell(0).setCellValue("P");
            sheet.addMergedRegion(CellRangeAddress.valueOf("A2:A4"));
            change.accept(sheet.getRow(3).createCell(2));
            return saved(book);
        }
    }

    private static byte[] saved(HSSFWorkbook book) throws IOException {
        var out = new ByteArrayOutputStream();
        book.write(out);
        return out.toByteArray();
    }

    private static Consumer<HSSFCell> calculated(String formula) {
        return cell -> {
            cell.setCellFormula(formula);
            HSSFFormulaEvaluator.evaluateAllFormulaCells(cell.getSheet().getWorkbook());
        };
    }

    @Test
    void readsAnXlsWorkbook() throws IOException {
        Receipt receipt = load(write("meters.xls", xls(calculated("C2+C3"))));
        assertThat(hours("P", "kwh"))
                .containsExactly("03-01T01:00-06:00=1.234", "03-01T02:00-06:00=2.468", "03-01T03:00-06:00=3.702");
        assertThat(receipt.notes()).containsExactly("Passed over meters.xls [old]: it is hidden.");
        assertThat(rows(write("a.xls", xls(calculated("\"a\"&\"b\""))))).endsWith("P|2021-03-01T03:00|ab");
    }

    @Test
    void refusesTheSameCellsInAnXlsWorkbook() throws IOException {
        Path formula = write("hourly.xls", xls(cell -> cell.setCellFormula("C2+C3")));
        assertThat(refusalOf(() -> load(formula))).contains("[March] row 4: Cell C4", "never calculated");
        Path error = write("hourly.xls", xls(cell -> cell.setCellErrorValue(FormulaError.DIV0)));
        assertThat(refusalOf(() -> load(error))).contains("Cell C4 holds the error #DIV/0!");
    }

    @ParameterizedTest
    @CsvSource({"EncryptedPackage,password", "Book,Excel 95", "WordDocument,not a workbook", "Workbook,not a sound .xls"
    })
    void saysWhatAnotherOfficeFileIs(String stream, String fault) throws IOException {
        var out = new ByteArrayOutputStream();
        try (var file = new POIFSFileSystem()) {
            file.createDocument(new ByteArrayInputStream(new byte[64]), stream);
            file.writeFilesystem(out);
        }
        assertThat(refusalOf(() -> load(write("hourly.xls", out.toByteArray()))))
                .contains(fault);
    }

    @Test
    void aUnitInAFormatOrACommentOrOnAnotherSheetIsNotDropped() {
        String table = "hour_ending|P\n2021-03-01 01:00|";
        parts.put("xl/styles.xml", STYLES.replace("00000", "0.0 \"MWh\""));
        assertThat(refusalOf(() -> load(xlsx("hourly.xlsx", table + "<c s='3'><v>5</v></c>"))))
                .contains("The format of cell B2 speaks of MWh");

        parts.put(
                "xl/worksheets/_rels/a.xml.rels",
                "<Relationships><Relationship Id='c' Type='comments' Target='../comments1.xml'/></Relationships>");
        parts.put(
                "xl/comments1.xml",
                "<comments><comment ref='B1'><text><r><t>in MWh</t></r></text></comment></comments>");
        assertThat(refusalOf(() -> load(xlsx("hourly.xlsx", table + "5"))))
                .contains("The comment on cell B1 speaks of MWh");

        byte[] withNotes =
                Archives.workbook(Map.of("Notes", "All values are in MWh. Times are UTC.", "Data", table + "5"));
        assertThat(refusalOf(() -> load(write("hourly.xlsx", withNotes))))
                .contains("The sheet Notes speaks of MWh", "The sheet Notes speaks of UTC");
    }

    @Test
    void aDamagedXlsIsReadOrRefusedButNeverCrashes() throws IOException {
        byte[] sound = xls(calculated("C2+C3"));
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 300; round++) {
            byte[] bytes = Arrays.copyOf(sound, round % 10 == 0 ? 8 + random.nextInt(sound.length) : sound.length);
            bytes[4 + random.nextInt(bytes.length - 4)] = (byte) random.nextInt();
            try {
                rows(write("a.xls", bytes));
            } catch (Unreadable expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(20);
    }
}
