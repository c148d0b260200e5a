package org.tailrace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.tailrace.export.BillRenderer;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.report.pdf.Attachment;
import org.tailrace.report.pdf.Templates;
import org.tailrace.store.Location;
import org.tailrace.store.Pdfs;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** A run attaches the hours that it has just rated. They must be those that the store alone gives. */
public final class AttachedHours {
    private AttachedHours() {}

    public static void assertAsComputedAgain(Location location) {
        try (Store store = Store.open(location)) {
            List<String> numbers =
                    store.sql("select invoice from bill").query(String.class).list();
            BillRenderer again = new BillRenderer(
                    store,
                    new Snapshots(store),
                    new BillPrinter(Templates.read(null), false),
                    store.invoices().billsToPrint(numbers));
            for (Pdfs.Pdf issued : store.pdfs().of(numbers)) {
                assertThat(hoursIn(issued))
                        .as("The hours in %s are those that its inputs give", issued.invoice())
                        .isEqualTo(hoursIn(again.render(issued.invoice())));
            }
        }
    }

    private static Map<String, String> hoursIn(Pdfs.Pdf pdf) {
        return Attachment.inside(pdf.bytes()).entrySet().stream()
                .filter(file -> file.getKey().endsWith("-hours.csv"))
                .collect(toMap(Map.Entry::getKey, file -> new String(file.getValue(), UTF_8)));
    }
}
