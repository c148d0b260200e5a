package org.tailrace.report.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Customer;
import org.tailrace.model.Invoice;
import org.tailrace.model.Packaged;
import org.tailrace.model.Provider;
import org.tailrace.model.Refusal;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.report.bill.SampleBills;

class TemplatesTest {
    @TempDir
    Path folder;

    private static byte[] print(Templates templates, Provider provider, String name) {
        Customer customer = new Customer("A", name, "", "", "40-1187");
        return new BillPrinter(templates, false)
                .print(SampleBills.of(
                        "N-1", Invoice.Type.REGULAR, provider, customer, List.of(SampleBills.line("", 1000))));
    }

    private String text(Provider provider, String name) {
        return Printed.read(print(Templates.read(folder), provider, name)).text();
    }

    @Test
    void aProvidersKeysStandOverTheCommonOnesAndThoseOverTheDefaults() throws IOException {
        Files.writeString(folder.resolve("bill.properties"), "remittance = Any bank\npaper = A4");
        Files.writeString(
                folder.resolve("swpa.properties"),
                "\uFEFFname = Rivière Power\r\nremittance = First Bank\\n{customer}, {account}\r\n");
        assertThat(text(Provider.SWPA, "$1 {due}"))
                .contains("Rivière Power", "First Bank\n$1 {due}, 40-1187", "Payment is due by August 25, 2021");
        assertThat(text(Provider.UGP, "A")).contains("Upper Great Plains Region", "Any bank");
    }

    @Test
    void theLogoTravelsWithTheTemplatesAndIsScaledForPrint() throws IOException {
        Files.writeString(folder.resolve("swpa.properties"), "name = River Power\nlogo = mark.png");
        ImageIO.write(
                new BufferedImage(900, 900, BufferedImage.TYPE_INT_ARGB),
                "png",
                folder.resolve("mark.png").toFile());
        Files.writeString(folder.resolve("notes.txt"), "Not a template");
        Map<String, byte[]> stored = Templates.read(folder).files();
        Files.delete(folder.resolve("mark.png"));

        assertThat(stored).doesNotContainKey("notes.txt");
        byte[] pdf = print(new Templates(stored), Provider.SWPA, "A");
        assertThat(print(new Templates(stored), Provider.SWPA, "A")).isEqualTo(pdf);
        try (PDDocument document = Loader.loadPDF(pdf)) {
            PDResources resources = document.getPage(0).getResources();
            var logo = (PDImageXObject)
                    resources.getXObject(resources.getXObjectNames().iterator().next());
            assertThat(logo.getWidth()).isEqualTo(192);
            assertThat(logo.getImage().getRGB(5, 5))
                    .as("transparent becomes white")
                    .isEqualTo(-1);
        }
    }

    @Test
    void aFallbackFontSetsWhatRobotoLacks() throws IOException {
        assertThat(text(Provider.SWPA, "A → B")).contains("A [U+2192] B");
        Files.write(
                folder.resolve("more.ttf"),
                Packaged.bytes("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"));
        Files.writeString(folder.resolve("bill.properties"), "fallback_font = more.ttf");
        assertThat(text(Provider.SWPA, "A → B")).contains("A → B");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bill.properties     | remitance = x                   | bill.properties, key remitance: there is no such key. Did you mean remittance
            bill.properties     | terms = by {date}               | key terms: {date} is unknown. Use one of {number}
            bill.properties     | color = blue                    | key color: expected a color such as #17496b
            bill.properties     | paper = legal                   | key paper: expected letter or a4
            bill.properties     | logo = ../logo.png              | key logo: the templates folder has no file ../logo.png
            bill.properties     | logo = bill.properties          | key logo: bill.properties cannot be read
            bill.properties     | fallback_font = bill.properties | key fallback_font: bill.properties cannot be read
            bill.properties     | terms = C:\\users               | bill.properties has a backslash
            bill.properties     | terms = Façade                  | bill.properties is not UTF-8
            wacm.properties     | office = Billing                | wacm.properties gives the letterhead no name
            swap.properties     | name = x                        | swap.properties is not a template. Rename it
            swpa.properties.txt | name = x                        | swpa.properties.txt is not a template
            """)
    void faultsAreRefusedWithTheirCure(String file, String content, String message) throws IOException {
        Files.writeString(folder.resolve(file), content, StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> Templates.read(folder))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMissingFolderIsRefused() {
        assertThatThrownBy(() -> Templates.read(folder.resolve("absent")))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("no templates folder");
    }
}
