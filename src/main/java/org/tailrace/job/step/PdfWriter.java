package org.tailrace.job.step;

import java.util.List;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ItemWriter;
import org.tailrace.store.Pdfs;
import org.tailrace.store.Store;

/** Keeps PDFs in the store, from which every export copies them. */
public record PdfWriter(Store store) implements ItemWriter<Pdfs.Pdf> {

    @Override
    public void write(Chunk<? extends Pdfs.Pdf> pdfs) {
        store.pdfs().add(List.copyOf(pdfs.getItems()));
    }
}
