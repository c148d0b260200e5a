package org.tailrace.web.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.authentication.logout.SecurityContextLogoutHandler;
import org.springframework.web.filter.OncePerRequestFilter;
import org.tailrace.office.Staff;
import org.tailrace.store.Users;

/** Ends the session of a user who has been removed or given a new password. Another process does that, so it asks each time. */
final class SessionCheck extends OncePerRequestFilter {
    private final Staff staff;

    SessionCheck(Staff staff) {
        this.staff = staff;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Authentication session = SecurityContextHolder.getContext().getAuthentication();
        if (session != null
                && session.getPrincipal() instanceof Users.User user
                && !staff.find(user.name()).equals(Optional.of(user))) {
            new SecurityContextLogoutHandler().logout(request, response, session);
        }
        chain.doFilter(request, response);
    }
}
