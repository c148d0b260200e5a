package org.tailrace.store;

import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.tailrace.model.Biller;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.Provider;
import org.tailrace.model.Refusal;
import org.tailrace.model.StoredTariff;

/** The providers that definitions have named. One whose definitions were withdrawn may still owe credits, under its name. */
@Internal
public record DefinedProviders(Store store) {

    /** Empty for a built-in provider, whose template names it. */
    public String name(Biller provider, int load) {
        return provider instanceof Provider ? "" : stated(provider, "name", load);
    }

    /** That of its invoices so far, else that of its definition. */
    public String invoicePrefix(Biller provider, int load) {
        return provider instanceof Provider builtIn
                ? builtIn.invoicePrefix()
                : store.sql(
                                "select split_part(invoice, '-', 1) from invoice where provider = ? order by serial limit 1")
                        .param(provider.id())
                        .query(String.class)
                        .optional()
                        .orElseGet(() -> stated(provider, "invoice_prefix", load));
    }

    private String stated(Biller provider, String key, int load) {
        return store.sql("""
                        select cells ->> :key from entry e
                        where register = 'tariffs' and cells ->> 'provider' = :provider and load <= :load
                        order by exists (select from load l where l.withdraws = e.load and l.load <= :load), load desc
                        limit 1""")
                .params(Map.of("key", key, "provider", provider.id(), "load", load))
                .query(String.class)
                .single();
    }

    /** An opening item keeps its old number, so none may have one that its provider has given or will give. */
    public Optional<String> clash(Biller provider, int load) {
        String prefix = invoicePrefix(provider, load);
        return store.sql("""
        select invoice from opening_items
        where case when upper(invoice) ~ ('^' || ? || '-(\\d{6}|[1-9]\\d{6,8})$') then split_part(invoice, '-', 2)::integer >= first_number(?) end
        order by length(invoice) desc, invoice desc limit 1""")
                .params(prefix, provider.id())
                .query(String.class)
                .optional()
                .map(number ->
                        "The opening item " + number + " has a number that " + provider.id() + " gives too, from "
                                + Invoice.numberOf(prefix, store.invoices().firstSerial(provider)) + " on.");
    }

    /** A provider's numbers run on without a gap, and are nobody else's. */
    void requireOwnNumbers(StoredTariff tariff) {
        store.sql(
                        "select invoice, provider from invoice where serial = first_number(provider) and (provider = ?) <> (split_part(invoice, '-', 1) = ?) limit 1")
                .params(tariff.provider().id(), tariff.invoicePrefix())
                .query((RowCallbackHandler) row -> {
                    throw new Refusal(tariff.entry().file().name() + " gives "
                            + tariff.provider().id() + " the invoice_prefix " + tariff.invoicePrefix() + ", but "
                            + row.getString("provider") + " has issued " + row.getString("invoice")
                            + ". A provider keeps its prefix, and no other takes it. Nothing was stored.");
                });
    }
}
