package dev.lacuna.jobs.codec;

import dev.lacuna.linalg.Matrix;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes values in chunks of bounded size, so that a large matrix is never copied whole. No number straddles two
 * chunks. {@link BinaryReader} is its mirror.
 */
public final class BinaryWriter {

    /** Below half of the garbage collector's smallest region, which would give a larger array a region to itself. */
    public static final int CHUNK_BYTES = 256 << 10;

    static final int PLAIN = 0;
    static final int SYMMETRIC = 1;
    static final int SIGNS = 2;

    private static final int FIRST_BYTES = 1 << 10;
    private static final int LONGEST_NUMBER = 10;

    /** What the objects around one text or array take, roughly. */
    private static final int OBJECT_BYTES = 64;

    private final Consumer<byte[]> sink;
    private ByteBuffer buffer = ByteBuffer.allocate(FIRST_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private long heapBytes;

    BinaryWriter(Consumer<byte[]> sink) {
        this.sink = sink;
    }

    /** Hands over the last chunk, and returns about what all that was written takes in memory. */
    long finish() {
        flush();
        return heapBytes;
    }

    /** Counts memory that reading will take, beyond that of texts and arrays. */
    void expands(long bytes) {
        heapBytes += bytes;
    }

    void flag(boolean value) {
        whole(value ? 1 : 0);
    }

    /** Seven bits a byte, with the sign in the lowest bit, so that small numbers are short. */
    void whole(long value) {
        makeRoom(LONGEST_NUMBER);
        long rest = (value << 1) ^ (value >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            buffer.put((byte) (rest | 0x80));
        }
        buffer.put((byte) rest);
    }

    void integer(int value) {
        whole(value);
    }

    void real(double value) {
        makeRoom(Double.BYTES);
        buffer.putDouble(value);
    }

    void text(String value) {
        bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    /** By name, so that constants may be added and reordered. */
    void constant(Enum<?> value) {
        text(value.name());
    }

    void bits(BitSet value) {
        bytes(value.toByteArray());
    }

    <T> void optional(@Nullable T value, Consumer<T> write) {
        flag(value != null);
        if (value != null) {
            write.accept(value);
        }
    }

    <T> void list(Collection<T> values, Consumer<T> write) {
        whole(values.size());
        values.forEach(write);
    }

    /** Bit for bit: one bit for each where all are ±1, and one triangle where they make a symmetric matrix. */
    void reals(double[] values) {
        whole(values.length);
        expands(OBJECT_BYTES + (long) Double.BYTES * values.length);
        int order = (int) Math.sqrt(values.length);
        if (Arrays.stream(values).allMatch(value -> Math.abs(value) == 1)) {
            whole(SIGNS);
            BitSet negative = new BitSet(values.length);
            IntStream.range(0, values.length).filter(k -> values[k] < 0).forEach(negative::set);
            bits(negative);
        } else if (order * order == values.length && symmetric(values, order)) {
            whole(SYMMETRIC);
            for (int row = 0; row < order; row++) {
                range(values, row * order + row, (row + 1) * order);
            }
        } else {
            whole(PLAIN);
            range(values, 0, values.length);
        }
    }

    void integers(int[] values) {
        whole(values.length);
        expands(OBJECT_BYTES + (long) Integer.BYTES * values.length);
        Arrays.stream(values).forEach(this::whole);
    }

    void matrix(Matrix matrix) {
        whole(matrix.rows());
        whole(matrix.columns());
        reals(matrix.data());
    }

    /** Goes through strips of rows, since a walk down whole columns misses the cache at every step. */
    private static boolean symmetric(double[] values, int order) {
        int strip = 16;
        for (int top = 0; top < order; top += strip) {
            int bottom = Math.min(order, top + strip);
            for (int j = top; j < order; j++) {
                if (!mirrored(values, order, j, top, bottom)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean mirrored(double[] values, int order, int column, int top, int bottom) {
        long differing = 0;
        for (int i = top; i < bottom; i++) {
            differing |= Double.doubleToRawLongBits(values[i * order + column])
                    ^ Double.doubleToRawLongBits(values[column * order + i]);
        }
        return differing == 0;
    }

    private void range(double[] values, int from, int to) {
        for (int next = from; next < to; ) {
            makeRoom(Double.BYTES);
            int count = Math.min(to - next, buffer.remaining() / Double.BYTES);
            buffer.asDoubleBuffer().put(values, next, count);
            buffer.position(buffer.position() + count * Double.BYTES);
            next += count;
        }
    }

    private void bytes(byte[] values) {
        whole(values.length);
        expands(OBJECT_BYTES + (long) values.length);
        for (int next = 0; next < values.length; ) {
            makeRoom(1);
            int count = Math.min(values.length - next, buffer.remaining());
            buffer.put(values, next, count);
            next += count;
        }
    }

    private void makeRoom(int bytes) {
        if (buffer.remaining() >= bytes) {
            return;
        }
        if (buffer.capacity() < CHUNK_BYTES) {
            buffer = ByteBuffer.allocate(4 * buffer.capacity())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(buffer.flip());
        } else {
            flush();
        }
    }

    private void flush() {
        sink.accept(Arrays.copyOf(buffer.array(), buffer.position()));
        buffer.clear();
    }
}
