package org.tailrace.tariff;

import java.util.List;
import org.tailrace.model.LossDue;

/** What earlier runs left for an account: the losses that they fixed, oldest first, and their summaries. */
public record Past(List<LossDue> losses, Summaries summaries) {
    public static final Past NONE = new Past(List.of(), Summaries.NONE);
}
