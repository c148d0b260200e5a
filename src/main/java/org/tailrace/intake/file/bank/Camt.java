package org.tailrace.intake.file.bank;

import static java.math.BigDecimal.ONE;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.tailrace.model.Decimals;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads an ISO 20022 bank-to-customer statement. The few elements that it needs are alike in all versions. */
public final class Camt {

    private static final Pattern START = Pattern.compile("(?s)\uFEFF?\\s*<.*(xsd:camt\\.05[234]|BkToCstmr)");
    private static final List<String> TEXTS = List.of(
            "RmtInf/Ustrd",
            "RmtInf/Strd/RfrdDocInf/Nb",
            "RmtInf/Strd/CdtrRefInf/Ref",
            "RmtInf/Strd/AddtlRmtInf",
            "Refs/EndToEndId",
            "Refs/ChqNb",
            "AddtlTxInf");

    /** An element, read by paths such as {@code Acct/Id/IBAN}. */
    private record Tag(Element element) {

        Stream<Tag> all(String path) {
            Stream<Tag> found = Stream.of(this);
            for (String name : path.split("/", -1)) {
                found = found.flatMap(
                        tag -> Stream.iterate(tag.element.getFirstChild(), Objects::nonNull, Node::getNextSibling)
                                .filter(child -> name.equals(child.getLocalName()))
                                .map(child -> new Tag((Element) child)));
            }
            return found;
        }

        Stream<String> texts(List<String> paths) {
            return paths.stream()
                    .flatMap(this::all)
                    .map(tag -> tag.element.getTextContent().strip())
                    .filter(text -> !text.matches("|NOTPROVIDED"));
        }

        /** That of the first path that has one; else empty. */
        String text(String... paths) {
            return texts(List.of(paths)).findFirst().orElse("");
        }
    }

    private final List<BankStatement.Item> items = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private Camt() {}

    public static boolean begins(String text) {
        return START.matcher(text).lookingAt();
    }

    public static BankStatement read(Path file) throws IOException {
        List<Tag> statements = new Tag(parse(file)).all("BkToCstmrStmt/Stmt").toList();
        if (statements.isEmpty()) {
            throw new BadBankFile(
                    0,
                    "It holds no camt.053 statement. A report of camt.052 or camt.054 is not read, since the statement repeats it.");
        }
        Camt camt = new Camt();
        statements.forEach(camt::statement);
        return new BankStatement(camt.items, camt.notes);
    }

