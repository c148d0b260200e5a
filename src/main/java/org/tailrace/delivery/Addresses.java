package org.tailrace.delivery;

import jakarta.mail.internet.InternetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a customer's {@code email} strictly, so that no text in it can add a header or a recipient that nobody sees. */
public final class Addresses {

    private static final Pattern ADDRESS = Pattern.compile("[\\w.+'=&/#-]+@[A-Za-z0-9-]+(\\.[A-Za-z0-9-]+)+");
    private static final Pattern NAMED = Pattern.compile("[^<>@]*<(.*)>");
    private static final int MOST = 20;

    private Addresses() {}

    public static boolean areUsable(String text) {
        return parse(text).isPresent();
    }

    /** Several are separated by commas or semicolons. Empty unless each is an address, bare or in angle brackets. */
    static Optional<List<InternetAddress>> parse(String text) {
        List<InternetAddress> all = new ArrayList<>();
        for (String part : text.split("[,;]", -1)) {
            Matcher named = NAMED.matcher(part.strip());
            String address = named.matches() ? named.group(1) : part.strip();
            if (part.chars().anyMatch(Character::isISOControl)
                    || !(address.isEmpty() || ADDRESS.matcher(address).matches())) {
                return Optional.empty();
            }
            if (!address.isEmpty()) {
                InternetAddress one = new InternetAddress();
                one.setAddress(address);
                all.add(one);
            }
        }
        return Optional.of(all.stream().distinct().toList()).filter(found -> !found.isEmpty() && found.size() <= MOST);
    }
}
