package strata.dsl.source;

import java.util.Comparator;

/** A stretch of a source file. Lines and columns count from 1, and the end is exclusive. */
public record Range(String file, int line, int column, int endLine, int endColumn) implements Comparable<Range> {
    private static final Comparator<Range> ORDER = Comparator.comparing(Range::file)
            .thenComparingInt(Range::line)
            .thenComparingInt(Range::column)
            .thenComparingInt(Range::endLine)
            .thenComparingInt(Range::endColumn);

    /** The place to name when a whole file is meant. */
    public static Range startOf(String file) {
        return new Range(file, 1, 1, 1, 1);
    }

    /** This range, stretched to the end of another if that ends later in the same file. */
    public Range through(Range last) {
        boolean endsLater = file.equals(last.file)
                && (last.endLine > endLine || (last.endLine == endLine && last.endColumn > endColumn));
        return endsLater ? new Range(file, line, column, last.endLine, last.endColumn) : this;
    }

    /** The last character, such as a closing brace. */
    public Range last() {
        return new Range(file, endLine, Math.max(1, endColumn - 1), endLine, endColumn);
    }

    @Override
    public int compareTo(Range other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return file + ":" + line + ":" + column;
    }
}
