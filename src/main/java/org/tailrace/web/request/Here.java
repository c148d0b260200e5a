package org.tailrace.web.request;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.springframework.web.util.UriComponentsBuilder;

/** The address being shown. */
public record Here(String path, String query) {
    public static Here of(HttpServletRequest request) {
        return new Here(request.getRequestURI(), Objects.requireNonNullElse(request.getQueryString(), ""));
    }

    /** The same address, with one parameter changed. */
    public String with(String parameter, int value) {
        return UriComponentsBuilder.newInstance()
                .query(query)
                .replaceQueryParam(parameter, value)
                .build()
                .toUriString();
    }

    @Override
    public String toString() {
        return query.isEmpty() ? path : path + "?" + query;
    }
}
