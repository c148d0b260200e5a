package org.tailrace.intake.urdb;

import static java.math.BigDecimal.ZERO;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tailrace.model.Decimals;
import org.tailrace.model.Failure;
import org.tailrace.model.Refusal;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** One record, and what is said of it. Each field must be read, so that none is dropped in silence. */
final class UrdbRecord {

    private static final int LONGEST = 4 << 20;
    private static final BigDecimal LIMIT = BigDecimal.TEN.pow(12);
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final JsonNode fields;
    private final Set<String> unread;
    final Set<String> refusals = new LinkedHashSet<>();
    final Set<String> warnings = new LinkedHashSet<>();

    private UrdbRecord(JsonNode fields) {
        this.fields = fields;
        this.unread = new LinkedHashSet<>(fields.propertyNames());
    }

    static UrdbRecord read(Path file) {
        JsonNode root;
        try (InputStream bytes = Files.newInputStream(file)) {
            root = JSON.readTree(bytes.readNBytes(LONGEST));
        } catch (IOException e) {
            throw new Refusal("Cannot read " + file + ": " + Failure.describe(e) + ".");
        } catch (JacksonException e) {
            throw new Refusal(file
                    + (e.getLocation() == null ? "" : " line " + e.getLocation().getLineNr())
                    + " is not one record as JSON, of at most 4 MB: " + e.getOriginalMessage());
        }
        JsonNode items = root.has("items") ? root.get("items") : root;
        JsonNode only = items.isArray() && items.size() == 1 ? items.get(0) : items;
        if (!only.isObject()) {
            throw new Refusal(file + " holds " + Decimals.count(items.isArray() ? items.size() : 0, "record")
                    + ". Give one, as the API does for getpage=LABEL and detail=full.");
        }
        return new UrdbRecord(only);
    }

    /** A copy for reading what is left out, whose refusals and warnings are not this record's. */
    UrdbRecord apart() {
        return new UrdbRecord(fields);
    }

    /** A missing node if it is absent or null. */
    JsonNode get(String field) {
        unread.remove(field);
        return fields.hasNonNull(field) ? fields.get(field) : JSON.missingNode();
    }

    /** On one line, and empty if it is absent. */
    String text(String field) {
        JsonNode value = get(field);
        return (value.isString()
                        ? value.asString()
                        : value.isMissingNode() || (value.isContainer() && value.isEmpty()) ? "" : value.toString())
                .replaceAll("[\\p{C}\\p{Z}]+", " ")
                .strip();
    }

    /** 0 if it is absent. */
    BigDecimal number(String field) {
        return number(get(field), field);
    }

    BigDecimal number(JsonNode value, String field) {
        if (value.isMissingNode() || value.isNull()) {
            return ZERO;
        }
        if (!value.isNumber()
                || value.decimalValue().abs().compareTo(LIMIT) > 0
                || value.decimalValue().scale() > 400) {
            refusals.add(field + " must be a number below a trillion.");
            return ZERO;
        }
        return value.decimalValue().setScale(12, RoundingMode.HALF_UP);
    }

    /** Whether it is there and holds anything but zeros. */
    boolean has(String field) {
        return says(get(field));
    }

    private static boolean says(JsonNode value) {
        return value.isContainer()
                ? value.values().stream().anyMatch(UrdbRecord::says)
                : value.isNumber()
                        ? value.decimalValue().signum() != 0
                        : value.isBoolean()
                                ? value.asBoolean()
                                : value.isString() && !value.asString().isBlank();
    }

    /** A list of so many; empty, and refused, if it is anything else. */
    List<JsonNode> list(JsonNode value, int size, String field) {
        if (!value.isArray() || value.size() != size) {
            refusals.add(field + (value.isMissingNode() ? " is missing." : " must have " + size + " values."));
            return List.of();
        }
        return List.copyOf(value.values());
    }

    List<String> unread() {
        return List.copyOf(unread);
    }
}
