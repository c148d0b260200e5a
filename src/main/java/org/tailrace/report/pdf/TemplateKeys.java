package org.tailrace.report.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.model.Biller;
import org.tailrace.model.DefinedProvider;
import org.tailrace.model.Invoice;
import org.tailrace.model.Packaged;
import org.tailrace.model.Provider;
import org.tailrace.model.Refusal;
import org.tailrace.model.Spelling;

/** One provider's keys: those of its own file, over the common file's, over the packaged defaults. */
final class TemplateKeys {
    static final String LOGO = "logo";
    static final String FALLBACK_FONT = "fallback_font";

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*)}");
    private static final List<String> PLACEHOLDERS =
            List.of("number", "customer", "account", "month", "issued", "due", "total", "document", "provider");
    private static final Map<String, String> DEFAULTS = parse(Templates.COMMON, Templates.packaged(Templates.COMMON));

    private record Setting(String value, String file) {}

    private final Map<String, Setting> settings = new HashMap<>();
    private final Biller provider;

    TemplateKeys(Templates templates, Biller provider, String name) {
        this.provider = provider;
        DEFAULTS.forEach((key, value) -> settings.put(key, new Setting(value, Templates.COMMON)));
        read(templates, Templates.COMMON);
        if (provider instanceof DefinedProvider) {
            settings.put("name", new Setting(name.isEmpty() ? provider.id() : name, Templates.fileOf(provider)));
        }
        read(templates, Templates.fileOf(provider));
    }

    private void read(Templates templates, String file) {
        parse(file, templates.files().getOrDefault(file, new byte[0])).forEach((key, value) -> set(file, key, value));
    }

    static List<String> filesNamedIn(String file, byte[] bytes) {
        Map<String, String> values = parse(file, bytes);
        return Stream.of(LOGO, FALLBACK_FONT)
                .flatMap(key -> Stream.ofNullable(values.get(key)))
                .toList();
    }

    String get(String key) {
        return requireNonNull(settings.get(key), key).value();
    }

    /** Whether a key says nothing, or only what the packaged files say. */
    boolean isUnset(String key) {
        String file = Templates.fileOf(provider);
        Map<String, String> packaged = provider instanceof Provider ? parse(file, Templates.packaged(file)) : Map.of();
        return get(key).isEmpty() || get(key).equals(packaged.getOrDefault(key, DEFAULTS.get(key)));
    }

    /** A key's wording, with an invoice's particulars in place. */
    String wording(String key, Invoice invoice) {
        return PLACEHOLDER
                .matcher(get(key))
                .replaceAll(found -> Matcher.quoteReplacement(particular(found.group(1), invoice)));
    }

    /** Names the file that set the key. */
    Refusal refuse(String key, String fault) {
        return new Refusal("Template " + requireNonNull(settings.get(key)).file() + ", key " + key + ": " + fault);
    }

    private String particular(String name, Invoice invoice) {
        return switch (name) {
            case "number" -> invoice.number();
            case "customer" -> invoice.customer().name();
            case "account" -> invoice.customer().account();
            case "total" -> PrintFormats.dollars(invoice.total());
            case "document" -> PrintFormats.title(invoice);
            case "provider" -> get("name");
            case "month" -> PrintFormats.month(invoice.billMonth());
            case "issued" -> PrintFormats.date(invoice.issued());
            default -> invoice.due() == null ? "" : PrintFormats.date(invoice.due());
        };
    }

    private void set(String file, String key, String value) {
        settings.put(key, new Setting(value, file));
        if (!DEFAULTS.containsKey(key)) {
            throw refuse(
                    key,
                    "there is no such key." + Spelling.suggest(key, DEFAULTS.keySet()) + " The keys are "
                            + String.join(", ", DEFAULTS.keySet()) + ". Within a value, write \\n for a new line.");
        }
        for (Matcher found = PLACEHOLDER.matcher(value); found.find(); ) {
            if (!PLACEHOLDERS.contains(found.group(1))) {
                throw refuse(
                        key, found.group() + " is unknown. Use one of {" + String.join("}, {", PLACEHOLDERS) + "}.");
            }
        }
    }

    private static Map<String, String> parse(String file, byte[] bytes) {
        try {
            return Packaged.parse(
                    UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString().replace("\uFEFF", ""));
        } catch (CharacterCodingException e) {
            throw new Refusal("Template " + file + " is not UTF-8 text. Save it again as UTF-8.");
        } catch (IllegalArgumentException e) {
            throw new Refusal(
                    "Template " + file + " has a backslash that starts no escape. Write \\\\ for a backslash.");
        }
    }
}
