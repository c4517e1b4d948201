package strata.dsl.source;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A named text that can turn offsets into lines and columns. */
public final class Source {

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

    /** Reads the bytes in their {@link Encoding}. */
    public static Source decode(String name, byte[] bytes) {
        String text = new String(bytes, Encoding.of(bytes));
        return new Source(name, text.startsWith("\uFEFF") ? text.substring(1) : text);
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

    /** Where in the text a line and column are, or its end if they lie beyond. */
    public int offset(int line, int column) {
        return line > lineStarts.length ? text.length() : Math.min(text.length(), lineStarts[line - 1] + column - 1);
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
