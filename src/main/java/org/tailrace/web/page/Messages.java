package org.tailrace.web.page;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a message into a page's words. Most are worded for the command line, and a page has a link where they name a command. */
final class Messages {
    /** Some words, and where they lead, if anywhere. */
    record Piece(String text, String href, boolean isCode) {}

    /** {@code words} and {@code href} may use the groups of {@code found}. */
    private record Rule(Pattern found, String words, String href) {
        Rule(String found, String words, String href) {
            this(Pattern.compile(found), words, href);
        }
    }

    private static final Pattern GROUP = Pattern.compile("\\$(\\d)");
    private static final String MONTH = "--month (\\d{4}-\\d\\d)";
    private static final List<Rule> COMMANDS = List.of(
            new Rule(
                    "(?:Finish|Resume) it with (?:the same command or )?`tailrace restart`,\\s+or give it up with `tailrace abandon`",
                    "An operator restarts or abandons it under Runs",
                    "/operate/runs"),
            new Rule("`tailrace restart`", "A restart", "/operate/runs"),
            new Rule("`tailrace abandon` it", "abandon it", "/operate/runs"),
            new Rule(" To keep it from issuing more, stop it and give `tailrace abandon`\\.", "", ""),
            new Rule(
                    "The same command then writes them", "An operator can then write them under Month-end", "/operate"),
            new Rule("Load it in a customers file", "Change the customer's details", "/customers"),
            new Rule(
                    "The files are in the templates folder",
                    "Whoever installed Tailrace sets that in the templates folder, as the manual says under Bills",
                    ""),
            new Rule(", or choose another folder with --out", "", ""),
            new Rule("Give --input, or run `tailrace load` first", "Upload the input files first", "/operate/inputs"),
            new Rule("with `tailrace unload (\\d+)[^`]*`", "on its page", "/operate/loads/$1"),
            new Rule("with `tailrace unload`", "under Inputs", "/operate/inputs"),
            new Rule("`tailrace loads (\\d+)`", "the page of load $1", "/operate/loads/$1"),
            new Rule("`tailrace loads`", "Inputs", "/operate/inputs"),
            new Rule("`tailrace status`", "Month-end", "/operate"),
            new Rule(
                    "`tailrace rates " + MONTH + " --successor ([\\w.-]+)`( prints)?",
                    "This download is",
                    "/operate/successor?month=$1&rate=$2"),
            new Rule("`tailrace rates " + MONTH + "`", "The page of rates", "/rates/report?month=$1"),
            new Rule("`tailrace rates`", "Rates", "/rates"),
            new Rule("with `tailrace rebill " + MONTH + "[^`]*`", "by rebilling the month", "/operate/rebill?month=$1"),
            new Rule("with `tailrace run " + MONTH + "[^`]*`", "by running the month", "/operate?month=$1"),
            new Rule("`tailrace run " + MONTH + "[^`]*`", "run $1", "/operate?month=$1"),
            new Rule(
                    "give `tailrace send " + MONTH + "` either --again or --arrived, with its number",
                    "send it again or mark it as delivered",
                    "/months/$1/deliveries"),
            new Rule("`tailrace late-charges`", "the next billing of late charges", "/operate/late-charges"),
            new Rule("`tailrace receivables --unmatched`", "Unmatched receipts", "/unmatched"),
            new Rule("`tailrace post --list`", "Journal", "/batches"),
            new Rule("`tailrace (?:policy|user)[^`]*`", "An admin's page", "/admin"),
            new Rule("`tailrace init[^`]*` writes", "The manual’s page on tariffs has", ""),
            new Rule("(?:with|give) --profile", "in a layout profile", ""),
            new Rule(
                    "(?<![\\w-])--(id|unit|zone|stamp|minutes|date-order|decimal|encoding|sheets|ignore|repeats|received)\\b",
                    "the option $1",
                    ""));
    private static final List<Rule> NAMES = List.of(
            new Rule("(?<![\\w-])run (\\d{1,9})(?![\\w-])", "$0", "/operate/runs/$1"),
            new Rule("(?<![\\w-])(?:un)?load (\\d{1,9})(?![\\w-])", "$0", "/operate/loads/$1"),
            new Rule("(?<![\\w-])batch[ -](\\d{1,9})(?![\\w-])", "$0", "/batches/$1/csv"),
            new Rule("(?<![\\w-])[A-Z][A-Z0-9]*-\\d{6,9}(?![\\w-])", "$0", "/invoices/$0"));

    private Messages() {}

    /** What stays between backticks is shown as code. */
    static List<Piece> of(String message) {
        return apply(COMMANDS, message).stream()
                .flatMap(piece -> {
                    String[] parts = piece.text.split("`", -1);
                    return IntStream.range(0, parts.length)
                            .mapToObj(at -> new Piece(parts[at], piece.href, at % 2 == 1));
                })
                .toList();
    }

    /**
     * A row of the audit record stays as it is, with a link on each run, load, batch and document that it names. A
     * refusal is quoted in the words that its page showed.
     */
    static List<Piece> linked(String action) {
        String[] parts = action.split("(?<= refused: )", 2);
        List<Piece> pieces = new ArrayList<>(apply(NAMES, parts[0]));
        if (parts.length == 2) {
            pieces.addAll(of(parts[1]));
        }
        return pieces;
    }

    private static List<Piece> apply(List<Rule> rules, String text) {
        for (Rule rule : rules) {
            Matcher found = rule.found.matcher(text);
            if (found.find()) {
                Piece own = new Piece(fill(rule.words, found), fill(rule.href, found), false);
                return Stream.of(
                                apply(rules, text.substring(0, found.start())),
                                List.of(own),
                                apply(rules, text.substring(found.end())))
                        .flatMap(List::stream)
                        .toList();
            }
        }
        return List.of(new Piece(text, "", false));
    }

    private static String fill(String pattern, MatchResult found) {
        return GROUP.matcher(pattern)
                .replaceAll(group -> Matcher.quoteReplacement(found.group(Integer.parseInt(group.group(1)))));
    }
}
