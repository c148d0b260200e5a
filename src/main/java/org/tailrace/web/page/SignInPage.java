package org.tailrace.web.page;

import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.office.Office;
import org.tailrace.web.access.Access;

/** The sign-in form. {@link Access} checks what is typed into it. */
@Controller
record SignInPage(Office office) {

    @GetMapping("/sign-in")
    String form(
            @RequestParam(defaultValue = "false") boolean failed,
            @RequestParam(defaultValue = "false") boolean left,
            @RequestParam(defaultValue = "0") int wait,
            Model model) {
        if (Access.user().isPresent()) {
            return "redirect:/";
        }
        model.addAllAttributes(Map.of(
                "failed",
                failed,
                "left",
                left,
                "wait",
                wait,
                "nobody",
                office.staff().all().isEmpty()));
        return "sign-in";
    }
}
