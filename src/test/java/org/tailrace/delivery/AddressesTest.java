package org.tailrace.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.internet.InternetAddress;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
    private static List<String> read(String cell) {
        return Addresses.parse(cell).orElse(List.of()).stream()
                .map(InternetAddress::toString)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a@example.org,b@example.org",
                " a@example.org ; b@example.org ; A@example.org;",
                "\"Doe, J\" <a@example.org>, \"Roe; K\" <b@example.org>",
                "\"Doe, J\" <a@example.org>; b@example.org",
                "\"a@example.org\" <a@example.org>; b@example.org (West, payables)",
                "Billing: West <a@example.org>; Zoë (AP <b@example.org>",
                "6\" Pipe <a@example.org>, 8\" Pipe <b@example.org>, Nobody <>"
            })
    void namesAndSeparatorsLeaveTheAddresses(String cell) {
        assertThat(read(cell)).containsExactly("a@example.org", "b@example.org");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ";",
                "a..b@example.org",
                "A <.a@example.org>",
                "a.@example.org",
                "a@example..org",
                "a@example",
                "zoë@example.org",
                "a@example.org, payables",
                "a@example.org b@example.org",
                "<a@example.org> b@example.org",
                "a@example.org (AP) b@example.org",
                "a@example.org B <b@example.org>",
                "Team: a@example.org, b@example.org;",
                "<@relay.example.org:a@example.org>",
                "a@example.org\nBcc: b@example.org"
            })
    void oneWrongAddressSpoilsTheCell(String cell) {
        assertThat(Addresses.parse(cell)).isEmpty();
    }

    /** The release took any name without an at sign, an angle bracket or a separator, and these letters in a mailbox. */
    @Test
    void whatTheReleaseCouldMailGoesToTheSameAddresses() {
        Random dice = new Random(1);
        for (int round = 0; round < 2000; round++) {
            List<String> addresses = List.of(
                    "a" + some("aZ9_+'=&/#-", dice) + ".b@" + some("aZ9-", dice) + "x.example.org",
                    some("aZ9_+'=&/#-", dice) + "c@example.org");
            StringBuilder cell = new StringBuilder();
            for (String address : addresses) {
                cell.append(dice.nextBoolean() ? address : some("aë .:\"\\()[]$'\u2003", dice) + "<" + address + ">")
                        .append(dice.nextBoolean() ? "," : "\u2003; ");
            }
            assertThat(read(cell.toString())).as(cell.toString()).isEqualTo(addresses);
        }
    }

    private static String some(String letters, Random dice) {
        StringBuilder text = new StringBuilder();
        dice.ints(dice.nextInt(6), 0, letters.length()).forEach(at -> text.append(letters.charAt(at)));
        return text.toString();
    }
}
