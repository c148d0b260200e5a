package org.tailrace.web.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.tailrace.report.Csv;

/** A response that the browser saves as a file. */
public record Attachment(HttpServletResponse response, String name) {
    /** Adds files to an archive, each under its name. */
    public interface Members {
        void addTo(Archive archive) throws IOException;
    }

    /** A ZIP that goes out as it is written. */
    public record Archive(ZipOutputStream zip) {
        public void add(String name, byte[] bytes) throws IOException {
            zip.putNextEntry(new ZipEntry(name));
            zip.write(bytes);
        }

        /** Every file below a folder, under its path from there. */
        public void addAll(Path folder) throws IOException {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    zip.putNextEntry(
                            new ZipEntry(folder.relativize(file).toString().replace('\\', '/')));
                    Files.copy(file, zip);
                }
            }
        }
    }

    public void send(String type, byte[] bytes) throws IOException {
        response.setContentLength(bytes.length);
        open(type).write(bytes);
    }

    /** With {@code bom}, it begins with the mark by which Excel knows UTF-8. */
    public void sendCsv(boolean bom, Consumer<Appendable> rows) throws IOException {
        StringBuilder csv = new StringBuilder(bom ? Csv.BOM : "");
        rows.accept(csv);
        send("text/csv;charset=UTF-8", csv.toString().getBytes(UTF_8));
    }

    public void sendZip(Members members) throws IOException {
        // Not closed after a failure, which would give half a month the ending of a sound archive.
        ZipOutputStream zip = new ZipOutputStream(open("application/zip"));
        zip.setLevel(Deflater.BEST_SPEED);
        members.addTo(new Archive(zip));
        zip.close();
    }

    private OutputStream open(String type) throws IOException {
        response.setContentType(type);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment().filename(name).build().toString());
        return response.getOutputStream();
    }
}
