package org.tailrace.delivery;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.angus.mail.util.CRLFOutputStream;
import org.tailrace.model.Failure;
import org.tailrace.report.OutputFolder;
import org.tailrace.report.Superseded;

/** Writes each message as an {@code .eml} file, for a person to send. */
record FolderOutbox(Path folder) implements Outbox {

    /** Throws {@link Unusable} if the folder cannot be made. */
    FolderOutbox {
        try {
            new OutputFolder(folder).flush();
        } catch (Failure e) {
            throw unwritable(folder, e);
        }
    }

    @Override
    public Handover send(String name, MimeMessage message) throws MessagingException, IOException {
        // Outlook then opens it as a draft, and not as mail that was received.
        message.setHeader("X-Unsent", "1");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        message.writeTo(new CRLFOutputStream(bytes));
        Path file = folder.resolve(name + ".eml").toAbsolutePath().normalize();
        try {
            OutputFolder files = new OutputFolder(folder);
            String earlier = Files.isRegularFile(file) ? "; the earlier one is kept as " + Superseded.keep(file) : "";
            files.write(name + ".eml", bytes.toByteArray());
            files.flush();
            return new Handover(Deliveries.State.SENT, "written to " + file + earlier, Retry.NO);
        } catch (Failure e) {
            throw unwritable(file, e);
        }
    }

    /** A file appears whole or not at all, so one that could not be written has surely not gone. */
    private static Unusable unwritable(Path path, Failure thrown) {
        String cause = thrown.getCause() instanceof IOException io ? Failure.describe(io) : Outbox.words(thrown);
        return new Unusable(
                "Cannot write " + path + ": " + cause + ". Make room or allow writing there, and send again.");
    }
}
