package org.tailrace.report.rates;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tailrace.model.Charge;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Days;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Provider;
import org.tailrace.model.Service;
import org.tailrace.model.StoredTariff;
import org.tailrace.model.Term;
import org.tailrace.model.Wrapping;
import org.tailrace.report.TextTable;
import org.tailrace.report.listing.Listing;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.RateRow;
import org.tailrace.tariff.block.BillingDemand;
import org.tailrace.tariff.block.Block;
import org.tailrace.tariff.definition.Definition;

/** A tariff definition in words, to be read beside the printed schedule. */
@Internal
public final class TariffText {
    private static final int WIDTH = 110;

    private final Definition tariff;
    private final Map<RateName, List<RateRow>> rowsOfRate;

    public TariffText(Definition tariff) {
        this.tariff = tariff;
        this.rowsOfRate = tariff.rows().stream()
                .collect(groupingBy(row -> row.definition().name()));
    }

    public List<String> lines() {
        StoredTariff stored = tariff.stored();
        List<String> lines = new ArrayList<>(List.of(stored.entry().file().name() + ": tariff " + tariff.id()
                + ", schedule " + tariff.schedule() + (tariff.source().isEmpty() ? "" : " (" + tariff.source() + ")")));
        wrap(
                lines,
                2,
                "In force " + span(tariff.term()) + ". "
                        + (stored.provider() instanceof Provider
                                ? "The provider is the built-in "
                                        + stored.provider().id()
                                : "The provider is " + stored.providerName() + " ("
                                        + stored.provider().id() + "). Its invoices begin with "
                                        + Invoice.numberOf(stored.invoicePrefix(), 1))
                        + ", and its area " + stored.area().id() + " keeps the clock "
                        + stored.area().clock() + ".");
        tariff.calendar().forEach(sentence -> wrap(lines, 2, sentence));
        section(
                lines,
                tariff.addsToBuiltIn() ? "Adds to the built-in services" : "Services",
                tariff.services(),
                Service::name,
                this::service);
        section(lines, "Inputs", List.copyOf(tariff.inputWords().entrySet()), Map.Entry::getKey, Map.Entry::getValue);
        section(lines, "Demands", tariff.demands(), BillingDemand::name, demand -> demand.describe(this::values));
        section(
                lines,
                "Quantities",
                List.copyOf(tariff.quantityWords().entrySet()),
                Map.Entry::getKey,
                Map.Entry::getValue);
        section(
                lines,
                "Charges",
                tariff.blocks(),
                TariffText::heading,
                block -> block.describe(this::values) + block.heading().describe(this::values));
        lines.addAll(List.of("", "Rates, which a rates file can change for all contracts or for one"));
        lines.addAll(Listing.of("", List.copyOf(tariff.rates().keySet()))
                .text("rate", name -> name)
                .text("value", this::values)
                .lines("  "));
        if (!tariff.doubts().isEmpty()) {
            lines.addAll(List.of("", "Check these"));
            tariff.doubts().forEach(doubt -> wrap(lines, 2, doubt));
        }
        return lines.stream().map(TextTable::printable).toList();
    }

    private static <T> void section(
            List<String> lines, String title, List<T> items, Function<T, String> heading, Function<T, String> words) {
        if (!items.isEmpty()) {
            lines.addAll(List.of("", title));
        }
        for (T item : items) {
            lines.add("  " + heading.apply(item));
            wrap(lines, 6, words.apply(item));
        }
    }

    private static String heading(Block block) {
        ChargeType type = block.heading().type();
        return type.name() + ": " + Charge.citation(type.title(), type.section());
    }

    private String service(Service service) {
        return "It takes "
                + tariff.blocks().stream()
                        .map(Block::heading)
                        .filter(heading -> heading.services().contains(service.name()))
                        .map(heading -> heading.type().name())
                        .collect(joining(", "))
                + "."
                + (service.terms().isEmpty()
                        ? ""
                        : service.terms().stream()
                                .map(term -> term.column()
                                        + (term.kind() == Term.Kind.FLAG
                                                ? " (yes or no)"
                                                : term.choices().isEmpty()
                                                        ? term.required() ? "" : " (optional)"
                                                        : " (" + String.join(", ", term.choices()) + ")"))
                                .collect(joining("; ", " Its contracts have the columns ", ".")));
    }

    /** A date is told only where it is not the tariff's own. */
    private String values(RateName name) {
        List<RateRow> rows = rowsOfRate.getOrDefault(name, List.of());
        RateDefinition rate = requireNonNull(tariff.rates().get(name));
        if (rows.isEmpty()) {
            return "[" + rate.unit() + " from a rates file"
                    + (rate.is(RateDefinition.Trait.EACH_MONTH)
                            ? ", each month"
                            : rate.is(RateDefinition.Trait.ANNUAL) ? ", each year" : "")
                    + "]";
        }
        List<String> values = rows.stream()
                .map(row -> row.rate()
                        + (rows.size() == 1
                                        && row.days()
                                                .from()
                                                .equals(tariff.term().from())
                                        && isOpen(row.days())
                                ? ""
                                : " " + span(row.days())))
                .toList();
        return values.size() == 1 ? values.get(0) : "[" + String.join(", ", values) + "]";
    }

    private static String span(Days days) {
        boolean months = days.areWholeMonths();
        return "from " + (months ? YearMonth.from(days.from()) : days.from())
                + (isOpen(days) ? "" : " to " + (months ? YearMonth.from(days.to()) : days.to()));
    }

    private static boolean isOpen(Days days) {
        return YearMonth.from(days.to()).equals(MonthRange.OPEN);
    }

    private static void wrap(List<String> lines, int indent, String text) {
        Wrapping.lines(text, WIDTH + 1 - indent).forEach(line -> lines.add(" ".repeat(indent) + line));
    }
}
