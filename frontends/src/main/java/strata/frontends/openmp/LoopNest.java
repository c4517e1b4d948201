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
            if (next instanceof CStmt.Directive inner
                    && (inner.words().contains("tile") || inner.words().contains("unroll"))) {
                throw Refusal.unsupported(
                        next.place(), "a directive on the loops that `tile` or `unroll` makes is not supported");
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
            if (changes(loop.body(), loop.variable())) {
                throw Refusal.of(
                        Code.MISPLACED,
                        written.place(),
                        "the body of this OpenMP loop must not change `" + loop.variable() + "`");
            }
            loops.add(loop);
        }
        LoopNest nest = new LoopNest(loops, clauses);
        if (!nest.isRectangular() && (clauses.count("ordered", 0) > 0 || clauses.has("sizes"))) {
            throw Refusal.of(
                    Code.MISPLACED, statement.place(), "the bounds of these loops must not depend on each other");
        }
        return nest;
    }

    private boolean isRectangular() {
        return IntStream.range(1, loops.size())
                .noneMatch(i -> Stream.of(
                                loops.get(i).start(),
                                loops.get(i).limit(),
                                loops.get(i).step())
                        .flatMap(part -> CTrees.freeNames(part).stream())
                        .anyMatch(Lists.map(loops.subList(0, i), Loop::variable)::contains));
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
        if (isRectangular()) {
            return Lists.concat(
                    Lists.flatMap(IntStream.range(0, loops.size()).boxed().toList(), this::boundsOf),
                    clauses.code("long $count = " + product(0, collapsed) + ";"));
        }
        List<CStmt> statements = new ArrayList<>(boundsOf(0));
        for (int i = 1; i < loops.size(); i++) {
            statements.add(start(i, clauses.number(0)));
            statements.addAll(clauses.code("long $step" + i + " = 0, $count" + i + " = 0;"));
        }
        statements.addAll(clauses.code(
                "long $count = 0; { @0 }",
                clauses.block(Lists.append(declarations(), rows(0, "1", "$count += $count#;", false)))));
        return statements;
    }

    private CStmt start(int i, CExpr value) {
        CStmt.Declaration declared = loops.get(i).declaration();
        return declared == null
                ? CParser.statement(
                        clauses.place(), "typeof(" + loops.get(i).variable() + ") $start" + i + " = @0;", value)
                : new CStmt.Declaration(
                        Set.of(),
                        "",
                        declared.base(),
                        List.of(new CStmt.Declarator(
                                "$start" + i,
                                declared.declarators().getFirst().derivations(),
                                value,
                                declared.place())),
                        declared.place());
    }

    private List<CStmt> boundsOf(int i) {
        Loop loop = loops.get(i);
        String beyond = loop.test() == COperator.AT_MOST ? " + 1" : loop.test() == COperator.AT_LEAST ? " - 1" : "";
        // The step after the last iteration is not otherwise taken, but may overflow unless it just reaches the limit.
        String lastStep = beyond.isEmpty()
                        && loop.step() instanceof CExpr.Numeral number
                        && number.text().equals("1")
                ? ""
                : "if (sizeof($start#) == sizeof(int) && $count# > 0) { typeof($start#) $final = $start# + ($count# - 1) * $step#; $final += (int) $step#; }";
        return Lists.concat(
                List.of(start(i, loop.start())),
                clauses.code(
                        ("long $step# = @0, $count# = $omp_count($distance($start#, @1)" + beyond + ", $step#);"
                                        + lastStep)
                                .replace("#", "" + i),
                        loop.step(),
                        loop.limit()));
    }

    /**
     * Runs the outer loops of a nest that is not rectangular while a condition holds, and some code for each innermost loop.
     *
     * @param ends whether each variable gets the value that its loop leaves
     */
    private CStmt rows(int level, String condition, String innermost, boolean ends) {
        String variable = loops.get(level).variable();
        String code = (level + 1 == loops.size()
                        ? innermost
                        : "for (long $row# = 0; $row# < $count# && " + condition + "; $row#++) { " + variable
                                + " = $start# + $row# * $step#; @0 }")
                + (ends ? variable + " = $start# + $count# * $step#;" : "");
        CStmt inner =
                level + 1 == loops.size() ? clauses.block(List.of()) : rows(level + 1, condition, innermost, ends);
        return clauses.block(Lists.concat(
                level == 0 ? List.of() : boundsOf(level), clauses.code(code.replace("#", "" + level), inner)));
    }

    /** The loops in tiles of some sizes, each of which runs in the loops' own order. */
    CStmt tiled(List<CExpr> sizes, CStmt body) {
        List<CStmt> statements = new ArrayList<>(bounds(loops.size()));
        StringBuilder grid = new StringBuilder();
        StringBuilder tile = new StringBuilder();
        StringBuilder values = new StringBuilder();
        for (int i = 0; i < loops.size(); i++) {
            statements.addAll(
                    clauses.code("long $size# = @0; $assert($size# > 0);".replace("#", "" + i), sizes.get(i)));
            grid.append("for (long $tile# = 0; $tile# < $count#; $tile# += $size#) ".replace("#", "" + i));
            tile.append("for (long $row# = $tile#; $row# < $tile# + $size# && $row# < $count#; $row#++) "
                    .replace("#", "" + i));
            values.append(("typeof($start#) " + loops.get(i).variable() + " = $start# + $row# * $step#;")
                    .replace("#", "" + i));
        }
        statements.addAll(clauses.code(grid + "" + tile + "{" + values + "@0 }", body));
        IntStream.range(0, loops.size())
                .filter(i -> loops.get(i).declaration() == null)
                .forEach(i -> statements.add(endings().get(i)));
        return clauses.block(statements);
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
        if (!isRectangular()) {
            String last = loops.getLast().variable();
            return clauses.code(
                    "long $rest = $iteration; @0",
                    rows(
                            0,
                            "$rest >= 0",
                            "if ($rest < $count#) " + last + " = $start# + $rest * $step#; $rest -= $count#;",
                            false));
        }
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
        if (!isRectangular()) {
            return List.of(rows(0, "1", "", true));
        }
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
