package org.tailrace.tariff;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Increment;
import org.tailrace.model.Measure;
import org.tailrace.model.MonthRange;

/**
 * Writes a customer's business into the books, either plainly or with paperwork that should move no money: contracts
 * renewed, restated and split, reservations and events cut up, and meters renamed. All draws for the paperwork come from a
 * generator of its own, so the business is the same either way.
 */
final class Paperwork {
    private final Scenario books;
    private final Area area;
    private final MonthRange months;
    private final Random random;
    private final boolean untidy;
    private final Map<String, NavigableMap<LocalDate, List<String>>> contracts = new HashMap<>();
    private final Map<String, NavigableMap<Instant, String>> meters = new HashMap<>();
    private int serial;

    Paperwork(Scenario books, Area area, MonthRange months, long seed, boolean untidy) {
        this.books = books;
        this.area = area;
        this.months = months;
        this.random = new Random(seed);
        this.untidy = untidy;
    }

    /** A point whose meter may be renamed at any hour. It must come before the contracts that have it. */
    void meter(String point, Map<Channel, ToIntFunction<Instant>> channels) {
        NavigableMap<Instant, String> names = new TreeMap<>(Map.of(Instant.MIN, point + "-M"));
        while (chance()) {
            names.put(
                    anyDay().atStartOfDay(area.clock())
                            .plusHours(1 + random.nextInt(22))
                            .toInstant(),
                    point + "-M" + ++serial);
        }
        meters.put(point, names);
        channels.forEach((channel, value) ->
                hourly(time -> channel.metered() ? names.floorEntry(time).getValue() : point, channel, value));
    }

    /** {@code points} gives each one's cells. Only some services can be divided between contracts that run side by side. */
    void contract(String name, String service, String terms, Map<String, String> points) {
        NavigableSet<LocalDate> starts = new TreeSet<>(Set.of(months.from().atDay(1)));
        while (chance()) {
            starts.add(random.nextBoolean() ? anyDay() : anyDay().withDayOfMonth(1));
        }
        boolean split = service.matches(".*(network|point-to-point|generator)") && chance();
        boolean byShares = service.endsWith("network") && random.nextBoolean();
        NavigableMap<LocalDate, List<String>> ids = new TreeMap<>();
        for (LocalDate start : starts) {
            LocalDate next = starts.higher(start);
            String days = ", from=" + clean(start) + (next == null ? "" : ", to=" + next.minusDays(1));
            List<String> pieces = Stream.generate(() -> name + "-" + ++serial)
                    .limit(split ? 2 : 1)
                    .toList();
            for (int piece = 0; piece < pieces.size(); piece++) {
                books.contract(pieces.get(piece), service, terms + days);
                LocalDate restated = anyDay();
                if (chance() && restated.isAfter(start) && (next == null || restated.isBefore(next))) {
                    books.contract(pieces.get(piece), service, terms + days + ", from=" + restated);
                }
                List<String> names = points.keySet().stream().sorted().toList();
                for (String point : names) {
                    boolean own =
                            !split || byShares || !service.endsWith("network") || names.indexOf(point) % 2 == piece;
                    if (own) {
                        point(
                                point,
                                pieces.get(piece),
                                points.get(point) + (split && byShares ? ", share_pct=" + (piece == 0 ? 60 : 40) : ""));
                    }
                }
            }
            ids.put(start, pieces);
        }
        contracts.put(name, ids);
    }

    private void point(String point, String contract, String cells) {
        meters.get(point)
                .forEach((from, meter) -> books.point(
                        point,
                        contract,
                        cells + ", meters=" + meter
                                + (from.equals(Instant.MIN)
                                        ? ""
                                        : ", from=" + from.atZone(area.clock()).toOffsetDateTime())));
    }

