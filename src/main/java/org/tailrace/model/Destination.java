package org.tailrace.model;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the checked contents of a load go, as they are read. Nothing counts until the whole load is known to be good,
 * so a destination takes what it is given and is thrown away if a fault turns up.
 */
public interface Destination {

    /** The file with this digest in an earlier load that has not been withdrawn. */
    Optional<InputFile> loadedBefore(String sha256);

    /** The issued document of this number, which a payment may name. */
    @Internal
    default Optional<Invoice> document(String number) {
        return Optional.empty();
    }

    /** Every issued document. The text of a receipt may name any. */
    @Internal
    default List<Invoice> documents() {
        return List.of();
    }

    /** The providers that have issued anything to a customer. */
    @Internal
    default Set<Biller> providersOf(String customer) {
        return Set.of();
    }

    /** The registers of the last standing load that gave a declared column for any of these ids. */
    @Internal
    default Optional<Registers> lastGivenUnder(DeclaredInput input, Set<String> ids) {
        return Optional.empty();
    }

    /** Registers a file, or a sheet or archive member, before anything from it is added. */
    InputFile addFile(String name, String kind, String sha256);

    /** Registers a set of estimates, named by their method. Another thread may be adding hours meanwhile. */
    InputFile addEstimates(String method);

    void add(Entry entry);

    /** A monthly figure or a balance, once per load. A null value clears it. */
    void add(String id, YearMonth month, Measure measure, @Nullable BigDecimal value, InputFile file, int row);

    /** Hours of one series. A load may bring several layers of it. This alone may be called from several threads. */
    void add(String id, Channel channel, ClockMonth month, Layer layer);

    /** The layers of a series that this load has added so far, so that they can be checked against each other. */
    List<Layer> added(String id, Channel channel, ClockMonth month);

    /** As {@code add}, of a column that may be a declared one. */
    @Internal
    default void addHours(String id, HourlyColumn column, ClockMonth month, Layer layer) {
        if (!(column instanceof Channel channel)) {
            throw new Refusal("This destination takes no declared hourly column, such as " + column.column() + ".");
        }
        add(id, channel, month, layer);
    }

    /** The layers of a series in earlier loads that have not been withdrawn. */
    @Internal
    default List<Layer> earlierHours(String id, HourlyColumn column, ClockMonth month) {
        return List.of();
    }

    @Internal
    default List<Layer> addedHours(String id, HourlyColumn column, ClockMonth month) {
        return column instanceof Channel channel ? added(id, channel, month) : List.of();
    }
}
