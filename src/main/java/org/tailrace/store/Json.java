package org.tailrace.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.tailrace.model.Biller;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Provider;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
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
            .addModule(new SimpleModule()
                    .addSerializer(Biller.class, new ValueSerializer<>() {
                        @Override
                        public void serialize(Biller biller, JsonGenerator json, SerializationContext context) {
                            json.writeString(biller instanceof Provider builtIn ? builtIn.name() : biller.id());
                        }
                    })
                    .addDeserializer(Biller.class, new ValueDeserializer<>() {
                        @Override
                        public Biller deserialize(JsonParser json, DeserializationContext context) {
                            String name = json.getString();
                            return name.equals(name.toLowerCase(Locale.ROOT))
                                    ? Biller.of(name)
                                    : Provider.valueOf(name);
                        }
                    }))
            .addMixIn(Invoice.class, StoredInvoice.class)
            .build();

    /** A provider is stored as the first release's enum was: under that key, and a built-in one by its constant. */
    private interface StoredInvoice {
        @JsonProperty("provider")
        Biller biller();
    }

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
