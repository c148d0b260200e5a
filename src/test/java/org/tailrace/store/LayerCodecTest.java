package org.tailrace.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;

class LayerCodecTest {
    private static final InputFile FILE = new InputFile(1, 1, "hourly.csv", false);

    @Property(tries = 200, seed = "2")
    void everyValueGapAndRowComesBack(@ForAll long seed) {
        Random random = new Random(seed);
        Layer layer = new Layer(FILE, 745);
        boolean inOrder = random.nextBoolean();
        int gaps = random.nextInt(12);
        for (int hour = 0; hour < layer.hours(); hour++) {
            int row = inOrder ? 2 + 3 * hour : random.nextInt(Integer.MAX_VALUE);
            int decimals = random.nextInt(Layer.MAX_DECIMALS + 1);
            if (random.nextInt(50) == 0) {
                layer.clear(hour, row);
            } else if (random.nextInt(10) >= gaps) {
                layer.put(
                        hour,
                        random.nextLong() % Layer.LIMIT.movePointRight(decimals).longValueExact(),
                        decimals,
                        row);
            }
        }

        assertThat(cells(LayerCodec.decode(FILE, LayerCodec.encode(layer)))).isEqualTo(cells(layer));
    }

    private static List<String> cells(Layer layer) {
        return IntStream.range(0, layer.hours())
                .mapToObj(hour -> layer.units(hour) + "e-" + layer.scale() + " row " + layer.row(hour))
                .toList();
    }
}
