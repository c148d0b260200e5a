package org.tailrace.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.tailrace.model.Internal;

/** Writes rows with binary COPY, in the transaction of the thread that made it. PgBulkInsert encodes decimals several times slower. */
@Internal
public final class BinaryCopy {
    private static final byte[] SIGNATURE = {'P', 'G', 'C', 'O', 'P', 'Y', '\n', (byte) 0xff, '\r', '\n', 0};
    private static final int HEADER = SIGNATURE.length + 8;
    private static final int FULL = 2 << 20;
    private static final long POSTGRES_EPOCH = LocalDate.of(2000, 1, 1).toEpochDay();
    private static final int NUMERIC_BASE = 10_000;

    private final Connection connection;
    private final String sql;
    private ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

    /** {@code target} is a table with its columns. */
    public BinaryCopy(Store store, String target) {
        this(connectionOfTransaction(store, target), target);
    }

    /** In a transaction that the caller keeps on a connection of its own. */
    public BinaryCopy(Connection connection, String target) {
        this.connection = connection;
        this.sql = "copy " + target + " from stdin (format binary)";
        buffer.put(SIGNATURE).putLong(0);
    }

    private static Connection connectionOfTransaction(Store store, String target) {
        if (!TransactionSynchronizationManager.isActualTransactionActive()) {
            throw new IllegalStateException("COPY into " + target + " needs a transaction");
        }
        return DataSourceUtils.getConnection(store.dataSource());
    }

    /** Takes text or json as String or bytes, integer, boolean, numeric, bytea, and date as a day or a month. */
    public BinaryCopy row(@Nullable Object... cells) {
        room(2).putShort((short) cells.length);
        for (Object cell : cells) {
            if (cell == null) {
                room(4).putInt(-1);
            } else if (cell instanceof String text) {
                put(text.getBytes(UTF_8));
            } else if (cell instanceof byte[] bytes) {
                put(bytes);
            } else if (cell instanceof Integer number) {
                room(8).putInt(4).putInt(number);
            } else if (cell instanceof Boolean flag) {
                room(5).putInt(1).put((byte) (flag ? 1 : 0));
            } else if (cell instanceof BigDecimal number) {
                put(number);
            } else {
                LocalDate day = cell instanceof YearMonth month ? Columns.date(month) : (LocalDate) cell;
                room(8).putInt(4).putInt((int) (day.toEpochDay() - POSTGRES_EPOCH));
            }
        }
        return this;
    }

    /** For long streams. Rows that must be checked together are sent together, by {@link #send} alone. */
    public void sendIfFull() {
        if (buffer.position() > FULL) {
            send();
        }
    }

    public void send() {
        if (buffer.position() == HEADER) {
            return;
        }
        room(2).putShort((short) -1);
        try {
            CopyIn in = connection.unwrap(PGConnection.class).getCopyAPI().copyIn(sql);
            in.writeToCopy(buffer.array(), 0, buffer.position());
            in.endCopy();
        } catch (SQLException e) {
            throw new UncategorizedSQLException("COPY", sql, e);
        }
        buffer.position(HEADER);
    }

    private void put(byte[] bytes) {
        room(4 + bytes.length).putInt(bytes.length).put(bytes);
    }

    /** Base-10,000 digits, after their count, the weight of the first, the sign and the display scale. */
    private void put(BigDecimal number) {
        int scale = Math.max(0, number.scale());
        int fractionDigits = (scale + 3) / 4;
        Deque<Short> digits = new ArrayDeque<>();
        BigInteger rest = number.abs().setScale(4 * fractionDigits).unscaledValue();
        while (rest.bitLength() >= Long.SIZE) {
            BigInteger[] parts = rest.divideAndRemainder(BigInteger.valueOf(NUMERIC_BASE));
            digits.push(parts[1].shortValue());
            rest = parts[0];
        }
        for (long small = rest.longValue(); small > 0; small /= NUMERIC_BASE) {
            digits.push((short) (small % NUMERIC_BASE));
        }
        room(12 + 2 * digits.size())
                .putInt(8 + 2 * digits.size())
                .putShort((short) digits.size())
                .putShort((short) (digits.isEmpty() ? 0 : digits.size() - fractionDigits - 1))
                .putShort((short) (number.signum() < 0 ? 0x4000 : 0))
                .putShort((short) scale);
        digits.forEach(buffer::putShort);
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * (buffer.position() + bytes)).put(buffer.flip());
        }
        return buffer;
    }
}
