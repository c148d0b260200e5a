package org.tailrace.web.access;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.LoginUrlAuthenticationEntryPoint;
import org.springframework.security.web.authentication.SavedRequestAwareAuthenticationSuccessHandler;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import org.springframework.security.web.savedrequest.HttpSessionRequestCache;
import org.tailrace.model.Internal;
import org.tailrace.office.Office;
import org.tailrace.store.Users;

/** Who may do what. Finance may note a dispute and otherwise only read, and nothing under {@code /operate}. An approver may also approve, and an admin set policies and users. */
@Configuration(proxyBeanMethods = false)
@EnableWebSecurity
public class Access {
    private static final String OPERATOR = Users.Role.OPERATOR.name();
    private static final String FINANCE = Users.Role.FINANCE.name();
    private static final String APPROVER = Users.Role.APPROVER.name();
    private static final String ADMIN = Users.Role.ADMIN.name();
    static final String SIGN_IN = "/sign-in";
    private static final String POLICY =
            "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; font-src 'self'; "
                    + "connect-src 'self'; form-action 'self'; frame-ancestors 'none'; base-uri 'none'";

    private final Office office;
    private final SignIns signIns;

    Access(Office office) {
        this.office = office;
        this.signIns = new SignIns(office);
    }

    /** Whose request this thread is serving. */
    public static Optional<Users.User> user() {
        Authentication current = SecurityContextHolder.getContext().getAuthentication();
        return current != null && current.getPrincipal() instanceof Users.User user
                ? Optional.of(user)
                : Optional.empty();
    }

    @Internal
    public static boolean is(Users.Role role) {
        return user().filter(user -> user.role() == role).isPresent();
    }

    /** These need no session, so an error page keeps its looks while the database is away. */
    @Bean
    @Order(1)
    SecurityFilterChain forAnyone(HttpSecurity http) {
        return stateless(http.securityMatcher("/health", "/assets/**"))
                .authorizeHttpRequests(rules -> rules.anyRequest().permitAll())
                .build();
    }

    @Bean
    @Order(2)
    SecurityFilterChain forApi(HttpSecurity http) {
        return stateless(http.securityMatcher("/api/**"))
                .authenticationManager(signIns::toApi)
                .exceptionHandling(refusals -> refusals.accessDeniedHandler(Denial.handler(office)))
                .httpBasic(basic -> basic.authenticationEntryPoint(Access::challenge))
                .authorizeHttpRequests(rules -> rules.requestMatchers("/api/status", "/api/impact")
                        .hasRole(OPERATOR)
                        .requestMatchers(Access::reads)
                        .hasAnyRole(FINANCE, OPERATOR, APPROVER, ADMIN)
                        .anyRequest()
                        .denyAll())
                .build();
    }

    @Bean
    @Order(3)
    SecurityFilterChain forPages(HttpSecurity http) {
        var toSignIn = new LoginUrlAuthenticationEntryPoint(SIGN_IN);
        toSignIn.setFavorRelativeUris(true);
        return guarded(http)
                .authenticationManager(signIns::toConsole)
                .addFilterBefore(new SessionCheck(office.staff()), CsrfFilter.class)
                .addFilterBefore(new UploadGate(Denial.handler(office)), CsrfFilter.class)
                .requestCache(cache -> cache.requestCache(pagesAskedFor()))
                .exceptionHandling(refusals ->
                        refusals.authenticationEntryPoint(toSignIn).accessDeniedHandler(Denial.handler(office)))
                .formLogin(form -> form.loginPage(SIGN_IN)
                        .successHandler(toPageAskedFor())
                        .failureHandler((request, response, failure) -> response.sendRedirect(SIGN_IN
                                + (failure instanceof SignIns.TooSoon soon
                                        ? "?wait=" + soon.seconds
                                        : "?failed=true"))))
                .logout(out -> out.logoutUrl("/sign-out").logoutSuccessHandler((request, response, session) -> {
                    if (session != null) {
                        office.as(session.getName()).staff().record("sign out");
                    }
                    response.sendRedirect(SIGN_IN + "?left=true");
                }))
                .authorizeHttpRequests(rules -> rules.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers(SIGN_IN)
                        .permitAll()
                        .requestMatchers("/approve", "/approve/*")
                        .hasRole(APPROVER)
                        .requestMatchers("/invoices/*/dispute")
                        .hasAnyRole(FINANCE, OPERATOR)
                        .requestMatchers("/notices/check")
                        .hasAnyRole(OPERATOR, APPROVER)
                        .requestMatchers("/admin", "/admin/**")
                        .hasRole(ADMIN)
                        .requestMatchers("/operate/audit")
                        .hasAnyRole(OPERATOR, ADMIN)
                        .requestMatchers("/operate/**")
                        .hasRole(OPERATOR)
                        .requestMatchers(Access::reads)
                        .hasAnyRole(FINANCE, OPERATOR, APPROVER, ADMIN)
                        .anyRequest()
                        .denyAll())
                .build();
    }

    private static HttpSecurity guarded(HttpSecurity http) {
        return http.headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(POLICY))
                .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN)));
    }

    /** No cookie is honoured here and nothing can be changed, so there is no request to forge. */
    private static HttpSecurity stateless(HttpSecurity http) {
        return guarded(http)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable);
    }

    private static boolean reads(HttpServletRequest request) {
        return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    }

    /** Signing in leads on to the page that was asked for, and never to an icon or a poll. */
    @SuppressWarnings("NullAway") // Null is the documented way to keep "?continue" out of the address.
    private static HttpSessionRequestCache pagesAskedFor() {
        var cache = new HttpSessionRequestCache();
        cache.setMatchingRequestParameterName(null);
        cache.setRequestMatcher(request -> reads(request)
                && String.valueOf(request.getHeader(HttpHeaders.ACCEPT)).contains(MediaType.TEXT_HTML_VALUE));
        return cache;
    }

    /** By its path alone, since behind a proxy the host that this server saw may not be the browser's. */
    private static SavedRequestAwareAuthenticationSuccessHandler toPageAskedFor() {
        var handler = new SavedRequestAwareAuthenticationSuccessHandler();
        handler.setRedirectStrategy(
                (request, response, url) -> response.sendRedirect(url.replaceFirst("^https?://[^/]*/*", "/")));
        return handler;
    }

    private static void challenge(
            HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        if (failure instanceof SignIns.TooSoon soon) {
            response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(soon.seconds));
            response.sendError(HttpStatus.TOO_MANY_REQUESTS.value());
        } else {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"Tailrace\", charset=\"UTF-8\"");
            response.sendError(HttpStatus.UNAUTHORIZED.value());
        }
    }
}
