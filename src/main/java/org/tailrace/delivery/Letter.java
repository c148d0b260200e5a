package org.tailrace.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.mail.javamail.MimeMessageHelper;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.InvoiceLine;
import org.tailrace.report.Csv;
import org.tailrace.report.bill.CoverNote;
import org.tailrace.report.pdf.Attachment;
import org.tailrace.report.pdf.Stationery;

/** What one message says and carries. {@code files} are PDF or CSV, by their names. */
public record Letter(Stationery stationery, String subject, String body, Map<String, byte[]> files) {

    /** A document's PDF, its lines with their working, and the hours that are inside the PDF. */
    static Letter of(Bill bill, byte[] pdf, Stationery stationery) throws IOException {
        String number = bill.invoice().number();
        CoverNote note = new CoverNote(stationery, bill.invoice());
        Map<String, byte[]> files = new LinkedHashMap<>(Map.of(number + ".pdf", pdf));
        files.put(number + "-lines.csv", lines(bill));
        files.putAll(Attachment.inside(pdf));
        return new Letter(stationery, note.subject(), note.body(), files);
    }

    void writeInto(MimeMessage message, MailSettings settings, List<InternetAddress> to)
            throws MessagingException, IOException {
        MimeMessageHelper mail = new MimeMessageHelper(message, MimeMessageHelper.MULTIPART_MODE_MIXED, UTF_8.name());
        mail.setFrom(settings.sender().getAddress(), stationery.name().replaceAll("\\p{Cc}+", " "));
        mail.setTo(to.toArray(InternetAddress[]::new));
        // On one line, whatever the names in it hold.
        mail.setSubject(subject.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip());
        mail.setText(body);
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            boolean pdf = file.getKey().endsWith(".pdf");
            byte[] bytes = pdf || !settings.csvBom()
                    ? file.getValue()
                    : (Csv.BOM + new String(file.getValue(), UTF_8)).getBytes(UTF_8);
            mail.addAttachment(
                    file.getKey(), new ByteArrayResource(bytes), pdf ? "application/pdf" : "text/csv; charset=UTF-8");
        }
    }

    private static byte[] lines(Bill bill) {
        StringBuilder text = new StringBuilder();
        Csv csv = new Csv(
                text,
                "invoice,line,service_month,corrects_invoice,contract,schedule,section,charge,item,quantity,unit,rate,amount,formula"
                        .split(","));
        int number = 0;
        for (InvoiceLine line : bill.lines()) {
            Charge charge = line.charge();
            csv.row(
                    bill.invoice().number(),
                    ++number,
                    line.serviceMonth(),
                    line.correctsInvoice(),
                    charge.contract(),
                    charge.schedule(),
                    charge.type().section(),
                    charge.type().name(),
                    charge.item(),
                    charge.quantity(),
                    charge.unit(),
                    charge.rate(),
                    charge.amount(),
                    charge.working().formula());
        }
        return text.toString().getBytes(UTF_8);
    }
}
