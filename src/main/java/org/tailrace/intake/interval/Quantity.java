package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Unit;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.Column;
import org.tailrace.intake.table.Evidence;
import org.tailrace.model.Channel;
import org.tailrace.model.Decimals;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Holder;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Layer;

/**
 * A channel in the unit in which a file gives it.
 *
 * @param shift the power of ten that turns a value into the channel's own unit
 */
record Quantity(String name, HourlyColumn channel, int shift, Combining combining) {
    private static final Map<String, Quantity> SPELLINGS = spellings();
    private static final long LIMIT =
            Layer.LIMIT.movePointRight(Layer.MAX_DECIMALS).longValueExact();

    /** How an hour is made of its intervals. */
    enum Combining {
        ENERGY("summed"),
        DEMAND("averaged"),
        PRICE("averaged"),
        ACE("averaged by absolute value");

        private final String words;

        Combining(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    /** A column in its own unit. */
    static Quantity of(HourlyColumn column) {
        if (!(column instanceof DeclaredInput input)) {
            return named(column.column()).orElseThrow();
        }
        Unit unit = Unit.declared(input.unit());
        return new Quantity(
                input.column(),
                input,
                0,
                unit.accrues() ? Combining.ENERGY : isDemand(unit) ? Combining.DEMAND : Combining.PRICE);
    }

    /** A price may name any unit, as in {@code Price (cents/kWh)}, and a unit of price alone is {@code price}. */
    static Optional<Quantity> named(String heading) {
        Optional<Unit> ofPrice = Unit.in(heading).stream()
                .filter(unit -> unit.kind() == Unit.Kind.PRICE)
                .findFirst();
        if (ofPrice.isEmpty()) {
            return Optional.ofNullable(SPELLINGS.get(Words.key(heading)))
                    .or(() -> Unit.of(heading)
                            .flatMap(unit -> Stream.of("kwh", "kvarh")
                                    .flatMap(metered -> requireNonNull(SPELLINGS.get(metered)).in(unit).stream())
                                    .findFirst()));
        }
        String rest = Words.key(heading.replace('_', ' ').replace(ofPrice.get().words(), ""));
        return Optional.ofNullable(SPELLINGS.get(rest.isEmpty() ? "price" : rest))
                .flatMap(price -> price.in(ofPrice.get()));
    }

    /** The same channel in another unit, if that measures the same. */
    Optional<Quantity> in(Unit other) {
        if (other.kind() == Unit.Kind.DECLARED || unit().kind() == Unit.Kind.DECLARED) {
            return Optional.of(this).filter(unused -> other.words().equalsIgnoreCase(unit().words()));
        }
        if (!other.isKnown() || !other.measuresSame(unit())) {
            return Optional.empty();
        }
        int toOwn = shift + other.shift() - unit().shift();
        Combining how = !addsUp() ? combining : isDemand(other) ? Combining.DEMAND : Combining.ENERGY;
        return Optional.of(
                how == combining && toOwn == shift ? this : new Quantity(other.words(), channel, toOwn, how));
    }

    private static boolean isDemand(Unit unit) {
        return unit.kind() == Unit.Kind.DEMAND || unit.kind() == Unit.Kind.REACTIVE_DEMAND;
    }

    Unit unit() {
        return channel instanceof DeclaredInput input && name.equals(input.column())
                ? Unit.declared(input.unit())
                : Evidence.unitOf(name).orElseThrow();
    }

    boolean isDeclared() {
        return channel instanceof DeclaredInput;
    }

    /** Whether it is energy or demand, of which two rows can be added. */
    boolean addsUp() {
        return combining == Combining.ENERGY || combining == Combining.DEMAND;
    }

    /** Whether an hour may well have several rows, one for each tag. */
    boolean listsTransactions() {
        return addsUp() && (channel.sparse() || channel == Channel.SCHEDULED_KWH);
    }

    static SortedSet<String> names() {
        return SPELLINGS.values().stream().map(Quantity::name).collect(Collectors.toCollection(TreeSet::new));
    }

    private static Map<String, Quantity> spellings() {
        Map<String, Quantity> all = new HashMap<>();
        for (Channel channel : Channel.values()) {
            String name = channel.column();
            if (name.endsWith("price")) {
                Quantity price = new Quantity(name, channel, 0, Combining.PRICE);
                Stream.of("", "mwh", "permwh", "usdmwh").forEach(unit -> all.put(Words.key(name) + unit, price));
            } else if (channel == Channel.ACE_KW) {
                add(all, name, channel, Combining.ACE);
            } else {
                add(all, name, channel, Combining.ENERGY);
                add(all, name.substring(0, name.length() - 1), channel, Combining.DEMAND);
            }
        }
        all.put("varh", new Quantity("varh", Channel.KVARH, -3, Combining.ENERGY));
        all.put("wh", new Quantity("wh", Channel.KWH, -3, Combining.ENERGY));
        for (String unit : List.of("wh", "kwh", "mwh", "kw", "mw")) {
            Stream.of("usage", "consumption", unit.endsWith("h") ? "energy" : "demand")
                    .forEach(word -> all.put(word + unit, requireNonNull(all.get(unit))));
        }
        return all;
    }

    private static void add(Map<String, Quantity> all, String name, Channel channel, Combining combining) {
        all.put(Words.key(name), new Quantity(name, channel, 0, combining));
        Column.inMega(name).ifPresent(mega -> all.put(Words.key(mega), new Quantity(mega, channel, 3, combining)));
    }

    /** Whether this kind of thing has the channel. */
    boolean belongsTo(Holder holder) {
        return holder == channel.holder() || (holder == Holder.METER && channel.metered());
    }

    /** Energy that is bought or sold cannot be negative. A meter, a schedule or a price can. */
    boolean signed() {
        return channel instanceof DeclaredInput input
                ? input.signed()
                : !(channel.sparse() && channel.holder() != Holder.POINT && combining != Combining.PRICE);
    }

    /** A value as a whole number of the smallest units that a {@link Layer} holds. Further decimals are rounded. */
    long units(BigDecimal value, String cell) {
        BigDecimal units = value.movePointRight(shift + Layer.MAX_DECIMALS).setScale(0, RoundingMode.HALF_UP);
        if (units.precision() > 18 || !fits(units.longValue())) {
            throw BadCell.expected("a value below " + Decimals.grouped(Layer.LIMIT.movePointLeft(shift)), cell);
        }
        if (!signed() && units.signum() < 0) {
            throw new BadCell(
                    BadCell.expected("a number that is not negative", cell).reason()
                            + (Placeholders.isOne(value) ? " " + Placeholders.cure(cell) : ""));
        }
        return units.longValue();
    }

    static boolean fits(long units) {
        return Math.abs(units) < LIMIT;
    }

    @Override
    public String toString() {
        return name.equals(channel.column()) ? name : name + " as " + channel.column();
    }
}
