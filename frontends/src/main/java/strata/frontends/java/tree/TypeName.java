package strata.frontends.java.tree;

import java.util.List;
import strata.dsl.source.Range;

/** A type as it is written. */
public record TypeName(String name, List<TypeName> arguments, int dimensions, Range place) {
    public TypeName(String name, int dimensions, Range place) {
        this(name, List.of(), dimensions, place);
    }

    public TypeName withDimensions(int count) {
        return new TypeName(name, arguments, count, place);
    }

    /** Whether the source leaves the type to the compiler. */
    public boolean isInferred() {
        return name.equals("var");
    }
}
