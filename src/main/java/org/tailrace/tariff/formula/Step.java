package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Decimals;
import org.tailrace.model.Figure;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.formula.syntax.Unit;

/** One input or named quantity on the way to an amount. */
sealed interface Step {
    /** As {@code explain} lists it. */
    Figure figure();

    /** As a bill prints it, if it does. */
    Optional<String> sentence();

    /**
     * One number.
     *
     * @param source its file and row, or how it is computed
     * @param printed false for a detail that only the analyst needs
     */
    record Single(String title, String value, String source, boolean printed) implements Step {
        static Single of(Figure detail) {
            return new Single(detail.name(), detail.value(), detail.source(), false);
        }

        @Override
        public Figure figure() {
            return new Figure(title, value, source);
        }

        @Override
        public Optional<String> sentence() {
            return printed ? Optional.of(title + ": " + value + ".") : Optional.empty();
        }
    }

    /**
     * A number for each interval.
     *
     * @param column its heading among the hours behind a line
     * @param readings those that it is, if it is an input
     */
    record ByInterval(
            String title,
            String column,
            Type type,
            Numbers numbers,
            String how,
            @Nullable Hourly readings,
            boolean printed)
            implements Step {
        @Override
        public Figure figure() {
            return new Figure(
                    title,
                    type.total() ? inAll() : type.grain().toString(),
                    readings == null ? how : readings.source());
        }

        @Override
        public Optional<String> sentence() {
            return type.total() && printed ? Optional.of(title + ": " + inAll() + ".") : Optional.empty();
        }

        /** For a bill on which only its sum, mean or peak matters. */
        ByInterval unprinted() {
            return new ByInterval(title, column, type, numbers, how, readings, false);
        }

        private String inAll() {
            return shown(numbers.sum(), type) + " in all";
        }

        /** Its value and row in an interval of a grain that is no coarser than its own. */
        Single at(int interval, Grain of, ClockMonth month) {
            int own = of.within(type.grain(), month).applyAsInt(interval);
            return new Single(
                    title + " " + type.grain().when(own, month),
                    shown(numbers.at(own), type),
                    readings == null
                            ? how
                            : readings.source(
                                    type.grain().within(Grain.HOUR, month).applyAsInt(own)),
                    false);
        }
    }

    static String shown(Ratio value, Type type) {
        return type.sort() == Type.Sort.CONDITION ? value.signum() > 0 ? "yes" : "no" : shown(value, type.unit());
    }

    /** A small number keeps the decimals of a rate, and a large one those of a reading. */
    static String shown(Ratio value, Unit unit) {
        Ratio own = value.times(ONE.movePointLeft(unit.shift()));
        boolean large = own.rounded(0).abs().compareTo(BigDecimal.valueOf(100)) >= 0;
        return Decimals.withUnit(own.rounded(large ? 4 : 8), unit.equals(Unit.ANY) ? "" : unit.label());
    }
}
