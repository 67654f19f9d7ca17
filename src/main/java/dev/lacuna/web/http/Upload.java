package dev.lacuna.web.http;

import dev.lacuna.web.access.LimitSettings;
import dev.lacuna.web.errors.Refusal;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/**
 * A body that has arrived in full: in memory if it is small, and else in a temporary file. Parsing starts only then, so
 * that a slow sender never holds the memory that others are waiting for.
 */
public final class Upload implements AutoCloseable {

    private static final int CHUNK_BYTES = 1 << 16;

    /** The shortest cell, {@code 0,}, is two bytes, and is held in some 48 between parsing and storing. */
    private static final int HEAP_PER_BYTE = 24;

    /** Deflate packs at most about a thousand bytes into one. */
    private static final int LARGEST_PACKING = 1000;

    private static final byte[] GZIP = {0x1f, (byte) 0x8b};
    private static final byte[] ZIP = {'P', 'K'};

    private final byte[] head;
    private final @Nullable FileChannel file;

    private Upload(byte[] head, @Nullable FileChannel file) {
        this.head = head;
        this.file = file;
    }

    public static Upload receive(InputStream body, LimitSettings limits) throws IOException {
        long limit = limits.inForce().bodyBytes();
        byte[] head = head(body);
        if (head.length < CHUNK_BYTES && head.length <= limit) {
            return new Upload(head, null);
        }
        FileChannel file = null;
        boolean whole = false;
        try {
            file = FileChannel.open(
                    Files.createTempFile("lacuna-", ".upload"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            OutputStream out = Channels.newOutputStream(file);
            byte[] chunk = head.clone();
            long total = 0;
            for (int length = chunk.length; length > 0; length = fill(body, chunk)) {
                total += length;
                if (total > limit) {
                    throw limits.bodyTooLarge();
                }
                out.write(chunk, 0, length);
            }
            whole = true;
            return new Upload(head, file);
        } catch (IOException noRoom) {
            throw new Refusal(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The service cannot write the body to its temporary folder, whose disk may be full. Try later.");
        } finally {
            if (file != null && !whole) {
                file.close();
            }
        }
    }

    private static int fill(InputStream body, byte[] chunk) {
        try {
            return body.readNBytes(chunk, 0, chunk.length);
        } catch (IOException cutShort) {
            throw new UncheckedIOException(cutShort);
        }
    }

    /** A failure here is the connection's, and is unchecked so as not to be taken for the disk's. */
    private static byte[] head(InputStream body) {
        try {
            return body.readNBytes(CHUNK_BYTES);
        } catch (IOException cutShort) {
            throw new UncheckedIOException(cutShort);
        }
    }

    /** The body from its start. Closing the upload closes this. */
    public InputStream open() throws IOException {
        return file == null
                ? new ByteArrayInputStream(head)
                : new BufferedInputStream(Channels.newInputStream(file.position(0)), CHUNK_BYTES);
    }

    /** An upper estimate of the heap that parsing and storing this takes. */
    public long heapBytes() throws IOException {
        long length = file == null ? head.length : file.size();
        return length * HEAP_PER_BYTE * (startsWith(GZIP) || startsWith(ZIP) ? LARGEST_PACKING : 1);
    }

    private boolean startsWith(byte[] signature) {
        return head.length >= signature.length
                && ByteBuffer.wrap(head, 0, signature.length).equals(ByteBuffer.wrap(signature));
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
