package org.tailrace.web.request;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.DigestUtils;
import org.springframework.web.servlet.FlashMap;
import org.springframework.web.servlet.FlashMapManager;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.servlet.support.SessionFlashMapManager;

/** A form that is sent again, as by a double click, does nothing and gets the first one's answer. */
public final class RepeatedForms implements HandlerInterceptor {
    private static final String SENT = RepeatedForms.class.getName();
    /** After that, a person who sends the same form means it. */
    private static final Duration REMEMBERED = Duration.ofSeconds(10);

    /** {@code page} is null if the answer led nowhere, which means that nothing was done. */
    private record Answer(@Nullable String page, Map<String, Object> messages, Instant at) {}

    private record Sending(CompletableFuture<Answer> answer) {}

    private final Map<String, CompletableFuture<Answer>> answers = new ConcurrentHashMap<>();

    /** Of two answers to one form only the later is opened, and the other's message must not wait for the next page. */
    public static FlashMapManager latestMessageOnly() {
        return new SessionFlashMapManager() {
            @Override
            protected void updateFlashMaps(
                    List<FlashMap> messages, HttpServletRequest request, HttpServletResponse response) {
                Map<String, FlashMap> byPage = new LinkedHashMap<>();
                messages.forEach(message -> byPage.put(String.valueOf(message.getTargetRequestPath()), message));
                super.updateFlashMaps(new CopyOnWriteArrayList<>(byPage.values()), request, response);
            }
        };
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException, ServletException {
        if (request.getDispatcherType() != DispatcherType.REQUEST
                || !request.getMethod().equals("POST")
                || request.getRequestURI().startsWith("/api/")
                || request.getParameter(FormMarks.ONCE) == null) {
            return true;
        }
        answers.values()
                .removeIf(old -> old.isDone() && old.join().at.plus(REMEMBERED).isBefore(Instant.now()));
        CompletableFuture<Answer> own = new CompletableFuture<>();
        Answer first = Optional.ofNullable(answers.putIfAbsent(identityOf(request), own))
                .map(CompletableFuture::join)
                .orElse(null);
        if (first == null || first.page == null) {
            request.setAttribute(SENT, new Sending(own));
            return true;
        }
        RequestContextUtils.getOutputFlashMap(request).putAll(first.messages);
        RequestContextUtils.saveOutputFlashMap(first.page, request, response);
        response.sendRedirect(first.page);
        return false;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception thrown) {
        if (request.getAttribute(SENT) instanceof Sending sent) {
            sent.answer.complete(new Answer(
                    response.getHeader(HttpHeaders.LOCATION),
                    new HashMap<>(RequestContextUtils.getOutputFlashMap(request)),
                    Instant.now()));
        }
    }

    private static String identityOf(HttpServletRequest request) throws IOException, ServletException {
        List<Object> parts = new ArrayList<>(List.of(request.getSession().getId(), request.getRequestURI()));
        request.getParameterMap().forEach((name, values) -> parts.add(name + List.of(values)));
        if (String.valueOf(request.getContentType()).startsWith(MediaType.MULTIPART_FORM_DATA_VALUE)) {
            for (Part part : request.getParts()) {
                try (InputStream bytes = part.getInputStream()) {
                    parts.add(part.getSubmittedFileName() + DigestUtils.md5DigestAsHex(bytes));
                }
            }
        }
        return FormMarks.digest(parts);
    }
}
