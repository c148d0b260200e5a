package org.tailrace.tariff.formula.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailrace.model.Decimals;
import org.tailrace.tariff.formula.syntax.Expression.Call;
import org.tailrace.tariff.formula.syntax.Expression.Literal;
import org.tailrace.tariff.formula.syntax.Expression.Name;

/** Reads the text of a formula. The operators bind as in a spreadsheet. */
public final class Parser {
    public static final int LONGEST = 1000;

    private static final int DEEPEST = 30;

    /** From the loosest to the tightest. */
    private static final List<List<String>> OPERATORS = List.of(
            List.of("or"),
            List.of("and"),
            List.of("<=", ">=", "<>", "<", ">", "="),
            List.of("+", "-"),
            List.of("*", "/"));

    private static final int COMPARISONS = 2;
    private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*+(?:-\\w++)*+");
    private static final Pattern TIME = Pattern.compile("([01]?\\d|2[0-4]):(00|15|30|45)(?!\\d)");
    private static final Pattern NUMBER =
            Pattern.compile("(\\$?)(\\d{1,15}+(?:\\.\\d{1,12}+)?+|\\.\\d{1,12}+)(?![\\d.:])");
    private static final Pattern THOUSANDS = Pattern.compile(",\\d{3}(?!\\d)");
    private static final Pattern UNIT = Pattern.compile(" ?(%|[A-Za-z]++(?!\\w))");
    private static final Pattern PER =
            Pattern.compile("/[kMG](?:W|var|VA)h?(?:-(?:hour|day|month))?(?!\\w)|/(?:hour|day|month)(?!\\w)");

    private final String text;
    private final Predicate<String> isName;
    private int at;
    private int depth;

    private Parser(String text, Predicate<String> isName) {
        this.text = text;
        this.isName = isName;
    }

    /** {@code isName} tells the hyphen of {@code on-peak} from a minus. */
    public static Expression parse(String written, Predicate<String> isName) {
        if (written.length() > LONGEST) {
            throw new BadFormula(
                    "A formula has at most " + LONGEST + " characters. Give a part of it a name under quantities.");
        }
        String text = written.replace('×', '*')
                .replace('÷', '/')
                .replace('−', '-')
                .replace("≤", "<=")
                .replace("≥", ">=")
                .replace("!=", "<>");
        Parser parser = new Parser(text, isName);
        parser.take("=");
        Expression formula = parser.operations(0);
        if (!parser.rest().isEmpty()) {
            throw parser.expected(
                    parser.rest().startsWith(")")
                            ? "the end, since no bracket is open,"
                            : "one of + - * / = <> < <= > >= and or");
        }
        return formula;
    }

    private Expression operations(int level) {
        if (level == OPERATORS.size()) {
            return operand();
        }
        if (level == COMPARISONS && take("not")) {
            return new Call("not", List.of(nested(COMPARISONS)));
        }
        Expression left = operations(level + 1);
        for (Optional<String> sign = takeOneOf(level); sign.isPresent(); sign = takeOneOf(level)) {
            left = new Call(sign.get(), List.of(left, operations(level + 1)));
        }
        return left;
    }

    private Expression nested(int level) {
        if (++depth > DEEPEST) {
            throw new BadFormula(
                    "A formula is nested at most " + DEEPEST + " deep. Give a part of it a name under quantities.");
        }
        Expression inner = operations(level);
        depth--;
        return inner;
    }

    private Expression operand() {
        if (take("-")) {
            return new Call("-", List.of(nested(OPERATORS.size())));
        }
        if (take("(")) {
            Expression inner = nested(0);
            close();
            return inner;
        }
        return match(TIME)
                .map(Parser::time)
                .or(() -> match(NUMBER).map(this::number))
                .or(() -> match(WORD).map(this::nameOrCall))
                .orElseThrow(() -> expected("a number, a name or a function"));
    }

    private static Expression time(MatchResult time) {
        BigDecimal quarters =
                BigDecimal.valueOf(4L * Integer.parseInt(time.group(1)) + Integer.parseInt(time.group(2)) / 15);
        return new Literal(quarters.multiply(new BigDecimal("0.25")), Unit.HOURS, time.group());
    }

    private Expression number(MatchResult number) {
        if (match(THOUSANDS).isPresent()) {
            throw new BadFormula("Write " + text.substring(number.start(), at)
                    + " without a comma. If these are two arguments, put a space after it.");
        }
        String unit = number.group(1);
        int end = at;
        if (unit.isEmpty()) {
            unit = match(UNIT)
                    .map(word -> word.group(1))
                    .filter(word -> Unit.known(word).isPresent())
                    .orElse("");
            at = unit.isEmpty() ? end : at;
        }
        if (!unit.isEmpty()) {
            unit += match(PER).map(MatchResult::group).orElse("");
        }
        BigDecimal value = new BigDecimal(number.group(2));
        return new Literal(
                value,
                !unit.isEmpty() ? Unit.of(unit) : value.signum() == 0 ? Unit.ANY : Unit.NUMBER,
                Decimals.withUnit(value, unit));
    }

    private Expression nameOrCall(MatchResult word) {
        String name = longestName(word.group().toLowerCase(Locale.ROOT));
        at = word.start() + name.length();
        if (!take("(")) {
            return new Name(name);
        }
        List<Expression> arguments = new ArrayList<>();
        if (!take(")")) {
            do {
                arguments.add(nested(0));
            } while (take(","));
            close();
        }
        return new Call(name, arguments);
    }

    /** Where no part of it is a name, the whole is taken, so that the nearest name can be suggested. */
    private String longestName(String word) {
        for (int end = word.length(); end > 0; end = word.lastIndexOf('-', end - 1)) {
            if (isName.test(word.substring(0, end))) {
                return word.substring(0, end);
            }
        }
        return word;
    }

    private void close() {
        if (!take(")")) {
            throw expected("an operator, a comma or a closing bracket");
        }
    }

    private Optional<String> takeOneOf(int level) {
        return OPERATORS.get(level).stream().filter(this::take).findFirst();
    }

    /** Passes any spaces, and then the sign or word if it is next. */
    private boolean take(String token) {
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        Matcher word = WORD.matcher(text).region(at, text.length());
        boolean found = word.lookingAt() ? word.group().equalsIgnoreCase(token) : text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private Optional<MatchResult> match(Pattern form) {
        Matcher matcher = form.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        at = matcher.end();
        return Optional.of(matcher.toMatchResult());
    }

    private String rest() {
        return text.substring(at).strip();
    }

    private BadFormula expected(String what) {
        String before = text.substring(Math.max(0, at - 20), at).strip();
        return new BadFormula("Expected " + what + (before.isEmpty() ? "" : " after \"" + before + "\"") + ", but "
                + (rest().isEmpty()
                        ? "the formula ends. Within braces, put quotes around one that has a comma."
                        : "found \"" + rest().substring(0, Math.min(20, rest().length())) + "\"."));
    }
}
