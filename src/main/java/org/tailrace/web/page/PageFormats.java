package org.tailrace.web.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.RunStatus;
import org.tailrace.model.Area;
import org.tailrace.model.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.report.bill.PaymentStatus;
import org.tailrace.report.listing.Column;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.store.Users;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.web.access.Access;
import org.tailrace.web.request.ScratchFolder;

/** Figures, dates and names as the pages write them. Templates know it as {@code say}. */
final class PageFormats {
    static final PageFormats INSTANCE = new PageFormats();

    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("MMM d, uuuu", Locale.US);
    private static final DateTimeFormatter HOUR = DateTimeFormatter.ofPattern("MMM d, uuuu, HH:mm", Locale.US);
    private static final Pattern ISO_TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d[-+]\\d\\d:\\d\\d");

    private PageFormats() {}

    public String month(YearMonth month) {
        return PrintFormats.month(month);
    }

    public String date(@Nullable LocalDate date) {
        return date == null ? "" : DATE.format(date);
    }

    /** A text whose times are on their area's clock already. The offset stays where the clocks go back, and it matters. */
    public String withTimes(String text) {
        return ISO_TIME.matcher(text).replaceAll(found -> {
            try {
                OffsetDateTime time = OffsetDateTime.parse(found.group());
                boolean twice = Area.SWPA
                                .clock()
                                .getRules()
                                .getValidOffsets(time.toLocalDateTime())
                                .size()
                        > 1;
                return HOUR.format(time) + (twice ? " (UTC" + time.getOffset() + ")" : "");
            } catch (DateTimeParseException mistyped) {
                return found.group();
            }
        });
    }

    public String seconds(long millis) {
        return fixed(BigDecimal.valueOf(millis, 3), 1) + " s";
    }

    public String money(@Nullable BigDecimal amount) {
        return amount == null ? "" : PrintFormats.money(amount);
    }

    /** Blank for zero, so that the figures that matter stand out. */
    public String moneyIfAny(BigDecimal amount) {
        return amount.signum() == 0 ? "" : money(amount);
    }

    public String change(BigDecimal amount) {
        return amount.signum() == 0 ? "" : PrintFormats.signed(Decimals.change(amount));
    }

    public String dollars(BigDecimal amount) {
        return PrintFormats.dollars(amount);
    }

    public String number(@Nullable BigDecimal value) {
        return value == null ? "" : PrintFormats.number(value);
    }

    String fixed(BigDecimal value, int decimals) {
        return PrintFormats.signed(String.format(Locale.US, "%,." + decimals + "f", value));
    }

    /** In three figures, to stand over a bar. Blank for zero. */
    public String brief(BigDecimal value) {
        BigDecimal rounded = value.round(new MathContext(3));
        int thousands = Math.max(0, Math.min(3, (rounded.precision() - rounded.scale() - 1) / 3));
        return value.signum() == 0
                ? ""
                : number(rounded.movePointLeft(3 * thousands).stripTrailingZeros())
                        + List.of("", "K", "M", "B").get(thousands);
    }

    public String whole(long value) {
        return number(BigDecimal.valueOf(value));
    }

    public String count(long count, String noun) {
        return Decimals.count(count, noun);
    }

    public String provider(String id) {
        return id.toUpperCase(Locale.ROOT);
    }

    public String title(Charge charge) {
        return charge.type().title() + (charge.item().isEmpty() ? "" : " · " + charge.item());
    }

    public String kind(Invoice invoice) {
        return switch (invoice.type()) {
            case CREDIT_NOTE -> "Credit note";
            case LATE_CHARGE -> "Late charges";
            case ADJUSTMENT -> "Adjustment";
            case REGULAR -> invoice.biller().collects() ? "Invoice" : "Statement";
        };
    }

    /** Null unless it asks for money. */
    public @Nullable LocalDate due(Invoice invoice) {
        return PaymentStatus.dueDateOf(invoice).orElse(null);
    }

    public String heading(String name) {
        return Column.heading(name);
    }

    /** {@code run --month 2021-03} as {@code Run, month 2021-03}. */
    public String command(String typed) {
        return Character.toUpperCase(typed.charAt(0)) + typed.substring(1).replace(" --", ", ");
    }

    /** A step that is named for its rate schedule keeps the schedule's spelling. */
    public String step(String name) {
        if (name.equals(Catalog.DEFINED_STEP)) {
            return "Rate own tariffs";
        }
        return !rates(name)
                ? Character.toUpperCase(name.charAt(0)) + name.substring(1)
                : "Rate " + name.toUpperCase(Locale.ROOT).replace('.', ' ');
    }

    /** Without the rate schedules that no contract is on. */
    public List<RunStatus.Step> worthShowing(List<RunStatus.Step> steps) {
        return steps.stream()
                .filter(step -> !rates(step.name())
                        || step.items() > 0
                        || !step.status().equals("done"))
                .toList();
    }

    public List<Messages.Piece> parts(String message) {
        return Messages.of(message);
    }

    public List<Messages.Piece> linked(String action) {
        return Messages.linked(ScratchFolder.withoutPaths(action));
    }

    /** Whether the reader's role may open it. */
    public boolean mayOpen(String href) {
        return !href.isEmpty()
                && (href.startsWith("/operate")
                        ? Access.is(Users.Role.OPERATOR)
                        : !href.startsWith("/admin") || Access.is(Users.Role.ADMIN));
    }

    private static boolean rates(String step) {
        return Catalog.steps().contains(step);
    }
}
