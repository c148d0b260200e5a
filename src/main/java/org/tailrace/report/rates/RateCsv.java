package org.tailrace.report.rates;

import static java.util.Comparator.comparing;

import java.util.List;
import java.util.Locale;
import org.tailrace.report.Csv;
import org.tailrace.report.OutputFolder;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.Worksheet;

/** {@code rates.csv}, and a worksheet as CSV. */
final class RateCsv {

    private RateCsv() {}

    /** Derived rates follow each provider's figures, and name their worksheet. */
    static void write(OutputFolder folder, List<RateSheet> sheets, List<RateSheet.Section> general) {
        folder.writeCsv("rates.csv", "provider,rate,item,value,unit,from,to,source,meaning,worksheet", csv -> {
            for (RateSheet sheet : sheets) {
                String provider = sheet.biller().id();
                sheet.sections().forEach(section -> figures(csv, provider, section));
                sheet.worksheets().forEach(worksheet -> results(csv, provider, worksheet));
            }
            general.forEach(section -> figures(csv, "", section));
        });
    }

    static void write(OutputFolder folder, Worksheet sheet) {
        folder.writeCsv(sheet.id() + ".csv", "part,name,value,unit,last_year,change,change_pct,source,text", csv -> {
            words(csv, "formula", sheet.title(), sheet.citation(), sheet.formula());
            sheet.problems().forEach(problem -> words(csv, "problem", "", "", problem));
            sheet.rows().stream()
                    .sorted(comparing(Worksheet.Row::part))
                    .forEach(row -> csv.row(
                            row.part().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                            row.rate().name(),
                            value(row.rate()),
                            row.rate().unit(),
                            row.lastYear(),
                            row.change().orElse(null),
                            row.changePct().orElse(null),
                            row.rate().source(),
                            row.meaning()));
            sheet.notes().forEach(note -> words(csv, "note", "", "", note));
        });
    }

    private static void figures(Csv csv, String provider, RateSheet.Section section) {
        for (RateSheet.InForce rate : section.rates()) {
            RateRow row = rate.row();
            csv.row(
                    provider,
                    row.definition().name(),
                    row.item(),
                    value(row.rate()),
                    row.definition().unit(),
                    rate.from(),
                    rate.to(),
                    row.source(),
                    row.definition().meaning(),
                    "");
        }
    }

    private static void results(Csv csv, String provider, Worksheet sheet) {
        for (Worksheet.Row row : sheet.rows(Worksheet.Part.RESULT)) {
            Rate rate = row.rate();
            csv.row(
                    provider,
                    rate.name(),
                    "",
                    value(rate),
                    rate.unit(),
                    "",
                    "",
                    sheet.citation(),
                    rate.source(),
                    sheet.id());
        }
    }

    private static void words(Csv csv, String part, String name, String source, String text) {
        csv.row(part, name, "", "", "", "", "", source, text);
    }

    private static Object value(Rate rate) {
        return rate.isNumber() ? rate.value() : rate.text();
    }
}
