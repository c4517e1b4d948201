package strata.frontends.openmp;

import java.util.List;
import java.util.Map;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CNode;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.CTrees;

/** One item of a reduction clause: a private accumulator for each of its scalars, which is folded into the original atomically. */
final class Reduction {
    private static final Map<String, String> IDENTITIES =
            Map.of("+", "0", "-", "0", "*", "1", "&", "~0", "|", "0", "^", "0", "&&", "1", "||", "0");

    private final Clauses clauses;
    private final CExpr item;
    private final String name;
    private final String operator;

    Reduction(Clauses clauses, CStmt.Option clause, CExpr item) {
        this.clauses = clauses;
        this.item = item;
        name = Clauses.variable(item);
        if (clause.modifiers().isEmpty()) {
            throw Refusal.of(Code.SYNTAX, clause.place(), "a reduction starts with its operator and a colon");
        }
        operator = clause.modifiers().getLast();
        boolean isKnown = IDENTITIES.containsKey(operator) || operator.equals("min") || operator.equals("max");
        if (!isKnown || clause.modifiers().contains("inscan")) {
            throw Refusal.unsupported(
                    clause.place(), "the reduction `" + String.join(", ", clause.modifiers()) + "` is not supported");
        }
    }

    void addTo(List<CStmt> outer, List<CStmt> inner, List<CStmt> combining) {
        if (item instanceof CExpr.Name) {
            outer.addAll(code("typeof($innermost(X)) *$shared_X = &$innermost(X);"));
            inner.addAll(code("typeof(X) X;"));
        } else {
            CExpr start = item instanceof CExpr.Subscript element
                    ? element.index()
                    : item instanceof CExpr.Section section && section.start() != null
                            ? section.start()
                            : clauses.number(0);
            CExpr length = item instanceof CExpr.Section section ? section.length() : clauses.number(1);
            if (length == null
                    || !CTrees.children(item)
                            .getFirst()
                            .equals(new CExpr.Name(
                                    name, CTrees.children(item).getFirst().place()))) {
                throw Refusal.unsupported(
                        item.place(),
                        "a reduction is supported over a variable, or one section `a[start:length]` of it");
            }
            outer.addAll(code(
                    "long $from_X = @0, $length_X = @1; typeof($innermost(X[0])) *$shared_X = &$innermost(X[$from_X]);",
                    start,
                    length));
            inner.addAll(code("typeof(X[0]) X[$from_X + $length_X];"));
        }
        String identity = IDENTITIES.get(operator);
        // Ideal numbers have no least or greatest. They start from the original, as meeting it twice changes nothing.
        inner.addAll(each(
                identity != null
                        ? "OWN = " + identity + ";"
                        : "{ $omp_atomic_begin(&ALL, 0); OWN = "
                                + (operator.equals("min") ? "$greatest_or" : "$least_or")
                                + "(ALL); $omp_atomic_end(&ALL, 0, 0, 0, 0); }"));
        String combined = identity != null
                ? "ALL " + operator.replace('-', '+') + " OWN"
                : "OWN " + (operator.equals("min") ? "<" : ">") + " ALL ? OWN : ALL";
        combining.addAll(
                each("{ $omp_atomic_begin(&ALL, 0); ALL = " + combined + "; $omp_atomic_end(&ALL, 0, 0, 0, 0); }"));
    }

    /** Runs a statement for each scalar, with {@code OWN} for the private one and {@code ALL} for the original. */
    private List<CStmt> each(String statement) {
        boolean isWhole = item instanceof CExpr.Name;
        return code("for (long $cell = 0; $cell < " + (isWhole ? "sizeof(X)" : "$length_X * sizeof(X[0])")
                + " / sizeof(*$shared_X); $cell++) "
                + statement
                        .replace("OWN", isWhole ? "$scalar(X, $cell)" : "$scalar(X[$from_X], $cell)")
                        .replace("ALL", "$shared_X[$cell]"));
    }

    private List<CStmt> code(String template, CNode... parts) {
        return clauses.code(template.replace("X", name), parts);
    }
}
