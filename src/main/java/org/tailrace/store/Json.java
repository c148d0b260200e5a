package org.tailrace.store;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import org.tailrace.model.MonthRange;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Records as the store keeps them. Their component names are part of its format. */
public final class Json {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .addModule(new SimpleModule().addKeyDeserializer(YearMonth.class, new KeyDeserializer() {
                // A month's bills hold a quarter of a million of these keys.
                @Override
                public Object deserializeKey(String key, DeserializationContext context) {
                    return MonthRange.month(key);
                }
            }))
            .build();

    private Json() {}

    public static String text(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    public static byte[] bytes(Object value) {
        return MAPPER.writeValueAsBytes(value);
    }

    public static <T> T read(String json, Class<T> type) {
        return MAPPER.readValue(json, type);
    }

    public static <T> T read(byte[] json, Class<T> type) {
        return MAPPER.readValue(json, type);
    }

    static Map<String, String> readMap(String json) {
        return MAPPER.readValue(
                json, MAPPER.getTypeFactory().constructMapType(HashMap.class, String.class, String.class));
    }
}
