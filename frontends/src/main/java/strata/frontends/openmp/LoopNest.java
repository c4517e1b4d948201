package strata.frontends.openmp;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.CParser;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CNode;
import strata.frontends.c.read.tree.COperator;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.CTrees;

/** The loops that a directive applies to, in OpenMP's canonical form. Their iterations are numbered from 0 in sequential order. */
record LoopNest(List<Loop> loops, Clauses clauses) {
    /**
     * One loop.
     *
     * @param declaration its variable's, if the loop has one
     */
    record Loop(
            String variable,
            CStmt.@Nullable Declaration declaration,
            CExpr start,
            COperator test,
            CExpr limit,
            CExpr step,
            CStmt body) {}

    static LoopNest of(CStmt statement, int depth, Clauses clauses) {
        List<Loop> loops = new ArrayList<>();
        for (CStmt next = statement;
                loops.size() < depth;
                next = loops.getLast().body()) {
            while (next instanceof CStmt.Block block && block.statements().size() == 1) {
                next = block.statements().getFirst();
            }
            if (!(next instanceof CStmt.For written)) {
                throw loops.isEmpty()
                        ? Refusal.of(Code.MISPLACED, next.place(), "the directive before this needs a `for` loop")
                        : Refusal.unsupported(
                                next.place(),
                                "the directive applies to " + depth
                                        + " loops, which is supported only with nothing between them");
            }
            Loop loop = loop(written);
            if (Stream.of(loop.start(), loop.limit(), loop.step())
                    .flatMap(part -> CTrees.freeNames(part).stream())
                    .anyMatch(name ->
                            loops.stream().anyMatch(outer -> outer.variable().equals(name)))) {
                throw Refusal.unsupported(
                        written.place(), "a collapsed loop whose bounds depend on an outer one is not supported");
            }
            if (changes(loop.body(), loop.variable())) {
                throw Refusal.of(
                        Code.MISPLACED,
                        written.place(),
                        "the body of this OpenMP loop must not change `" + loop.variable() + "`");
            }
            loops.add(loop);
        }
        return new LoopNest(loops, clauses);
    }

    private static boolean changes(CNode node, String variable) {
        if ((node instanceof CExpr.Assignment assignment && is(assignment.target(), variable))
                || (node instanceof CExpr.Unary unary && unary.operator().steps() && is(unary.operand(), variable))) {
            return true;
        }
        // An inner directive may have a private variable of the same name, and so may the rest of a block.
        return !(node instanceof CStmt.Directive)
                && CTrees.children(node).stream()
                        .takeWhile(child -> !(child instanceof CStmt.Declaration declaration
                                && declaration.declarators().stream()
                                        .anyMatch(each -> each.name().equals(variable))))
                        .anyMatch(child -> changes(child, variable));
    }

    private static Loop loop(CStmt.For loop) {
        CStmt.Declaration declaration = loop.start() instanceof CStmt.Declaration declared
                        && declared.declarators().size() == 1
                ? declared
                : null;
        CExpr.Assignment assignment = loop.start() instanceof CStmt.Evaluation(CExpr.Assignment first, Range place)
                        && first.operator() == null
                ? first
                : null;
        String variable = declaration != null
                ? declaration.declarators().getFirst().name()
                : assignment != null && assignment.target() instanceof CExpr.Name name ? name.name() : "";
        CExpr start = declaration != null
                ? declaration.declarators().getFirst().initializer()
                : assignment == null ? null : assignment.value();
        CExpr step = loop.step() == null ? null : step(loop.step(), variable);
        if (start != null
                && step != null
                && loop.condition() instanceof CExpr.Binary test
                && test.operator().isComparison()
                && test.operator() != COperator.EQUAL) {
            if (is(test.left(), variable)) {
                return new Loop(variable, declaration, start, test.operator(), test.right(), step, loop.body());
            }
            if (is(test.right(), variable)) {
                return new Loop(
                        variable, declaration, start, mirrored(test.operator()), test.left(), step, loop.body());
            }
        }
        throw Refusal.of(
                Code.MISPLACED,
                loop.place(),
                "OpenMP needs a loop of the form `for (i = start; i < limit; i += step)`");
    }

    private static COperator mirrored(COperator test) {
        return switch (test) {
            case LESS -> COperator.GREATER;
            case GREATER -> COperator.LESS;
            case AT_MOST -> COperator.AT_LEAST;
            case AT_LEAST -> COperator.AT_MOST;
            default -> test;
        };
    }

