package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.tailrace.office.Office;
import org.tailrace.store.Users;
import org.tailrace.web.access.Access;
import org.tailrace.web.request.Here;

/** What every template is given. None of it needs the database until it is used, so that the error page can always be shown. */
@ControllerAdvice
record CommonAttributes(Office office) {

    @ModelAttribute
    void describe(HttpServletRequest request, Model model) {
        Users.User user = Access.user().orElse(null);
        model.addAttribute("say", PageFormats.INSTANCE)
                .addAttribute("here", Here.of(request))
                .addAttribute("userName", user == null ? null : user.name())
                .addAttribute("office", new OfficeWords(office))
                .addAttribute("operator", Access.is(Users.Role.OPERATOR))
                .addAttribute("approver", Access.is(Users.Role.APPROVER))
                .addAttribute("admin", Access.is(Users.Role.ADMIN))
                // What a form that failed has left for this page stands.
                .mergeAttributes(Map.of("typed", Map.of()));
    }
}
