package org.tailrace.web.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.RequestDataValueProcessor;
import org.tailrace.model.Sha256;

/** Adds two hidden fields to each form that changes something: which showing of the form it is, and on which page. A script may leave them out. */
public record FormMarks(RequestDataValueProcessor security) implements RequestDataValueProcessor {
    static final String ONCE = "_once";
    private static final String FROM = "_from";

    /** Stands for some texts in a form, so that a change to any shows. */
    public static String digest(List<?> texts) {
        return Sha256.of(
                texts.stream().map(text -> text + "\0").collect(joining()).getBytes(UTF_8));
    }

    /** The page of the console from which a person sent this form. */
    public static Optional<String> origin(HttpServletRequest request) {
        return Optional.of(request)
                .filter(sent -> sent.getMethod().equals("POST") || sent.getDispatcherType() == DispatcherType.ERROR)
                .map(sent -> sent.getParameter(FROM))
                .filter(path -> path.matches("/(?!/)[-\\w./?&=%+:,*~@]*"));
    }

    @Override
    public Map<String, String> getExtraHiddenFields(HttpServletRequest request) {
        Map<String, String> fields =
                new LinkedHashMap<>(Objects.requireNonNullElse(security.getExtraHiddenFields(request), Map.of()));
        if (!fields.isEmpty()) {
            fields.put(ONCE, UUID.randomUUID().toString());
            // A page that answers a form has no address of its own to go back to.
            (request.getMethod().equals("GET") ? Optional.of(Here.of(request).toString()) : origin(request))
                    .ifPresent(page -> fields.put(FROM, page));
        }
        return fields;
    }

    @Override
    public String processAction(HttpServletRequest request, String action, String method) {
        return security.processAction(request, action, method);
    }

    @Override
    public String processFormFieldValue(HttpServletRequest request, @Nullable String name, String value, String type) {
        return value;
    }

    @Override
    public String processUrl(HttpServletRequest request, String url) {
        return url;
    }
}
