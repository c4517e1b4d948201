package strata.frontends.c.read;

import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tokens.CToken;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.TypeName;

/** Reads gcc's attributes and {@code _Alignas}, and collects what they say of layout. */
final class AttributeParser {
    private static final Set<String> UNSUPPORTED = Set.of(
            "cleanup",
            "constructor",
            "destructor",
            "vector_size",
            "mode",
            "alias",
            "weak",
            "ifunc",
            "ms_struct",
            "scalar_storage_order",
            "transparent_union");
    private static final String GREATEST_ALIGNMENT = "16";

    private final CParser in;

    /** What has been read since it was last set. */
    TypeName.Placement seen = TypeName.Placement.NATURAL;

    /** Whether `noreturn` has been read since it was last cleared. */
    boolean sawNoReturn;

    AttributeParser(CParser in) {
        this.in = in;
    }

    /** Reads any that stand here, and says whether there were some. */
    boolean accept() {
        boolean found = false;
        for (; in.at("__attribute__") || in.at("_Alignas"); found = true) {
            CToken keyword = in.next();
            if (keyword.is("_Alignas")) {
                align(in.parenthesized(() -> in.declarations.startsType(in.peek())
                        ? new CExpr.Measure(true, in.declarations.typeName(), keyword.place())
                        : in.expressions.assignment()));
            } else {
                in.expect("(");
                in.expect("(");
                while (!in.accept(")")) {
                    if (!in.accept(",")) {
                        attribute();
                    }
                }
                in.expect(")");
            }
        }
        return found;
    }

    private void attribute() {
        if (in.peek().kind() != CToken.Kind.NAME) {
            throw in.unexpected("an attribute");
        }
        CToken token = in.next();
        String word = token.text().replace("__", "");
        if (UNSUPPORTED.contains(word)) {
            throw Refusal.unsupported(token.place(), "the attribute `" + token.text() + "` is not supported");
        }
        if (word.equals("aligned")) {
            align(
                    in.at("(")
                            ? in.parenthesized(in.expressions::assignment)
                            : new CExpr.Numeral(GREATEST_ALIGNMENT, token.place()));
        } else if (word.equals("noreturn")) {
            sawNoReturn = true;
        } else if (word.equals("packed")) {
            seen = new TypeName.Placement(null, seen.alignments(), true, seen.packing());
        } else if (word.equals("$pack") && in.peek(1).text().matches("[0-9]{1,2}")) {
            seen = new TypeName.Placement(
                    null,
                    seen.alignments(),
                    seen.isPacked(),
                    Integer.parseInt(in.parenthesized(in::next).text()));
        } else if (in.at("(")) {
            in.balanced();
        }
    }

    private void align(CExpr unit) {
        seen = new TypeName.Placement(null, Lists.append(seen.alignments(), unit), seen.isPacked(), seen.packing());
    }
}
