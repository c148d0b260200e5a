package org.tailrace.web.page;

import java.security.Principal;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.model.Biller;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.office.Staff;
import org.tailrace.policy.FirstNumbers;
import org.tailrace.policy.Policy;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Users;
import org.tailrace.web.access.Passwords;
import org.tailrace.web.request.Lists;

/** The office's policies and users. Each form does what its command does. */
@Controller
@RequestMapping("/admin")
record AdminPages(Office office) {
    /** {@code choices} is empty if it takes other values too. */
    record Setting(String name, String value, String meaning, List<String> choices) {}

    @GetMapping
    String admin(Lists lists, Model model) {
        Policy policy = office.policies().current();
        List<Users.User> users = office.staff().all();
        model.addAttribute(
                        "settings",
                        Stream.concat(
                                        Stream.of(Policy.Rule.values())
                                                .map(rule -> new Setting(
                                                        rule.id(),
                                                        policy.get(rule),
                                                        rule.meaning() + " It takes " + rule.expected() + ".",
                                                        rule.choices())),
                                        office.firstNumbers().all().entrySet().stream()
                                                .map(each -> new Setting(
                                                        each.getKey(),
                                                        each.getValue(),
                                                        FirstNumbers.MEANING,
                                                        List.of())))
                                .toList())
                .addAttribute(
                        "roles",
                        Stream.of(Users.Role.values()).map(Users.Role::id).toList())
                .addAttribute("names", users.stream().map(Users.User::name).toList())
                .addAttribute(
                        "users",
                        lists.of(Listing.of("", users)
                                .text("user", Users.User::name)
                                .text("role", user -> user.role().id())
                                .text("password_set", Users.User::changedAt)));
        return "admin";
    }

    @PostMapping("/policy")
    String set(@RequestParam String policy, @RequestParam String value, Principal user, RedirectAttributes next) {
        if (policy.startsWith(FirstNumbers.POLICY)) {
            Biller provider = office.firstNumbers().providerOf(policy);
            return done(
                    "The first document of " + provider.id() + " will be "
                            + office.firstNumbers().set(provider, value, user.getName()) + ".",
                    next);
        }
        Policy.Rule rule = Policy.Rule.named(policy);
        String now = rule.checked(value);
        office.clock().dates().ofPolicy(rule, now).ifPresent(doubt -> {
            throw new Refusal(doubt + " Nothing was changed.");
        });
        String before = office.policies().set(rule, now, user.getName());
        return done(
                policy + " is now " + now + (before.equals(now) ? ", as it was." : ". It was " + before + "."), next);
    }

    @PostMapping("/add-user")
    String add(
            @RequestParam String name,
            @RequestParam String role,
            @RequestParam String password,
            @RequestParam String passwordAgain,
            Principal user,
            RedirectAttributes next) {
        Users.Role chosen =
                Users.Role.named(role).orElseThrow(() -> new Refusal("Choose a role. Nothing was changed."));
        return done(
                "Added " + office.as(user.getName()).staff().add(name, chosen, any -> hash(password, passwordAgain))
                        + " as " + chosen.id() + ".",
                next);
    }

    @PostMapping("/password")
    String password(
            @RequestParam String whose,
            @RequestParam String password,
            @RequestParam String passwordAgain,
            Principal user,
            RedirectAttributes next) {
        return done(
                "Changed the password of "
                        + office.as(user.getName()).staff().changePassword(whose, any -> hash(password, passwordAgain))
                        + ", whose sessions have ended.",
                next);
    }

    /** So that the console always keeps an admin. */
    @PostMapping("/remove-user")
    String remove(@RequestParam String removed, Principal user, RedirectAttributes next) {
        if (Staff.nameOf(removed).equals(user.getName())) {
            throw new Refusal("You cannot remove yourself. Another admin can. Nothing was changed.");
        }
        return done(
                "Removed " + office.as(user.getName()).staff().remove(removed) + ", whose sessions have ended.", next);
    }

    private static String hash(String password, String again) {
        if (!password.equals(again)) {
            throw new Refusal("The two passwords differ. Nothing was changed.");
        }
        return Passwords.hash(password);
    }

    private static String done(String headline, RedirectAttributes next) {
        return Outcome.done(headline, List.of()).on("/admin", next);
    }
}
