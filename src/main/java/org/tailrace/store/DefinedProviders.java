package org.tailrace.store;

import java.util.Map;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.tailrace.model.Biller;
import org.tailrace.model.Internal;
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
                : store.sql("select split_part(invoice, '-', 1) from invoice where provider = ? and serial = 1")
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

    /** A provider's numbers run on without a gap, and are nobody else's. */
    void requireOwnNumbers(StoredTariff tariff) {
        store.sql(
                        "select invoice, provider from invoice where serial = 1 and (provider = ?) <> (split_part(invoice, '-', 1) = ?) limit 1")
                .params(tariff.provider().id(), tariff.invoicePrefix())
                .query((RowCallbackHandler) row -> {
                    throw new Refusal(tariff.entry().file().name() + " gives "
                            + tariff.provider().id() + " the invoice_prefix " + tariff.invoicePrefix() + ", but "
                            + row.getString("provider") + " has issued " + row.getString("invoice")
                            + ". A provider keeps its prefix, and no other takes it. Nothing was stored.");
                });
    }
}
