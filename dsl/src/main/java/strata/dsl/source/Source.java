package strata.dsl.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A named text that can turn offsets into lines and columns. */
public final class Source {
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private final String name;
    private final String text;
    private final int[] lineStarts;

    public Source(String name, String text) {
        this.name = name;
        this.text = text.replace("\r\n", "\n").replace('\r', '\n');
        IntStream.Builder starts = IntStream.builder().add(0);
        for (int i = this.text.indexOf('\n'); i >= 0; i = this.text.indexOf('\n', i + 1)) {
            starts.add(i + 1);
        }
        this.lineStarts = starts.build().toArray();
    }

    /** Follows a byte-order mark; without one reads UTF-16 if the text starts like it, else UTF-8, or Windows-1252 if the bytes are not UTF-8. */
    public static Source decode(String name, byte[] bytes) {
        String text;
        if (bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE && bytes[0] != bytes[1]) {
            text = new String(bytes, StandardCharsets.UTF_16);
        } else if (isWide(bytes, 0) || isWide(bytes, 1)) {
            text = new String(bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        } else {
            try {
                text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            } catch (CharacterCodingException e) {
                text = new String(bytes, LEGACY);
            }
        }
        return new Source(name, text.startsWith("\uFEFF") ? text.substring(1) : text);
    }

    /** Whether the text opens with two-byte ASCII characters whose zero comes at this offset. */
    private static boolean isWide(byte[] bytes, int zero) {
        return bytes.length >= 2
                && bytes.length % 2 == 0
                && IntStream.range(0, Math.min(2, bytes.length / 2))
                        .allMatch(i -> bytes[2 * i + zero] == 0 && bytes[2 * i + 1 - zero] > 0);
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public Range range(int start, int end) {
        int first = lineIndex(start);
        int last = lineIndex(end);
        return new Range(name, first + 1, start - lineStarts[first] + 1, last + 1, end - lineStarts[last] + 1);
    }

    public Optional<String> line(int number) {
        if (number < 1 || number > lineStarts.length) {
            return Optional.empty();
        }
        int end = number == lineStarts.length ? text.length() : lineStarts[number] - 1;
        return Optional.of(text.substring(lineStarts[number - 1], end));
    }

    private int lineIndex(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found : -found - 2;
    }
}
