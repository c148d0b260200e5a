package org.tailrace.intake.file.bank;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.tailrace.model.Decimals;

/** Reads the Cash Management Balance Reporting format, version 2: a file of groups, of accounts, of details. */
public final class Bai2 {

    private static final Pattern HEADER = Pattern.compile("\uFEFF?\\s*01,[^,\\n]*,[^,\\n]*,\\d{6},\\d{0,4},");
    private static final String CODE = "(?:0[123]|16|49|88|98|99),";

    /** A reversal, a deposited item that was returned, and the same two of ACH. */
    private static final Set<Integer> RETURNS = Set.of(552, 555, 557, 558);

    /** A record with its continuations, read field by field. */
    private static final class Fields {
        private final int line;
        private final Deque<String> left = new ArrayDeque<>();
        private int records;

        Fields(int line) {
            this.line = line;
        }

        void add(String text) {
            left.addAll(List.of(text.strip().replaceFirst("/$", "").split(",", -1)));
        }

        String next() {
            return left.isEmpty() ? "" : left.pop().strip();
        }

        long number() {
            String field = next();
            if (!field.matches("([-+]?\\d{1,18})?")) {
                throw new BadBankFile(
                        line, "Expected a whole number in this BAI2 record, but found \"" + field + "\".");
            }
            return field.isEmpty() ? 0 : Long.parseLong(field);
        }

        void skip(long count) {
            for (long each = 0; each < count && !left.isEmpty(); each++) {
                next();
            }
        }

        /** When the money can be drawn, which takes as many fields as its type says. */
        void skipFunds() {
            skip(
                    switch (next().toUpperCase(Locale.ROOT)) {
                        case "V" -> 2;
                        case "S" -> 3;
                        case "D" -> 2 * number();
                        default -> 0;
                    });
        }
    }

    private final Deque<Fields> records = new ArrayDeque<>();
    private final List<BankStatement.Item> items = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private int read;

    /** Some banks put several records on a line, and some break a text over two. */
    private Bai2(List<String> lines) {
        for (int line = 0; line < lines.size(); line++) {
            for (String text : lines.get(line).replace("\u001A", "").strip().split("(?<=/)\\s+(?=" + CODE + ")", -1)) {
                boolean coded = text.matches("(?s)" + CODE + ".*");
                if (coded && !text.startsWith("88,")) {
                    records.add(new Fields(line + 1));
                }
                if (!text.isEmpty()) {
                    records.getLast().records += coded ? 1 : 0;
                    records.getLast().add(text.replaceFirst("^88,", ""));
                }
            }
        }
    }

    public static boolean begins(String text) {
        return HEADER.matcher(text).lookingAt();
    }

    public static BankStatement read(List<String> lines) {
        Bai2 file = new Bai2(lines);
        while (!file.records.isEmpty()) {
            file.section(file.take("01"), "02", file::group, "99");
        }
        return new BankStatement(file.items, file.notes);
    }

    /** Reads the parts after a header, and checks them against its trailer. Gives their total. */
    private long section(Fields header, String part, ToLongFunction<Fields> reader, String trailer) {
        int first = read - header.records;
        long total = 0;
        int count = 0;
        for (; isNext(part); count++) {
            total += reader.applyAsLong(take(part));
        }
        Fields end = take(trailer);
        check(end, "control total", total);
        check(end, part.equals("02") ? "number of groups" : "number of accounts", count);
        check(end, "number of records", read - first);
        return total;
    }

    private long group(Fields header) {
        header.skip(2);
        String status = header.next();
        LocalDate day = date(header);
        header.next();
        String currency = header.next();
        int before = items.size();
        long total =
                section(header, "03", account -> account(account, day, currency.isEmpty() ? "USD" : currency), "98");
        if (!status.matches("1?") && items.size() > before) {
            throw new BadBankFile(
                    header.line,
                    "This group has the status " + status
                            + ", so it is a test, or deletes or corrects an earlier one. Only an update, with 1, is read.");
        }
        return total;
    }

    private long account(Fields header, LocalDate day, String ofGroup) {
        int first = read - header.records;
        String account = header.next();
        String currency =
                Optional.of(header.next()).filter(own -> !own.isEmpty()).orElse(ofGroup);
        long total = 0;
        long credits = 0;
        while (!header.left.isEmpty()) {
            String type = header.next();
            long amount = header.number();
            total += amount;
            credits += type.equals("100") ? amount : 0;
            header.next();
            header.skipFunds();
        }
        long listed = 0;
        while (isNext("16")) {
            Fields detail = take("16");
            long type = detail.number();
            long cents = detail.number();
            total += cents;
            listed += isCredit(type) ? cents : 0;
            detail(detail, (int) type, cents, account, currency, day);
        }
        Fields end = take("49");
        check(end, "control total", total);
        check(end, "number of records", read - first);
        if (credits > listed) {
            notes.add("account " + account + " has credits of " + Decimals.money(BigDecimal.valueOf(credits, 2))
                    + " on " + day + ", and the file lists only " + Decimals.money(BigDecimal.valueOf(listed, 2))
                    + " of them. Ask the bank for their details.");
        }
        return total;
    }

    private void detail(Fields detail, int type, long cents, String account, String currency, LocalDate day) {
        detail.skipFunds();
        String reference = detail.next();
        String text = (detail.next() + " " + String.join(",", detail.left)).strip();
        if (isCredit(type) || (type >= 400 && type < 700) || (type >= 960 && type < 1000)) {
            items.add(new BankStatement.Item(
                    detail.line,
                    account,
                    currency,
                    reference,
                    day,
                    BigDecimal.valueOf(isCredit(type) ? cents : -cents, 2),
                    "",
                    text,
                    RETURNS.contains(type)));
        } else if (cents != 0) {
            notes.add("left out line " + detail.line + ", whose type " + type + " is neither a credit nor a debit.");
        }
    }

    /** Those from 900 are each bank's own. */
    private static boolean isCredit(long type) {
        return (type >= 100 && type < 400) || (type >= 920 && type < 960);
    }

    private static LocalDate date(Fields header) {
        String field = header.next();
        try {
            return LocalDate.parse(
                    field, DateTimeFormatter.ofPattern("uuMMdd", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT));
        } catch (DateTimeParseException e) {
            throw new BadBankFile(header.line, "Expected the group's date as YYMMDD, but found \"" + field + "\".");
        }
    }

    private boolean isNext(String code) {
        return !records.isEmpty() && code.equals(records.getFirst().left.peek());
    }

    private Fields take(String code) {
        if (!isNext(code)) {
            throw records.isEmpty()
                    ? new BadBankFile(0, "It ends before its BAI2 trailer " + code + ", so it is cut off.")
                    : new BadBankFile(records.getFirst().line, "Expected a BAI2 record " + code + " here.");
        }
        Fields fields = records.pop();
        read += fields.records;
        fields.next();
        return fields;
    }

    private static void check(Fields trailer, String what, long found) {
        long stated = trailer.number();
        if (stated != found) {
            throw new BadBankFile(
                    trailer.line, "Its " + what + " is " + stated + ", but the records before it give " + found + ".");
        }
    }
}
