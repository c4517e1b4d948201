package strata.frontends.openmp;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.CParser;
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
    private final List<Clauses> declared;
    private final boolean isForTasks;
    final boolean scans;

    /** @param declarations the {@code declare reduction} directives so far */
    Reduction(Clauses clauses, CStmt.Option clause, CExpr item, List<Clauses> declarations) {
        this.clauses = clauses;
        this.item = item;
        name = Clauses.variable(item);
        if (clause.modifiers().isEmpty()) {
            throw Refusal.of(Code.SYNTAX, clause.place(), "a reduction starts with its operator and a colon");
        }
        operator = clause.modifiers().getLast();
        declared = Lists.filter(
                declarations, each -> each.named("").getFirst().modifiers().contains(operator));
        isForTasks = clause.name().equals("in_reduction") || clause.modifiers().contains("task");
        scans = clause.modifiers().contains("inscan");
        if (!isBuiltIn() && declared.isEmpty()) {
            throw Refusal.of(Code.UNDECLARED, clause.place(), "there is no reduction `" + operator + "`");
        }
    }

    private boolean isBuiltIn() {
        return IDENTITIES.containsKey(operator) || operator.equals("min") || operator.equals("max");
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
        if (isForTasks) {
            // A task that is made from here on adds to the original, as this copy may end before it.
            outer.addAll(code("$shared_X = $omp_original($shared_X);"));
            inner.addAll(code("$omp_stands_for(&" + own("0") + ", $shared_X);"));
        }
        inner.addAll(starting());
        if (!scans) {
            combining.addAll(combining());
        }
    }

    /** Gives the private copy the identity. Ideal numbers have no least or greatest; they start from the original, as meeting it twice changes nothing. */
    List<CStmt> starting() {
        String identity = IDENTITIES.get(operator);
        return each(
                identity != null
                        ? "OWN = " + identity + ";"
                        : atomically("OWN = " + (operator.equals("min") ? "$greatest_or" : "$least_or") + "(ALL);"),
                declaration -> {
                    CExpr given = declaration.argument("initializer").orElse(null);
                    String original = given != null && CTrees.freeNames(given).contains("omp_orig")
                            ? "typeof(OWN) omp_orig;" + atomically("omp_orig = ALL;")
                            : "";
                    return given instanceof CExpr.Assignment assignment
                            ? cellwise(
                                    "({" + original + "typeof(OWN) omp_priv = @0; OWN = omp_priv; (void) 0; })",
                                    assignment.value())
                            : given == null
                                    ? cellwise("({ typeof(OWN) omp_priv = {}; OWN = omp_priv; (void) 0; })")
                                    : cellwise(
                                            "({" + original + "typeof(OWN) omp_priv; @0; OWN = omp_priv; (void) 0; })",
                                            given);
                });
    }

    /** Folds the private copy into the original. */
    List<CStmt> combining() {
        String combined = IDENTITIES.containsKey(operator)
                ? "ALL " + operator.replace('-', '+') + " OWN"
                : "OWN " + (operator.equals("min") ? "<" : ">") + " ALL ? OWN : ALL";
        return each(
                atomically("ALL = " + combined + ";"),
                declaration -> cellwise(
                        "({ typeof(OWN) omp_in = OWN, omp_out;" + atomically("omp_out = ALL;") + "@0;"
                                + atomically("ALL = omp_out;") + "(void) 0; })",
                        declaration
                                .argument("combiner")
                                .orElseThrow(() ->
                                        Refusal.of(Code.SYNTAX, declaration.place(), "a reduction needs a combiner"))));
    }

    /** Gives the private copy what the original holds so far. */
    List<CStmt> reading() {
        return loop(cellwise("({" + atomically("OWN = ALL;") + "(void) 0; })"));
    }

    private static String atomically(String statement) {
        return "{ $omp_atomic_begin(&ALL, 0); " + statement + " $omp_atomic_end(&ALL, 0, 0, 0, 0); }";
    }

    /** Runs the code of the declaration that is for the item's type, or else the built-in statement. */
    private List<CStmt> each(String builtIn, Function<Clauses, CExpr> byDeclaration) {
        CExpr chosen = isBuiltIn() ? cellwise("({" + builtIn + "(void) 0; })") : null;
        for (Clauses declaration : declared) {
            for (CExpr sample : declaration.named("").getFirst().arguments()) {
                CExpr own = byDeclaration.apply(declaration);
                chosen = chosen == null
                        ? cellwise("_Generic(OWN, typeof(@0): @1)", sample, own)
                        : cellwise("_Generic(OWN, typeof(@0): @1, default: @2)", sample, own, chosen);
            }
        }
        return loop(requireNonNull(chosen));
    }

    private List<CStmt> loop(CExpr step) {
        return code(
                "for (long $cell = 0; $cell < "
                        + (item instanceof CExpr.Name ? "sizeof(X)" : "$length_X * sizeof(X[0])")
                        + " / sizeof(*$shared_X); $cell++) @0;",
                step);
    }

    /** An expression about one scalar, with {@code OWN} for the private one and {@code ALL} for the original. */
    private CExpr cellwise(String template, CNode... parts) {
        return CParser.expression(
                clauses.place(),
                template.replace("OWN", own("$cell"))
                        .replace("ALL", "$shared_X[$cell]")
                        .replace("X", name),
                parts);
    }

    private String own(String cell) {
        return "$scalar(" + (item instanceof CExpr.Name ? "X" : "X[$from_X]") + ", " + cell + ")";
    }

    private List<CStmt> code(String template, CNode... parts) {
        return clauses.code(template.replace("X", name), parts);
    }
}
