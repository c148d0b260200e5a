package org.tailrace.report;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Internal;

/** An object for a JSON document, whose members keep their order. Other systems read them, so none is ever renamed. */
@Internal
public record JsonObject(@JsonValue Map<String, @Nullable Object> members) {
    public static JsonObject of(String name, @Nullable Object value) {
        return new JsonObject(new LinkedHashMap<>()).with(name, value);
    }

    public JsonObject with(String name, @Nullable Object value) {
        members.put(name, value);
        return this;
    }
}
