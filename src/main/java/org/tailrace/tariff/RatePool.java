package org.tailrace.tariff;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.tailrace.model.Contract;

/** The contracts for which a charge is billed once. A figure that any of them varies applies to it. */
record RatePool(List<Contract> contracts) {
    static final RatePool NONE = new RatePool(List.of());

    /** The id under which to look for a contract's own figure. Two that differ hold the invoice. */
    String varying(Billing billing, RateName name, Contract carrying) {
        if (contracts.isEmpty()) {
            return carrying.id();
        }
        List<RateRow> own = contracts.stream()
                .flatMap(each -> billing
                        .rates()
                        .row(name, each.id(), false, billing.month().yearMonth())
                        .stream())
                .toList();
        if (own.stream().map(RateRow::value).distinct().count() > 1) {
            billing.hold(
                    carrying,
                    "rates-differ",
                    "A charge that " + billing.customer() + " pays once has different figures on its contracts: "
                            + own.stream()
                                    .map(row -> row.rate().name() + " is " + row.rate() + " in " + row.source())
                                    .collect(joining(", and "))
                            + ". Make them the same, or end all but one.");
        }
        return own.isEmpty() ? carrying.id() : own.get(0).item();
    }
}
