package org.tailrace.intake.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.springframework.util.StringUtils;
import org.tailrace.intake.file.bank.BadBankFile;
import org.tailrace.intake.file.bank.Bai2;
import org.tailrace.intake.file.bank.BankStatement;
import org.tailrace.intake.file.bank.Camt;
import org.tailrace.model.Internal;

/** A BAI2 or camt.053 file whose totals agree, as a row for each item. A row's number is its line of BAI2, or its place among the XML's items. */
@Internal
public record BankSheet(String name, String format, BankStatement statement) implements Sheet {

    private static final List<String> HEADER =
            List.of("payment", "received", "amount", "payer", "reference", "returned", "bank_account", "currency");

    /** Empty if the file's first text shows neither format. */
    static Optional<Sheet> of(Source source, String start) {
        boolean bai2 = Bai2.begins(start);
        if (!bai2 && !Camt.begins(start)) {
            return Optional.empty();
        }
        if (source.size() > Limits.BANK_BYTES) {
            throw new Unreadable(
                    "A bank's file may have " + (Limits.BANK_BYTES >> 20) + " MB. Ask the bank for a shorter period.");
        }
        try {
            return Optional.of(
                    bai2
                            ? new BankSheet(source.name(), "BAI2", Bai2.read(textOf(source)))
                            : new BankSheet(source.name(), "ISO 20022 camt.053", Camt.read(source.path())));
        } catch (BadBankFile e) {
            throw new Unreadable(e.row(), String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw Unreadable.because(e);
        }
    }

    private static List<String> textOf(Source source) throws IOException {
        Charset shown = Encoding.ofStart(source);
        try (BufferedReader text =
                Encoding.open(source, Encoding.extendsAscii(shown) ? Encoding.ofWhole(source) : shown)) {
            return text.lines().toList();
        }
    }

    @Override
    public List<String> notes() {
        return statement.notes();
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        if (!visitor.test(new Row(0, HEADER))) {
            return;
        }
        for (BankStatement.Item item : statement.items()) {
            String[] cells = {
                item.reference(),
                item.day().toString(),
                item.amount().toPlainString(),
                item.payer(),
                StringUtils.truncate(item.text().replaceAll("[\\s\\p{Cc}]+", " "), Limits.CELL_LENGTH / 2),
                item.returned() ? "yes" : "",
                item.account(),
                item.currency()
            };
            if (!visitor.test(Row.of(item.row(), cells))) {
                return;
            }
        }
    }
}
