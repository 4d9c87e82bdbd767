package io.mailyard.database;

import java.nio.ByteBuffer;
import java.util.Arrays;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;

/**
 * Compresses a large value for a {@code bytea} column, with LZ4. PostgreSQL's own pglz takes several times as long, and
 * does so inside the transaction. This is a storage format: the mark, the plain length in four bytes, and one LZ4
 * block. A value without the mark is plain.
 */
public final class ColumnCompression {
    /** Neither a protobuf message, nor JSON, nor a header line starts with NUL. */
    private static final byte[] MARK = {0, 'L', 'Z', '4', 0, 'm', 'y', 1};

    private static final int HEAD = MARK.length + Integer.BYTES;
    private static final int WORTH_IT_FROM = 1 << 10;
    private static final int BEST_RATIO = 255;

    private static final LZ4Factory LZ4 = fastest();

    private ColumnCompression() {}

    public static byte[] pack(byte[] plain) {
        boolean mustBe = isMarked(plain);
        if (plain.length < WORTH_IT_FROM && !mustBe) {
            return plain;
        }
        byte[] packed = new byte[HEAD + LZ4.fastCompressor().maxCompressedLength(plain.length)];
        ByteBuffer.wrap(packed).put(MARK).putInt(plain.length);
        int length = HEAD + LZ4.fastCompressor().compress(plain, 0, plain.length, packed, HEAD);
        return length < plain.length || mustBe ? Arrays.copyOf(packed, length) : plain;
    }

    /** A value that only looks packed, from before there was packing, comes back as it is. */
    public static byte[] unpack(byte[] stored) {
        int length = isMarked(stored) ? ByteBuffer.wrap(stored).getInt(MARK.length) : -1;
        if (length < 0 || length / BEST_RATIO > stored.length) {
            return stored;
        }
        try {
            byte[] plain = new byte[length];
            return LZ4.safeDecompressor().decompress(stored, HEAD, stored.length - HEAD, plain, 0) == length
                    ? plain
                    : stored;
        } catch (LZ4Exception notOurs) {
            return stored;
        }
    }

    // The library's own choice passes over its native code under any class loader but the system's.
    private static LZ4Factory fastest() {
        try {
            return LZ4Factory.nativeInstance();
        } catch (LinkageError | AssertionError | RuntimeException notHere) {
            return LZ4Factory.safeInstance();
        }
    }

    private static boolean isMarked(byte[] value) {
        return value.length >= HEAD && Arrays.equals(value, 0, MARK.length, MARK, 0, MARK.length);
    }
}
