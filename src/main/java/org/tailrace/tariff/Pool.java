package org.tailrace.tariff;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Internal;
import org.tailrace.model.Measurements;
import org.tailrace.model.Registers;

/** Works out the figures that rest on many accounts' data, once for all the bills that ask for them. */
@Internal
public interface Pool {
    /** What one member adds to a figure, from its own inputs. */
    interface Part<T> {
        T of(Account member, Inputs inputs, Past past);
    }

    /** Every schedule that is known of the area which one serves, that one included. */
    List<Schedule> schedulesBeside(Schedule own);

    <T> List<T> ofEach(List<Account> members, Part<T> part);

    /** {@code key} must say all that the figure depends on, apart from the inputs. */
    <R> R once(List<Object> key, Supplier<R> work);

    /** A figure that a run has stored for the same inputs. */
    Optional<String> stored(Biller provider, YearMonth month, String key);

    /** For measurements that have every account's data at hand, and one thread. It stores nothing. */
    static Pool over(Registers registers, RateBook rates, Measurements measurements) {
        Map<List<Object>, Object> known = new HashMap<>();
        return new Pool() {
            @Override
            public List<Schedule> schedulesBeside(Schedule own) {
                return List.of(own);
            }

            @Override
            public <T> List<T> ofEach(List<Account> members, Part<T> part) {
                Inputs inputs = new Inputs(registers, rates, measurements, this);
                return members.stream()
                        .map(member -> part.of(member, inputs, Past.NONE))
                        .toList();
            }

            @Override
            public <R> R once(List<Object> key, Supplier<R> work) {
                return Computation.once(known, key, work);
            }

            @Override
            public Optional<String> stored(Biller provider, YearMonth month, String key) {
                return Optional.empty();
            }
        };
    }
}