    private static boolean is(CExpr expression, String variable) {
        return expression instanceof CExpr.Name name && name.name().equals(variable);
    }

    private static @Nullable CExpr step(CExpr update, String variable) {
        Range place = update.place();
        if (update instanceof CExpr.Unary unary && unary.operator().steps() && is(unary.operand(), variable)) {
            return CParser.expression(place, unary.operator().spelling().equals("++") ? "1" : "-1");
        }
        if (!(update instanceof CExpr.Assignment assignment) || !is(assignment.target(), variable)) {
            return null;
        }
        CExpr value = assignment.operator() == null
                ? assignment.value()
                : new CExpr.Binary(assignment.operator(), assignment.target(), assignment.value(), place);
        if (!(value instanceof CExpr.Binary sum)) {
            return null;
        }
        if (sum.operator() == COperator.ADD) {
            return is(sum.left(), variable) ? sum.right() : is(sum.right(), variable) ? sum.left() : null;
        }
        return sum.operator() == COperator.SUBTRACT && is(sum.left(), variable)
                ? CParser.expression(place, "-(long) @0", sum.right())
                : null;
    }

    Set<String> variables() {
        return new LinkedHashSet<>(Lists.map(loops, Loop::variable));
    }

    /** Declares each loop's start, step and count, and {@code $count} for the outer ones together. */
    List<CStmt> bounds(int collapsed) {
        List<CStmt> statements = new ArrayList<>();
        for (int i = 0; i < loops.size(); i++) {
            Loop loop = loops.get(i);
            CStmt.Declaration declared = loop.declaration();
            statements.addAll(
                    declared == null
                            ? clauses.code("typeof(" + loop.variable() + ") $start" + i + " = @0;", loop.start())
                            : List.of(new CStmt.Declaration(
                                    Set.of(),
                                    "",
                                    declared.base(),
                                    List.of(new CStmt.Declarator(
                                            "$start" + i,
                                            declared.declarators().getFirst().derivations(),
                                            loop.start(),
                                            declared.place())),
                                    declared.place())));
            String beyond = loop.test() == COperator.AT_MOST ? " + 1" : loop.test() == COperator.AT_LEAST ? " - 1" : "";
            statements.addAll(clauses.code(
                    "long $step# = @0, $count# = $omp_count($distance($start#, @1)".replace("#", "" + i) + beyond
                            + ", $step" + i + ");",
                    loop.step(),
                    loop.limit()));
        }
        statements.addAll(clauses.code("long $count = " + product(0, collapsed) + ";"));
        return statements;
    }

    String product(int from, int to) {
        return from == to
                ? "1"
                : IntStream.range(from, to).mapToObj(i -> "$count" + i).collect(joining(" * "));
    }

    List<CStmt> declarations() {
        return Lists.flatMap(
                IntStream.range(0, loops.size()).boxed().toList(),
                i -> clauses.code("typeof($start" + i + ") " + loops.get(i).variable() + ";"));
    }

    /** Sets the outer loops' variables for {@code $iteration}. */
    List<CStmt> positions(int collapsed) {
        List<CStmt> statements = new ArrayList<>();
        for (int i = 0; i < collapsed; i++) {
            String index = "$iteration" + (i + 1 < collapsed ? " / (" + product(i + 1, collapsed) + ")" : "")
                    + (i > 0 ? " % $count" + i : "");
            boolean isUnit = loops.get(i).step() instanceof CExpr.Numeral number
                    && number.text().equals("1");
            statements.addAll(clauses.code(
                    loops.get(i).variable() + " = $start" + i + " + " + index + (isUnit ? "" : " * $step" + i) + ";"));
        }
        return statements;
    }

    /** Gives the variables the values that the sequential loops leave. */
    List<CStmt> endings() {
        return Lists.flatMap(
                IntStream.range(0, loops.size()).boxed().toList(),
                i -> clauses.code(loops.get(i).variable() + " = $start# + $count# * $step#;".replace("#", "" + i)));
    }

    /** The number of the iteration in which the variables have these values, or -1 if there is none. */
    CExpr iteration(List<CExpr> values) {
        CExpr position = clauses.number(0);
        for (int i = 0; i < loops.size(); i++) {
            position = CParser.expression(
                    clauses.place(),
                    "$omp_position(@0, $distance($start#, @1), $step#, $count#)".replace("#", "" + i),
                    position,
                    values.get(i));
        }
        return position;
    }
}
