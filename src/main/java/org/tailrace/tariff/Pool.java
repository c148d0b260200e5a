package org.tailrace.tariff;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tailrace.model.Account;
import org.tailrace.model.Internal;
import org.tailrace.model.Measurements;
import org.tailrace.model.Registers;

/** Works out a figure that rests on many accounts' data, once for all the bills that ask for it. */
@Internal
public interface Pool {

    /** What one member adds to the figure, from its own inputs. */
    interface Part<T> {
        T of(Account member, Inputs inputs, Past past);
    }

    /** Every schedule that is known of the area which one serves, that one included. */
    List<Schedule> schedulesBeside(Schedule own);

    /** {@code key} must say all that the figure depends on, apart from the inputs. */
    <T, R> R figure(List<Object> key, Supplier<List<Account>> members, Part<T> part, Function<List<T>, R> whole);

    /** For measurements that have every account's data at hand. It keeps nothing. */
    static Pool over(Registers registers, RateBook rates, Measurements measurements) {
        return new Pool() {
            @Override
            public List<Schedule> schedulesBeside(Schedule own) {
                return List.of(own);
            }

            @Override
            public <T, R> R figure(
                    List<Object> key, Supplier<List<Account>> members, Part<T> part, Function<List<T>, R> whole) {
                Inputs inputs = new Inputs(registers, rates, measurements, this);
                return whole.apply(members.get().stream()
                        .map(member -> part.of(member, inputs, Past.NONE))
                        .toList());
            }
        };
    }
}
