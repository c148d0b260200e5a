package org.tailrace.report.rates;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.Internal;
import org.tailrace.model.MonthRange;
import org.tailrace.report.OutputFolder;
import org.tailrace.report.pdf.Stationery;
import org.tailrace.report.pdf.Templates;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.Worksheet;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.catalog.LateRates;
import org.tailrace.tariff.catalog.Tariffs;

/** Every rate in force in a month, with the worksheets that derive them. */
public final class RateReport {

    private final YearMonth month;
    private final List<RateSheet> sheets;
    private final List<RateSheet.Section> general;

    /** Of the built-in schedules. */
    public RateReport(RateBook rates, YearMonth month) {
        this(Catalog.BUILT_IN, rates, month);
    }

    @Internal
    public RateReport(Catalog catalog, RateBook rates, YearMonth month) {
        this.month = month;
        this.sheets = catalog.providers().stream()
                .map(provider -> RateSheet.of(catalog, provider, rates, month))
                .toList();
        this.general = List.of(
                RateSheet.section("Checks on readings", Tariffs.DATA_CHECKS, rates, month, MonthRange.OPEN),
                RateSheet.section("Late charges", LateRates.FILE, rates, month, MonthRange.OPEN));
    }

    /** The rates, then each worksheet. */
    public String text() {
        Layout listing = Layout.listing(
                month,
                Stream.concat(sheets.stream().flatMap(sheet -> sheet.sections().stream()), general.stream())
                        .toList(),
                sheets.stream().flatMap(sheet -> sheet.lapsed().stream()).toList());
        return Stream.concat(
                        Stream.of(listing),
                        sheets.stream()
                                .flatMap(sheet -> sheet.worksheets().stream())
                                .map(worksheet -> Layout.of(worksheet, month)))
                .map(Layout::asText)
                .collect(joining("\n\n"));
    }

    /** Writes the month's folder within {@code out}, and returns it. With {@code sample}, every page says so. */
    public Path write(Path out, Templates templates, boolean sample) {
        return write(out, templates, sample, false);
    }

    @Internal
    public Path write(Path out, Templates templates, boolean sample, boolean bom) {
        OutputFolder folder = new OutputFolder(out.resolve("rates-" + month), bom);
        folder.write("rates.txt", text().getBytes(UTF_8));
        RateCsv.write(folder, sheets, general);
        for (RateSheet sheet : sheets) {
            var pdf = new RatePdf(Stationery.of(templates, sheet.biller(), sheet.providerName()), month, sample);
            if (!sheet.sections().isEmpty()) {
                folder.write("rates-" + sheet.biller().id() + ".pdf", pdf.of(sheet));
            }
            for (Worksheet worksheet : sheet.worksheets()) {
                folder.write(
                        worksheet.id() + ".txt",
                        Layout.of(worksheet, month).asText().getBytes(UTF_8));
                RateCsv.write(folder, worksheet);
                folder.write(worksheet.id() + ".pdf", pdf.of(worksheet));
            }
        }
        return folder.path();
    }
}
