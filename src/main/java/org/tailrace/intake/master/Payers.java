package org.tailrace.intake.master;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.Biller;
import org.tailrace.model.Destination;
import org.tailrace.model.Invoice;
import org.tailrace.model.Registers;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Tariffs;

/** The accounts and the invoices that a row of money may name, as a load has left them so far. */
final class Payers {

    private final Registers registers;
    private final Destination ledger;
    private final Map<String, Optional<Invoice>> items = new HashMap<>();
    private final Map<String, Set<Biller>> opening = new HashMap<>();
    private final Map<String, List<String>> providers = new HashMap<>();

    Payers(Registers registers, Destination ledger) {
        this.registers = registers;
        this.ledger = ledger;
        registers.cashbook().openingItems().forEach(item -> {
            items.put(item.number().toUpperCase(Locale.ROOT), Optional.of(item));
            opening.computeIfAbsent(item.customer().id(), unused -> new HashSet<>())
                    .add(item.biller());
        });
    }

    Registers registers() {
        return registers;
    }

    /** A document or an opening item, in any case. */
    Optional<Invoice> item(String number) {
        return items.computeIfAbsent(number.toUpperCase(Locale.ROOT), ledger::document);
    }

    /** All that a payment may name. */
    Stream<Invoice> payable() {
        return Stream.concat(registers.cashbook().openingItems(), ledger.documents().stream())
                .filter(item ->
                        item.type() != Invoice.Type.CREDIT_NOTE && item.biller().collects());
    }

    /** The ids of those that ask a customer for payment. */
    List<String> providersOf(String customer) {
        return providers.computeIfAbsent(
                customer,
                unused -> Stream.of(
                                Tariffs.of(customer, registers).stream().map(Schedule::biller),
                                ledger.providersOf(customer).stream(),
                                opening.getOrDefault(customer, Set.of()).stream())
                        .<Biller>flatMap(some -> some)
                        .filter(Biller::collects)
                        .map(Biller::id)
                        .distinct()
                        .sorted()
                        .toList());
    }
}
