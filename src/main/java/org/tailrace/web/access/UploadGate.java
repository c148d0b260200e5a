package org.tailrace.web.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.web.access.AccessDeniedHandler;
import org.springframework.web.filter.OncePerRequestFilter;
import org.tailrace.store.Users;

/**
 * Turns an upload away before it is read. Looking for its CSRF token would spool it to disk, whoever had sent it.
 */
public final class UploadGate extends OncePerRequestFilter {
    public static final int MOST_MEGABYTES = 512;
    public static final int MOST_FILES = 200;

    /** The form's other parts. */
    public static final int MOST_FIELDS = 30;

    private final AccessDeniedHandler denial;

    UploadGate(AccessDeniedHandler denial) {
        this.denial = denial;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        boolean upload = String.valueOf(request.getContentType())
                .toLowerCase(Locale.ROOT)
                .startsWith("multipart/");
        if (upload && !Access.is(Users.Role.OPERATOR)) {
            denial.handle(request, response, new AccessDeniedException("Only an operator uploads."));
        } else if (upload && request.getContentLengthLong() > (long) MOST_MEGABYTES << 20) {
            response.sendError(HttpStatus.CONTENT_TOO_LARGE.value());
        } else {
            chain.doFilter(request, response);
        }
    }
}
