package org.tailrace.report.listing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.tailrace.model.Build;

/** Listings as the sheets of an .xlsx file. Numbers and months are real ones, and text is never a formula. */
public final class ListingWorkbook {

    private ListingWorkbook() {}

    public static byte[] of(List<Listing<?>> sheets) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "Tailrace", Build.VERSION.replaceFirst("\\.[^.]*$", ""))) {
            sheets.forEach(listing -> fill(book.newWorksheet(listing.title()), listing));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void fill(Worksheet sheet, Listing<?> listing) {
        sheet.freezePane(0, 1);
        List<List<Object>> rows = listing.rows();
        for (int column = 0; column < listing.columns().size(); column++) {
            Column<?> own = listing.columns().get(column);
            int width = own.heading().length();
            sheet.value(0, column, own.heading());
            sheet.style(0, column)
                    .bold()
                    .horizontalAlignment(own.isFigure() ? "right" : "left")
                    .set();
            for (int row = 0; row < rows.size(); row++) {
                Object cell = rows.get(row).get(column);
                width = Math.max(width, own.text(cell).length());
                if (cell instanceof BigDecimal number) {
                    sheet.value(row + 1, column, number);
                    sheet.style(row + 1, column)
                            .format(number.scale() > 0 ? "#,##0.00" : "#,##0")
                            .set();
                } else if (cell instanceof YearMonth month) {
                    sheet.value(row + 1, column, month.atDay(1));
                    sheet.style(row + 1, column)
                            .format("mmm yyyy")
                            .horizontalAlignment("left")
                            .set();
                } else {
                    sheet.value(row + 1, column, cell.toString());
                }
            }
            sheet.width(column, Math.min(60, width + 5));
        }
    }
}
