package org.tailrace.web.page;

import static java.util.Comparator.comparing;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.model.Event;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.Point;
import org.tailrace.model.Registers;
import org.tailrace.model.Reservation;
import org.tailrace.tariff.catalog.Catalog;

/** The forms that supply what a hold lacks, filled in as far as its reason names things. */
record Cures(MonthFinding hold, Registers registers) {
    private static final Pattern HOUR = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d[-+]\\d\\d:\\d\\d");
    private static final Pattern RATE =
            Pattern.compile("(?<![\\w.-])[a-z][a-z0-9-]*(\\.[a-z0-9_-]+)+(?<!\\.csv|\\.xlsx|\\.yaml)(?![\\w-])");
    private static final Pattern MONTH = Pattern.compile("\\d{4}-\\d\\d(?![-\\d])");
    private static final Pattern SUCCESSOR = Pattern.compile("--successor ([\\w.-]+)");
    private static final Link UPLOAD = new Link("Upload a file", "/operate/inputs");

    List<Link> links() {
        String month = hold.month().toString();
        Matcher successor = SUCCESSOR.matcher(hold.reason());
        if (successor.find()) {
            return List.of(
                    Link.to(
                            "Download the figures to restate",
                            "/operate/successor",
                            Map.of("rate", successor.group(1), "month", month)),
                    UPLOAD);
        }
        String id = named(registers.idsUnder(hold.contract()).stream());
        String hour = first(HOUR).orElse("");
        Link reading = Link.toForm(
                "Enter a reading",
                "hourly",
                Map.of(
                        "id",
                        id,
                        "hour_ending",
                        onClock(hour),
                        "channel",
                        named(Catalog.of(registers).hourlyColumns().stream().map(HourlyColumn::column))));
        return switch (hold.code()) {
            case "missing-hours" ->
                List.of(
                        reading,
                        UPLOAD,
                        Link.to(
                                "Estimate the gaps",
                                "/operate/readiness",
                                Map.of("month", month, "customer", hold.customer())));
            case "channel-stopped", "shares-over-100" -> List.of(UPLOAD);
            case "missing-price", "energy-sent-out" -> List.of(reading, UPLOAD);
            case "suspect-reading", "federal-above-load" ->
                List.of(
                        new Link("Correct the reading", reading.href()),
                        Link.toForm("Accept it", "events", accepting(id, hour)));
            case "missing-month", "missing-look-back", "totals-disagree" ->
                List.of(
                        Link.toForm(
                                "Enter a monthly figure",
                                "monthly",
                                Map.of(
                                        "id",
                                        id.isEmpty() ? hold.contract() : id,
                                        "month",
                                        first(MONTH).orElse(month))),
                        UPLOAD);
            case "missing-rate", "schedule-not-in-force", "zero-divisor", "periods-overlap", "rates-differ" ->
                List.of(Link.toForm(
                        "Enter a rate", "rates", Map.of("rate", first(RATE).orElse(""), "from", month)));
            case "missing-nameplate", "missing-point-term", "federal-in-schedule", "shared-point", "no-point" ->
                List.of(Link.toForm("Enter the point", "points", point()));
            case "reservation-without-contract", "reservation-names-no-point", "rate-above-schedule" ->
                List.of(Link.toForm(
                        "Change the reservation",
                        "reservations",
                        Map.of(
                                "reservation",
                                named(registers.reservations(hold.contract()).stream()
                                        .map(Reservation::id)))));
            case "terms-differ" ->
                List.of(Link.to("Change a contract", "/customers/show", Map.of("id", hold.customer())));
            case "missing-customer" ->
                List.of(Link.toForm("Enter the customer", "customers", Map.of("customer", hold.customer())));
            default -> List.of();
        };
    }

    /** An hour as a clerk would type it. The small hours keep their offset, since they may come twice. */
    private static String onClock(String hour) {
        return hour.replaceFirst("T(?!0[12])(\\d\\d:\\d\\d).*", " $1");
    }

    private static Map<String, String> accepting(String point, String hourEnding) {
        String start = hourEnding.isEmpty()
                ? ""
                : OffsetDateTime.parse(hourEnding).minusHours(1).toString();
        return Map.of("kind", Event.Kind.ACCEPT_READING.id(), "id", point, "start", start, "end", hourEnding);
    }

    private Map<String, String> point() {
        List<Point> points = registers.points(hold.contract(), hold.month());
        String id = named(points.stream().map(Point::id));
        String from = points.stream()
                .filter(point -> point.id().equals(id))
                .map(point -> point.entry().text("from"))
                .findFirst()
                .orElse("");
        return Map.of("contract", hold.contract(), "point", id, "from", from);
    }

    private Optional<String> first(Pattern form) {
        return form.matcher(hold.reason()).results().map(MatchResult::group).findFirst();
    }

    /** The name that the reason mentions first, or the empty string. */
    private String named(Stream<String> names) {
        return names.filter(name -> !name.isEmpty())
                .flatMap(name -> Pattern.compile("(?<![-\\w.])" + Pattern.quote(name) + "(?![-\\w]|\\.\\w)")
                        .matcher(hold.reason())
                        .results())
                .min(comparing(MatchResult::start))
                .map(MatchResult::group)
                .orElse("");
    }
}
