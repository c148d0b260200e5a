package org.tailrace.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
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

/** The mail of one document: its PDF, its lines with their working, and the hours that are inside the PDF. */
@SuppressWarnings("ArrayRecordComponent") // Carried, never compared.
record Letter(Bill bill, byte[] pdf, Stationery stationery) {

    private static final String CSV = "text/csv; charset=UTF-8";

    void writeInto(MimeMessage message, InternetAddress from, List<InternetAddress> to)
            throws MessagingException, IOException {
        String number = bill.invoice().number();
        CoverNote note = new CoverNote(stationery, bill.invoice());
        MimeMessageHelper mail = new MimeMessageHelper(message, MimeMessageHelper.MULTIPART_MODE_MIXED, UTF_8.name());
        mail.setFrom(from.getAddress(), stationery.name().replaceAll("\\p{Cc}+", " "));
        mail.setTo(to.toArray(InternetAddress[]::new));
        mail.setSubject(note.subject());
        mail.setText(note.body());
        mail.addAttachment(number + ".pdf", new ByteArrayResource(pdf), "application/pdf");
        mail.addAttachment(number + "-lines.csv", new ByteArrayResource(lines()), CSV);
        for (Map.Entry<String, byte[]> file : Attachment.inside(pdf).entrySet()) {
            mail.addAttachment(file.getKey(), new ByteArrayResource(file.getValue()), CSV);
        }
    }

    private byte[] lines() {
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
