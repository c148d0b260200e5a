package org.tailrace.model;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** A tariff definition as a load keeps it: its text, and what must be known of it without reading that. */
@Internal
public record StoredTariff(Entry entry) {

    public static final String TEXT = "text";

    /** {@code name} and {@code prefix} are empty for a built-in provider, and {@code services} are those that it creates. */
    public static StoredTariff of(
            String id,
            Biller provider,
            String name,
            String prefix,
            BillingArea area,
            List<String> services,
            String text,
            InputFile file) {
        return new StoredTariff(new Entry(
                Register.TARIFFS,
                Map.of(
                        "tariff",
                        id,
                        "provider",
                        provider.id(),
                        "name",
                        name,
                        "invoice_prefix",
                        prefix,
                        "area",
                        area.id(),
                        "clock",
                        area.clock().getId(),
                        "services",
                        String.join(" ", services),
                        TEXT,
                        text),
                file,
                1));
    }

    public String id() {
        return entry.text("tariff");
    }

    public Biller provider() {
        return Biller.of(entry.text("provider"));
    }

    public String providerName() {
        return entry.text("name");
    }

    public String invoicePrefix() {
        return entry.text("invoice_prefix");
    }

    public BillingArea area() {
        return Area.named(entry.text("area"))
                .map(BillingArea.class::cast)
                .orElseGet(() -> new DefinedArea(entry.text("area"), ZoneId.of(entry.text("clock"))));
    }

    public List<String> services() {
        return entry.text("services").isEmpty()
                ? List.of()
                : List.of(entry.text("services").split(" "));
    }

    public String text() {
        return entry.text(TEXT);
    }
}