    /** A contract's hourly channel, each hour under the id that runs then. */
    void energy(String name, Channel channel, ToIntFunction<Instant> value) {
        hourly(time -> idOn(name, time.atZone(area.clock()).toLocalDate(), 0), channel, value);
        // The other half of a split contract sends nothing, and says so.
        eachMonth(month -> contracts.get(name).values().stream()
                .filter(pieces -> pieces.size() > 1)
                .forEach(pieces -> books.hours(pieces.get(1), channel, hour -> 0)));
    }

    void monthly(String name, Measure measure, int value) {
        eachMonth(month -> books.monthly(idOn(name, month.yearMonth().atDay(1), 0), measure, value));
    }

    /** Each increment goes under a contract that runs when it starts, and may be cut in two by its kW. */
    void reservation(String name, String kind, LocalDate first, int increments, int kw, String cells) {
        Increment increment =
                Increment.valueOf(kind.substring(kind.indexOf(' ') + 1).toUpperCase(Locale.ROOT));
        ZonedDateTime start = first.atStartOfDay(area.clock());
        int step = untidy ? 1 : increments;
        for (int done = 0; done < increments; done += step) {
            ZonedDateTime from = increment.after(start, done);
            int part = chance() ? kw / 3 : 0;
            for (int piece : part == 0 ? List.of(kw) : List.of(part, kw - part)) {
                books.reservation(
                        "R" + ++serial,
                        idOn(name, from.toLocalDate(), random.nextInt(2)),
                        kind,
                        from.toOffsetDateTime().toString(),
                        increment.after(from, step).toOffsetDateTime().toString(),
                        "kw=" + piece + ", " + cells);
            }
        }
    }

    /** An event that may be cut at any minute, and is cut where its contract is renewed. */
    void event(String kind, String name, ZonedDateTime start, int minutes, String cells) {
        ZonedDateTime end = start.plusMinutes(minutes);
        NavigableSet<ZonedDateTime> cuts = new TreeSet<>(Set.of(start, end));
        while (chance()) {
            cuts.add(start.plusMinutes(random.nextInt(minutes)));
        }
        contracts.get(name).keySet().stream()
                .map(day -> day.atStartOfDay(area.clock()))
                .filter(time -> time.isAfter(start) && time.isBefore(end))
                .forEach(cuts::add);
        for (ZonedDateTime from : cuts.headSet(end)) {
            books.event(
                    kind,
                    idOn(name, from.toLocalDate(), 0),
                    from.toOffsetDateTime().toString(),
                    cuts.higher(from).toOffsetDateTime().toString(),
                    cells);
        }
    }

    /** Perhaps states a price again, unchanged, from some day. */
    void restate(String rate, String value) {
        if (chance()) {
            books.rate(rate, value, "from=" + anyDay());
        }
    }

    void hourly(Function<Instant, String> id, Channel channel, ToIntFunction<Instant> value) {
        eachMonth(month -> {
            List<Instant> times = IntStream.range(0, month.hours())
                    .mapToObj(hour -> month.start(hour).toInstant())
                    .toList();
            times.stream()
                    .map(id)
                    .distinct()
                    .forEach(each -> books.hours(
                            each,
                            channel,
                            hour -> id.apply(times.get(hour)).equals(each) ? value.applyAsInt(times.get(hour)) : null));
        });
    }

    private void eachMonth(Consumer<ClockMonth> action) {
        months.months()
                .forEach(month -> action.accept(books.in(month.toString()).month()));
    }

    private String idOn(String name, LocalDate day, int piece) {
        List<String> pieces = contracts.get(name).floorEntry(day).getValue();
        return pieces.get(piece % pieces.size());
    }

    private boolean chance() {
        return untidy && random.nextInt(5) < 2;
    }

    /** Never the 1st or 2nd, since nothing can end on the 1st. */
    private LocalDate anyDay() {
        return months.from().plusMonths(random.nextInt(months.months().size())).atDay(3 + random.nextInt(26));
    }

    private static String clean(LocalDate day) {
        return day.getDayOfMonth() == 1 ? YearMonth.from(day).toString() : day.toString();
    }
}
