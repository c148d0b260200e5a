package org.tailrace.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.authentication.WebAuthenticationDetails;
import org.tailrace.model.Decimals;
import org.tailrace.model.Sha256;
import org.tailrace.office.Office;
import org.tailrace.office.Staff;
import org.tailrace.store.Users;

/** Checks names and passwords for the form and the API alike, so that failures at either slow down both. */
final class SignIns {
    private static final Duration API_VISIT = Duration.ofMinutes(30);

    private final Office office;
    private final String secret = UUID.randomUUID().toString();
    /** Checked in place of an unknown user's, so that the time taken does not tell who exists. */
    private final String decoy = Passwords.hash(secret);

    private final Throttle oneNameFromOnePlace = new Throttle(5, Duration.ofMinutes(5));
    /** Many names from one place, or one name from many. Brief, because it also delays the innocent. */
    private final Throttle spread = new Throttle(30, Duration.ofSeconds(10));

    /** The API is sent the password with every request. Within a visit it is hashed and recorded only once. */
    private final Map<String, Instant> apiVisits = new ConcurrentHashMap<>();

    /** The password was not even looked at. */
    static final class TooSoon extends AuthenticationException {
        private static final long serialVersionUID = 1L;

        final long seconds;

        TooSoon(long seconds) {
            super("Too many failed sign-ins. Try again in " + Decimals.count(seconds, "second") + ".");
            this.seconds = seconds;
        }
    }

    SignIns(Office office) {
        this.office = office;
    }

    Authentication toConsole(Authentication attempt) {
        return check(attempt, false);
    }

    Authentication toApi(Authentication attempt) {
        return check(attempt, true);
    }

    private Authentication check(Authentication attempt, boolean api) {
        String address = attempt.getDetails() instanceof WebAuthenticationDetails web ? web.getRemoteAddress() : "";
        Users.User user = verify(attempt, office.staff().find(attempt.getName()).orElse(null), address, api);
        return UsernamePasswordAuthenticationToken.authenticated(
                user,
                null,
                AuthorityUtils.createAuthorityList("ROLE_" + user.role().name()));
    }

    /** A visit that is under way takes no lock, so the API's requests never wait for another's password to be hashed. */
    private Users.User verify(Authentication attempt, Users.@Nullable User user, String address, boolean api) {
        String name = digest(Staff.nameOf(attempt.getName()));
        String password = String.valueOf(attempt.getCredentials());
        String hash = user == null ? decoy : user.hash();
        String visit = digest(name + hash + address + "\n" + password);
        requireNoWait(name, address);
        if (user != null && api && isUnderWay(visit)) {
            return user;
        }
        // One at a time, so that guesses sent together cannot all slip in before the first has been counted.
        synchronized (this) {
            requireNoWait(name, address);
            if (user != null && api && isUnderWay(visit)) {
                return user;
            }
            String where = (api ? "to the API" : "to the console") + " from " + address;
            if (!Passwords.matches(password, hash) || user == null) {
                Instant failed = Instant.now();
                oneNameFromOnePlace.fail(name + address, failed);
                spread.fail(name, failed);
                spread.fail(address, failed);
                // An unknown name is not recorded: it is often a password typed in the wrong box.
                office.as(user == null ? "(unknown name)" : user.name()).staff().record("failed sign-in " + where);
                throw new BadCredentialsException("The name or the password is wrong.");
            }
            oneNameFromOnePlace.forget(name + address);
            office.as(user.name()).staff().record("sign in " + where);
            apiVisits.keySet().removeIf(other -> !isUnderWay(other));
            if (api) {
                apiVisits.put(visit, Instant.now());
            }
            return user;
        }
    }

    private boolean isUnderWay(String visit) {
        return apiVisits.getOrDefault(visit, Instant.MIN).plus(API_VISIT).isAfter(Instant.now());
    }

    private void requireNoWait(String name, String address) {
        Instant now = Instant.now();
        long wait = Math.max(
                oneNameFromOnePlace.secondsToWait(name + address, now),
                Math.max(spread.secondsToWait(name, now), spread.secondsToWait(address, now)));
        if (wait > 0) {
            throw new TooSoon(wait);
        }
    }

    private String digest(String text) {
        return Sha256.of((secret + text).getBytes(UTF_8));
    }
}
