package org.tailrace.report.pdf;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Biller;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.Provider;
import org.tailrace.model.Refusal;

/** What a provider's documents are printed on: its paper, color, fonts, letterhead and wording. */
public final class Stationery {
    private static final Pattern COLOR = Pattern.compile("#\\p{XDigit}{6}");

    final TemplateKeys settings;
    final float width;
    final float height;

    @Internal
    public final int accent;

    final Fonts fonts;
    final @Nullable Logo logo;

    private Stationery(Templates templates, Biller provider, String name) {
        settings = new TemplateKeys(templates, provider, name);
        if (settings.get("name").isEmpty()) {
            throw new Refusal("Template " + Templates.fileOf(provider)
                    + " gives the letterhead no name. Add a line such as: name = Example Power");
        }
        String paper = settings.get("paper").toLowerCase(Locale.ROOT);
        if (!paper.equals("letter") && !paper.equals("a4")) {
            throw settings.refuse("paper", "expected letter or a4, but found \"" + paper + "\".");
        }
        width = paper.equals("a4") ? 595 : 612;
        height = paper.equals("a4") ? 842 : 792;
        String color = settings.get("color");
        if (!COLOR.matcher(color).matches()) {
            throw settings.refuse("color", "expected a color such as #17496b, but found \"" + color + "\".");
        }
        accent = Integer.parseInt(color.substring(1), 16);
        logo = attached(templates, settings, TemplateKeys.LOGO, "an RGB PNG or JPEG picture", Logo::read);
        fonts = new Fonts(attached(
                templates,
                settings,
                TemplateKeys.FALLBACK_FONT,
                "a TrueType font that allows embedding",
                Typeface::parse));
    }

    /** Decodes the logo and the font, so keep the result. It is thread-safe. */
    public static Stationery of(Templates templates, Provider provider) {
        return of(templates, provider, "");
    }

    /** A defined provider has the name that its definition gives, unless its own template gives another. */
    @Internal
    public static Stationery of(Templates templates, Biller provider, String name) {
        return new Stationery(templates, provider, name);
    }

    /** The provider's name, as its letterhead gives it. */
    public String name() {
        return settings.get("name");
    }

    /** Whether the office has put nothing of its own in the letterhead. */
    @Internal
    public boolean hasPlaceholderLetterhead() {
        return Stream.of("name", "office", "address", TemplateKeys.LOGO).allMatch(settings::isUnset);
    }

    /** The packaged wording names no account. */
    @Internal
    public boolean lacksRemittance() {
        return settings.isUnset("remittance");
    }

    /** A template key's wording, with an invoice's particulars in place. */
    @Internal
    public String wording(String key, Invoice invoice) {
        return settings.wording(key, invoice);
    }

    /** The wording of a key that is about no one invoice. */
    @Internal
    public String wording(String key) {
        return settings.get(key);
    }

    /** The accent color thinned with white, for backgrounds: 0 is white, and 1 the color itself. */
    @Internal
    public int tint(float strength) {
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            rgb |= Math.round(255 - (255 - (accent >> shift & 255)) * strength) << shift;
        }
        return rgb;
    }

    private static <T> @Nullable T attached(
            Templates templates, TemplateKeys settings, String key, String kind, Function<byte[], Optional<T>> reader) {
        String file = settings.get(key);
        if (file.isEmpty()) {
            return null;
        }
        byte[] bytes = templates.files().get(file);
        if (bytes == null) {
            throw settings.refuse(
                    key,
                    "the templates folder has no file " + file + ". Put it there, and give its name without a path.");
        }
        return reader.apply(bytes)
                .orElseThrow(() -> settings.refuse(key, file + " cannot be read. Replace it with " + kind + "."));
    }
}
