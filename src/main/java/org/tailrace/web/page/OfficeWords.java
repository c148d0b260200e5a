package org.tailrace.web.page;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.model.Customer;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.Registers;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Column;

/** Names, times and links that depend on what is stored. Templates know it as {@code office}. It asks the store only when it is used. */
final class OfficeWords {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("MMM d, uuuu, HH:mm:ss z", Locale.US);

    private final Supplier<Registers> registers;
    private final Supplier<ZoneId> clock;

    OfficeWords(Office office) {
        this.registers = SingletonSupplier.of(() -> office.inquiry().registers());
        this.clock = SingletonSupplier.of(() -> office.clock().zone());
    }

    /** On the office's clock, which it names. */
    public String time(@Nullable Instant time) {
        return time == null ? "" : TIME.format(time.atZone(clock.get()));
    }

    public String name(String customer) {
        return registers.get().customer(customer).map(Customer::name).orElse(customer);
    }

    public ListingCell cell(Column<?> column, Object value) {
        return ListingCell.of(column, value, this);
    }

    public List<Link> cures(MonthFinding hold) {
        return new Cures(hold, registers.get()).links();
    }
}