    private static Element parse(Path file) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", 100);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(file.toFile()).getDocumentElement();
        } catch (SAXException e) {
            throw new BadBankFile(
                    e instanceof SAXParseException place ? Math.max(0, place.getLineNumber()) : 0,
                    "Its XML is damaged or cut off: " + e.getMessage());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    private void statement(Tag statement) {
        String name = "statement " + statement.text("Id");
        List<Tag> entries = statement.all("Ntry").toList();
        List<Tag> booked = entries.stream()
                .filter(entry -> entry.text("Sts").matches("|BOOK"))
                .toList();
        if (booked.size() < entries.size()) {
            notes.add("left out " + Decimals.count(entries.size() - booked.size(), "item") + " of " + name
                    + " that the bank has not booked.");
        }
        Optional<BigDecimal> moved = balance(statement, "CLBD")
                .flatMap(closing -> balance(statement, "OPBD")
                        .or(() -> balance(statement, "PRCD"))
                        .map(closing::subtract));
        moved.ifPresentOrElse(
                stated -> check("The change in the balance of " + name, stated, Decimals.sum(booked, Camt::signed)),
                () -> notes.add(
                        name + " lacks an opening or a closing balance, so its items were not checked against those."));
        Map.of("TtlNtries", "", "TtlCdtNtries", "CRDT", "TtlDbtNtries", "DBIT")
                .forEach((total, side) -> statement.all("TxsSummry/" + total).forEach(stated -> {
                    List<Tag> own = entries.stream()
                            .filter(entry -> entry.text("CdtDbtInd").contains(side))
                            .toList();
                    stated.texts(List.of("NbOfNtries"))
                            .forEach(count -> check(
                                    "The count in " + total + " of " + name,
                                    number(count),
                                    BigDecimal.valueOf(own.size())));
                    stated.texts(List.of("Sum"))
                            .forEach(sum -> check(
                                    "The sum in " + total + " of " + name,
                                    number(sum),
                                    Decimals.sum(own, entry -> signed(entry).abs())));
                }));
        booked.forEach(entry -> entry(entry, statement.text("Acct/Id/IBAN", "Acct/Id/Othr/Id")));
    }

    private static Optional<BigDecimal> balance(Tag statement, String type) {
        return statement
                .all("Bal")
                .filter(balance -> balance.text("Tp/CdOrPrtry/Cd").equals(type))
                .findFirst()
                .map(Camt::signed);
    }

    /** An entry may be a batch of payments. Unless each has its amount, none of their texts may claim the whole. */
    private void entry(Tag entry, String account) {
        List<Tag> details = entry.all("NtryDtls/TxDtls").toList();
        BigDecimal whole = signed(entry);
        if (details.size() <= 1) {
            add(entry, details.isEmpty() ? entry : details.get(0), account, whole, entry.text("AddtlNtryInf"));
        } else if (details.stream().anyMatch(detail -> amountOf(detail).isEmpty())) {
            add(entry, entry, account, whole, "Batch of " + details.size() + " payments");
        } else {
            Function<Tag, BigDecimal> own = detail -> number(amountOf(detail))
                    .multiply(
                            Optional.of(detail.text("CdtDbtInd"))
                                            .filter(side -> !side.isEmpty())
                                            .orElse(entry.text("CdtDbtInd"))
                                            .equals("DBIT")
                                    ? ONE.negate()
                                    : ONE);
            check("The amount of a batch of " + details.size() + " payments", whole, Decimals.sum(details, own));
            details.forEach(detail -> add(entry, detail, account, own.apply(detail), ""));
        }
    }

    private static String amountOf(Tag detail) {
        return detail.text("Amt", "AmtDtls/TxAmt/Amt");
    }

    private void add(Tag entry, Tag detail, String account, BigDecimal amount, String remark) {
        String day = entry.text("BookgDt/Dt", "BookgDt/DtTm", "ValDt/Dt", "ValDt/DtTm");
        try {
            items.add(new BankStatement.Item(
                    items.size() + 1,
                    account,
                    entry.all("Amt")
                            .map(tag -> tag.element.getAttribute("Ccy"))
                            .findFirst()
                            .orElse(""),
                    Optional.of(detail.text("Refs/AcctSvcrRef"))
                            .filter(own -> !own.isEmpty())
                            .orElse(entry.text("AcctSvcrRef")),
                    LocalDate.parse(day.replaceFirst("(?<=^.{10}).*", "")),
                    amount,
                    detail.text(
                            "RltdPties/UltmtDbtr/Nm",
                            "RltdPties/UltmtDbtr/Pty/Nm",
                            "RltdPties/Dbtr/Nm",
                            "RltdPties/Dbtr/Pty/Nm"),
                    Stream.concat(detail.texts(TEXTS), Stream.of(remark))
                            .distinct()
                            .collect(joining(" ")),
                    entry.text("RvslInd").matches("true|1")
                            || detail.all("RtrInf").findAny().isPresent()));
        } catch (DateTimeParseException e) {
            throw new BadBankFile(
                    items.size() + 1, "Expected the date on which it was booked, but found \"" + day + "\".");
        }
    }

    private static BigDecimal signed(Tag tag) {
        String side = tag.text("CdtDbtInd");
        if (!side.matches("CRDT|DBIT")) {
            throw new BadBankFile(0, "The amount " + tag.text("Amt") + " is marked neither CRDT nor DBIT.");
        }
        return side.equals("DBIT") ? number(tag.text("Amt")).negate() : number(tag.text("Amt"));
    }

    private static BigDecimal number(String text) {
        if (!text.matches("\\d{1,18}(\\.\\d{0,17})?|\\.\\d{1,17}")) {
            throw new BadBankFile(0, "Expected an amount, but found \"" + text + "\".");
        }
        return new BigDecimal(text);
    }

    private static void check(String what, BigDecimal stated, BigDecimal found) {
        if (stated.compareTo(found) != 0) {
            throw new BadBankFile(
                    0,
                    what + " is " + Decimals.grouped(stated) + ", but its items give " + Decimals.grouped(found) + ".");
        }
    }
}
