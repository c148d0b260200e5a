package org.tailrace.web.access;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.security.web.access.AccessDeniedHandler;
import org.springframework.security.web.csrf.CsrfException;
import org.tailrace.model.Internal;
import org.tailrace.office.Office;
import org.tailrace.store.Users;

/** Why a request was turned away with status 403. */
@Internal
public enum Denial {
    SESSION_ENDED("Your session has ended", "Nothing was done. Sign in, and fill in the form again."),
    SIGN_IN_EXPIRED(
            "The sign-in form has expired",
            "It was left open too long, or the console has been restarted. Open it afresh, and sign in."),
    FORM_EXPIRED(
            "The form has expired",
            "It is from an earlier session, so nothing was done. Open its page afresh, and send it again."),
    OTHER_ROLE("Not allowed", "This needs another role. Nothing was done.");

    private final String title;
    private final String detail;

    Denial(String title, String detail) {
        this.title = title;
        this.detail = detail;
    }

    public static Denial of(HttpServletRequest request) {
        return request.getAttribute(Denial.class.getName()) instanceof Denial known ? known : OTHER_ROLE;
    }

    /** A user who lacks the role goes into the audit record. */
    static AccessDeniedHandler handler(Office office) {
        return (request, response, cause) -> {
            Optional<Users.User> user = Access.user();
            Denial why = user.isEmpty()
                    ? request.getRequestURI().equals(Access.SIGN_IN) ? SIGN_IN_EXPIRED : SESSION_ENDED
                    : cause instanceof CsrfException ? FORM_EXPIRED : OTHER_ROLE;
            if (why == OTHER_ROLE) {
                office.as(user.orElseThrow().name())
                        .staff()
                        .recordRefusal(request.getRequestURI(), "it needs another role");
            }
            request.setAttribute(Denial.class.getName(), why);
            response.sendError(HttpStatus.FORBIDDEN.value());
        };
    }

    public String title() {
        return title;
    }

    public String detail() {
        return detail;
    }
}
