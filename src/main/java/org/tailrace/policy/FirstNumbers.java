package org.tailrace.policy;

import java.util.LinkedHashMap;
import java.util.Map;
import org.tailrace.model.Biller;
import org.tailrace.model.Refusal;
import org.tailrace.model.Registers;
import org.tailrace.store.NewInvoices;
import org.tailrace.store.RunLock;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Catalog;

/** The policies {@code first-number.PROVIDER}, by which a provider's numbers go on from those of an earlier system. */
public record FirstNumbers(Store store, Registers registers) {

    public static final String POLICY = "first-number";
    public static final String MEANING = "The number of the provider's first document.";

    /** By the policy's name. */
    public Map<String, String> all() {
        Map<String, String> numbers = new LinkedHashMap<>();
        Catalog.of(registers)
                .providers()
                .forEach(provider -> numbers.put(
                        nameOf(provider), String.valueOf(store.invoices().firstSerial(provider))));
        return numbers;
    }

    private static String nameOf(Biller provider) {
        return POLICY + "." + provider.id();
    }

    public Biller providerOf(String name) {
        return Catalog.of(registers).providers().stream()
                .filter(provider -> nameOf(provider).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new Refusal("There is no policy " + name + ". There are " + String.join(", ", all().keySet())
                                + ". A provider of your own has one once its tariff is loaded."));
    }

    /** Gives the whole number that the first document will have. */
    public String set(Biller provider, String typed, String who) {
        if (!typed.strip().matches("0*[1-9]\\d{0,8}")) {
            throw new Refusal(nameOf(provider) + " must be a whole number from 1 to 999999999, with no prefix, not \""
                    + typed + "\". Nothing was changed.");
        }
        RunLock lock = RunLock.take(store, who);
        try (lock) {
            return store.inTransaction(() -> {
                if (store.invoices().providers().contains(provider)) {
                    throw new Refusal(provider.id()
                            + " has issued documents, and its numbers run on without a gap. Nothing was changed.");
                }
                new Policies(store)
                        .set(
                                nameOf(provider),
                                String.valueOf(store.invoices().firstSerial(provider)),
                                Integer.valueOf(typed.strip()).toString(),
                                who);
                return new NewInvoices(store, null)
                        .nextNumber(provider, store.loads().latest());
            });
        }
    }
}
