package strata.dsl.meta;

import java.util.List;
import strata.dsl.ir.Expr;
import strata.dsl.source.Range;

/** The value of a metadata entry. */
public sealed interface MetaValue {
    /** The key alone says it all. */
    record Switch() implements MetaValue {}

    record Text(String text) implements MetaValue {}

    record Term(Expr expr) implements MetaValue {}

    record Place(Range range) implements MetaValue {}

    record Group(List<Metadata.Entry> entries) implements MetaValue {
        public Group {
            entries = List.copyOf(entries);
        }
    }
}
