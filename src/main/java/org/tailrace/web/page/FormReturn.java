package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.web.servlet.FlashMap;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.tailrace.web.request.FormMarks;

/** Leads a person whose form has failed back to it, with the cause and with what was typed. */
public final class FormReturn {
    private FormReturn() {}

    /** Gives false if no page of the console sent the form. */
    public static boolean leadBack(HttpServletRequest request, HttpServletResponse response, Exception thrown)
            throws IOException {
        String page = FormMarks.origin(request).orElse(null);
        if (page == null) {
            return false;
        }
        FlashMap messages = RequestContextUtils.getOutputFlashMap(request);
        messages.put("outcome", Outcome.failed(thrown));
        messages.put("typed", typed(request));
        RequestContextUtils.saveOutputFlashMap(page, request, response);
        response.sendRedirect(page);
        return true;
    }

    static Map<String, String> typed(HttpServletRequest request) {
        return request.getParameterMap().keySet().stream()
                .filter(name -> !name.matches("_.*|password.*"))
                .collect(Collectors.toMap(name -> name, request::getParameter));
    }
}
