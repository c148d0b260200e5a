package org.tailrace.cli.terminal;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.util.StringUtils;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.model.Typed;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;

/** Months and dates on the command line. */
public final class Converters {

    private static final String PREVIOUS = "previous";

    private Converters() {}

    /**
     * Gives {@code previous} its month, once the options that say which office is meant have all been read. Until then it
     * stands for any.
     */
    public static void resolvePrevious(ParseResult parsed, Supplier<YearMonth> previous) {
        for (ParseResult command = parsed; command != null; command = command.subcommand()) {
            for (OptionSpec option : command.matchedOptions()) {
                String text = String.join("", option.originalStringValues());
                if (text.contains(PREVIOUS)
                        && List.of(YearMonth.class, MonthRange.class).contains(option.type())) {
                    String plain = text.replace(PREVIOUS, previous.get().toString());
                    try {
                        option.setValue(option.type() == YearMonth.class ? month(plain) : months(plain));
                    } catch (TypeConversionException wrong) {
                        throw new Refusal(
                                "Invalid value for option '" + option.longestName() + "': " + wrong.getMessage());
                    }
                }
            }
        }
    }

    public static YearMonth month(String text) {
        if (text.equals(PREVIOUS)) {
            return MonthRange.EARLIEST;
        }
        if (!text.matches("(19|20|21)\\d\\d-(0[1-9]|1[0-2])")) {
            throw new TypeConversionException("expected a month such as 2021-03, or previous, not \"" + text + "\"");
        }
        return YearMonth.parse(text);
    }

    public static MonthRange months(String text) {
        String[] ends = text.split("\\.\\.", 2);
        YearMonth from = month(ends[0]);
        YearMonth to = month(ends[ends.length - 1]);
        return text.contains(PREVIOUS) ? MonthRange.of(from) : converted(() -> Typed.months(from, to));
    }

    public static LocalDate date(String text) {
        return converted(() -> Typed.date(text));
    }

    /** Picocli makes the refusal part of a sentence that names the option. */
    private static <T> T converted(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (Refusal wrong) {
            String sentence = String.valueOf(wrong.getMessage());
            throw new TypeConversionException(StringUtils.uncapitalize(sentence.substring(0, sentence.length() - 1)));
        }
    }
}
