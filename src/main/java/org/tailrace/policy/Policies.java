package org.tailrace.policy;

import java.util.Map;
import java.util.TreeMap;
import org.tailrace.store.Store;

/** The office's rules as the store keeps them. Every change goes into the audit record. */
public record Policies(Store store) {
    public Policy current() {
        Map<String, String> values = new TreeMap<>();
        store.sql("select * from policy").query(row -> {
            values.put(row.getString("name"), row.getString("value"));
        });
        return new Policy(values);
    }

    /** Gives the value that it had. */
    public String set(Policy.Rule rule, String value, String who) {
        return store.inTransaction(() -> {
            String before = current().get(rule);
            set(rule.id(), before, value, who);
            return before;
        });
    }

    void set(String name, String before, String value, String who) {
        store.sql("insert into policy values (?, ?) on conflict (name) do update set value = excluded.value")
                .params(name, value)
                .update();
        store.audit().record(who, "policy " + name + " " + value + " (was " + before + ")");
    }
}
