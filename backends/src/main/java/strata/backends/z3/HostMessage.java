package strata.backends.z3;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * What strata and a {@link Z3Server} tell each other.
 *
 * @param amount for {@code OPEN} the limit on memory in bytes, for {@code SEND} that on time in nanoseconds
 */
public record HostMessage(Kind kind, int session, long amount, String text) {
    /** Opens every message, so that whatever else gets into the stream is noticed. */
    private static final int MARK = 0x5A33_4D53;

    public enum Kind {
        OPEN,
        SEND,
        CLOSE,
        READY,
        OUTPUT,
        OUT_OF_TIME,
        OUT_OF_MEMORY,
        FAULT
    }

    static HostMessage of(Kind kind, int session, String text) {
        return new HostMessage(kind, session, 0, text);
    }

    static HostMessage read(DataInputStream in) throws IOException {
        if (in.readInt() != MARK) {
            throw new IOException("the stream holds something that is no message");
        }
        return new HostMessage(
                        Kind.valueOf(in.readUTF()),
                        in.readInt(),
                        in.readLong(),
                        new String(in.readNBytes(in.readInt()), UTF_8))
                .whole(in);
    }

    /** A writer that dies may leave half a message. */
    private HostMessage whole(DataInputStream in) throws IOException {
        if (in.readInt() != MARK) {
            throw new IOException("a message was cut short");
        }
        return this;
    }

    void write(DataOutputStream out) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        synchronized (out) {
            out.writeInt(MARK);
            out.writeUTF(kind.name());
            out.writeInt(session);
            out.writeLong(amount);
            out.writeInt(bytes.length);
            out.write(bytes);
            out.writeInt(MARK);
            out.flush();
        }
    }
}
