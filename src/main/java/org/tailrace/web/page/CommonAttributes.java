package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.util.UriComponentsBuilder;
import org.tailrace.office.Office;
import org.tailrace.store.Users;
import org.tailrace.web.access.Access;

/** What every template is given. None of it needs the database until it is used, so that the error page can always be shown. */
@ControllerAdvice
record CommonAttributes(Office office) {

    /** The address being shown. */
    record Here(String path, String query) {
        /** The same search, at another page. */
        public String page(int number) {
            return UriComponentsBuilder.newInstance()
                    .query(query)
                    .replaceQueryParam("page", number)
                    .build()
                    .toUriString();
        }
    }

    @ModelAttribute
    void describe(HttpServletRequest request, Model model) {
        Users.User user = Access.user().orElse(null);
        model.addAttribute("say", PageFormats.INSTANCE)
                .addAttribute(
                        "here",
                        new Here(request.getRequestURI(), Objects.requireNonNullElse(request.getQueryString(), "")))
                .addAttribute("userName", user == null ? null : user.name())
                .addAttribute("office", new OfficeWords(office))
                .addAttribute("operator", Access.is(Users.Role.OPERATOR))
                .addAttribute("approver", Access.is(Users.Role.APPROVER));
    }
}
