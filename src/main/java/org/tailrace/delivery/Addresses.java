package org.tailrace.delivery;

import static java.util.stream.Collectors.joining;

import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a customer's {@code email} strictly, so that no text in it can add a header or a recipient that nobody sees. */
public final class Addresses {

    /** The standard also allows groups, routes, quoted mailboxes and bare hosts, which in this cell are slips. */
    private static final Pattern ORDINARY = Pattern.compile("[!-~&&[^\"\\\\@:]]+@[\\w-]+\\.[\\w.-]+");

    private static final Pattern NAMED = Pattern.compile("^[^<>@]*<([^<>]*)>$");
    private static final int MOST = 20;

    private Addresses() {}

    public static boolean areUsable(String text) {
        return parse(text).isPresent();
    }

    /** Several are separated by commas or semicolons. Gives them without their names, or nothing if any is wrong. */
    static Optional<List<InternetAddress>> parse(String text) {
        if (text.chars().anyMatch(Character::isISOControl)) {
            return Optional.empty();
        }
        // Stored names need not be quoted as the standard asks, as in Billing: West <a@example.org>.
        String nameless = Arrays.stream(text.split("[,;]", -1))
                .map(part -> NAMED.matcher(part.strip()).replaceFirst("$1"))
                .collect(joining(","));
        return read(nameless).or(() -> read(text.replace(';', ',')));
    }

    private static Optional<List<InternetAddress>> read(String list) {
        List<InternetAddress> all = new ArrayList<>();
        try {
            for (InternetAddress named : InternetAddress.parse(list, true)) {
                if (!ORDINARY.matcher(named.getAddress()).matches()) {
                    return Optional.empty();
                }
                all.add(new InternetAddress(named.getAddress(), true));
            }
        } catch (AddressException wrong) {
            return Optional.empty();
        }
        // Where a comma is missing, the parser passes over an address in silence.
        long written =
                list.replaceAll("\"[^\"]*\"", "").chars().filter(c -> c == '@').count();
        return Optional.of(all.stream().distinct().toList())
                .filter(found -> written == all.size() && !found.isEmpty() && found.size() <= MOST);
    }
}
