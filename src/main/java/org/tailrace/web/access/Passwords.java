package org.tailrace.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.springframework.security.crypto.bcrypt.BCrypt;
import org.tailrace.model.Refusal;

/** Passwords are kept only as salted bcrypt hashes. */
public final class Passwords {
    private static final int LEAST_CHARACTERS = 12;
    /** bcrypt reads no further. */
    private static final int MOST_BYTES = 72;

    private Passwords() {}

    public static String hash(String password) {
        if (password.codePointCount(0, password.length()) < LEAST_CHARACTERS || tooLong(password)) {
            throw new Refusal("A password needs at least " + LEAST_CHARACTERS + " characters, and at most " + MOST_BYTES
                    + " bytes. Nothing was changed.");
        }
        return BCrypt.hashpw(password, BCrypt.gensalt());
    }

    static boolean matches(String password, String hash) {
        return !tooLong(password) && BCrypt.checkpw(password, hash);
    }

    private static boolean tooLong(String password) {
        return password.getBytes(UTF_8).length > MOST_BYTES;
    }
}
