package org.tailrace.web.page;

import jakarta.servlet.http.HttpSession;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.tailrace.approval.WaitingDraft;

/** The drafts that an approver has ticked, on any page. A tick is on the customer's document, so it outlives a fresh draft of that. */
final class Ticks {
    private final Set<List<Object>> ticked = ConcurrentHashMap.newKeySet();

    static Ticks of(HttpSession session) {
        if (session.getAttribute(Ticks.class.getName()) instanceof Ticks kept) {
            return kept;
        }
        Ticks none = new Ticks();
        session.setAttribute(Ticks.class.getName(), none);
        return none;
    }

    public boolean has(WaitingDraft draft) {
        return ticked.contains(keyOf(draft));
    }

    void set(WaitingDraft draft, boolean on) {
        if (on) {
            ticked.add(keyOf(draft));
        } else {
            ticked.remove(keyOf(draft));
        }
    }

    private static List<Object> keyOf(WaitingDraft draft) {
        return List.of(
                draft.head().billMonth(), draft.head().account(), draft.head().type());
    }
}
