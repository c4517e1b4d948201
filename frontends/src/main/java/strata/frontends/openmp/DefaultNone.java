package strata.frontends.openmp;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tree.CExprPrinter;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.CTrees;

/** Holds a construct with {@code default(none)} to naming each variable that it uses. */
final class DefaultNone {
    private static final Set<Construct> LOOPS =
            EnumSet.of(Construct.FOR, Construct.LOOP, Construct.SIMD, Construct.DISTRIBUTE, Construct.TASKLOOP);

    private DefaultNone() {}

    /** @param needsClause says whether a name is a variable whose sharing nothing else decides */
    static void check(CStmt.Directive directive, Clauses clauses, Predicate<String> needsClause) {
        if (!clauses.argument("default").map(CExprPrinter::print).equals(Optional.of("none"))) {
            return;
        }
        Set<String> listed = clauses.variables(
                "shared", "firstprivate", "lastprivate", "linear", "reduction", "in_reduction", "detach");
        for (String name : CTrees.freeNames(declaringPrivates(directive))) {
            if (!listed.contains(name) && needsClause.test(name)) {
                throw Refusal.of(
                        Code.UNDECLARED,
                        clauses.place(),
                        "`" + name + "` is used under `default(none)`, and no clause says how it is shared");
            }
        }
    }

    /** The statement with each directive as a block that declares its private variables and its loops' counters. */
    private static CStmt declaringPrivates(CStmt statement) {
        if (!(statement instanceof CStmt.Directive directive) || directive.body() == null) {
            return CTrees.mapBodies(statement, DefaultNone::declaringPrivates);
        }
        Clauses clauses = new Clauses(directive.clauses(), directive.place());
        Set<String> own = clauses.variables("private");
        if (directive.words().stream().map(Construct::of).anyMatch(LOOPS::contains)) {
            own.addAll(LoopNest.of(
                            directive.body(),
                            Math.max(clauses.count("collapse", 1), clauses.count("ordered", 0)),
                            clauses)
                    .variables());
        }
        return clauses.block(Lists.append(
                Lists.flatMap(List.copyOf(own), name -> clauses.code("int " + name + ";")),
                declaringPrivates(directive.body())));
    }
}
