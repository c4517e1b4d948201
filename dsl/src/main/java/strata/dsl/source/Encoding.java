package strata.dsl.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** How a file's text is stored. A byte-order mark counts as the text's first character. */
public final class Encoding {
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private Encoding() {}

    /** Follows a byte-order mark; without one takes UTF-16 if the text starts like it, else UTF-8, or Windows-1252 if the bytes are not UTF-8. */
    public static Charset of(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE && bytes[0] != bytes[1]) {
            return bytes[0] == (byte) 0xFE ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        if (isWide(bytes, 0) || isWide(bytes, 1)) {
            return bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), true)
                        .isError()
                ? LEGACY
                : UTF_8;
    }

    /** Whether the text opens with two-byte ASCII characters whose zero comes at this offset. */
    private static boolean isWide(byte[] bytes, int zero) {
        return bytes.length >= 2
                && bytes.length % 2 == 0
                && IntStream.range(0, Math.min(2, bytes.length / 2))
                        .allMatch(i -> bytes[2 * i + zero] == 0 && bytes[2 * i + 1 - zero] > 0);
    }
}
