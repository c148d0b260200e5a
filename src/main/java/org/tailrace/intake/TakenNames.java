package org.tailrace.intake;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.intake.interval.HourlyFile;
import org.tailrace.intake.notation.Words;
import org.tailrace.intake.table.NamedColumns;
import org.tailrace.intake.table.TableKind;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Measure;
import org.tailrace.model.Term;
import org.tailrace.tariff.definition.Definition;

/** The declared names that a file's reader would take for a built-in column, in any of its spellings. */
final class TakenNames {
    private TakenNames() {}

    static Stream<String> in(Definition definition) {
        return Stream.concat(
                definition.inputs().stream().filter(TakenNames::isTaken).map(DeclaredInput::column),
                definition.pointTerms().stream().map(Term::column).filter(name -> has(TableKind.POINTS, name)));
    }

    /** A built-in monthly figure may be declared for another holder, by its own name. */
    private static boolean isTaken(DeclaredInput input) {
        String name = input.column();
        return input.hourly()
                ? HourlyFile.knows(name)
                : new Measure(name).isBalance()
                        || (has(TableKind.MONTHLY, name)
                                && !TableKind.MONTHLY.columnNames().contains(name));
    }

    private static boolean has(TableKind kind, String heading) {
        return NamedColumns.variants(kind.columns()).containsKey(Words.key(heading));
    }

    /** As in {@code " line 12"}. A contract's term may have the same name, so the search starts at the inputs. */
    static String lineOf(String name, Definition definition) {
        String text = definition.stored().text();
        Matcher key = Pattern.compile("(?m)^[^#\\n]*?(?<![\\w-])" + name + "[\"']? *:")
                .matcher(text);
        return key.find(Math.max(0, text.indexOf("\ninputs:"))) || key.find(0)
                ? " line " + text.substring(0, key.end()).lines().count()
                : "";
    }
}
