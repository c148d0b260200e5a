package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.tailrace.office.Office;
import org.tailrace.office.Staff;
import org.tailrace.web.access.Access;

/** Puts each download and each refused form into the audit record. What is done records itself. */
public record AuditRows(Office office) implements HandlerInterceptor {
    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception thrown) {
        String file = response.getHeader(HttpHeaders.CONTENT_DISPOSITION);
        if (file != null && thrown == null && request.getMethod().equals("GET")) {
            signedIn()
                    .ifPresent(staff -> staff.record(
                            "download " + ContentDisposition.parse(file).getFilename()));
        }
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView page) {
        Object outcome = RequestContextUtils.getOutputFlashMap(request)
                .getOrDefault("outcome", page == null ? null : page.getModel().get("outcome"));
        if (outcome instanceof Outcome said && said.tone().equals("bad")) {
            refused(request, said.headline());
        }
    }

    /** Only of a form, since an address that is refused has asked for no change. */
    public void refused(HttpServletRequest request, String why) {
        if (request.getMethod().equals("POST")) {
            String path = request.getRequestURI();
            signedIn().ifPresent(staff -> staff.recordRefusal(path.equals("/operate/inputs") ? "upload" : path, why));
        }
    }

    private Optional<Staff> signedIn() {
        return Access.user().map(user -> office.as(user.name()).staff());
    }
}
