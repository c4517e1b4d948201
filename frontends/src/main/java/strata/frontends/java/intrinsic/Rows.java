package strata.frontends.java.intrinsic;

import java.util.List;
import java.util.stream.Stream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.scope.Time;
import strata.frontends.java.tree.JavaType;

/**
 * The procedure that makes the rows of {@code new T[m][n]}, from one index on. A verifier takes its contract, which is
 * exact; the machine runs its body, which recurses so that no bound on loops cuts it short.
 */
public record Rows(ProgramScope program, JavaType cell) {
    public String name() {
        return program.auxiliaryName(
                cell.isReference()
                        ? "$" + cell.erasure().spelling().replace("[]", ".array")
                        : cells().variable().name(),
                "rows");
    }

    public Heap cells() {
        return program.globals.elements(cell);
    }

    public Stmt call(Expr matrix, Expr from, Expr width, Range place) {
        return new Stmt.Call(
                name(),
                List.of(),
                Lists.map(List.of(matrix, from, width), each -> new Stmt.Argument(Procedure.Mode.IN, each)),
                Metadata.at(place));
    }

    public Procedure procedure(Range place) {
        Metadata at = Metadata.at(place);
        Expr.Var matrix = new Expr.Var("matrix", Refs.TYPE);
        Expr.Var from = new Expr.Var("from", Basic.INT);
        Expr.Var width = new Expr.Var("width", Basic.INT);
        Heap references = program.globals.elements(JavaType.Named.OBJECT);
        Expr.Var outer = references.variable();
        Expr.Var inner = cells().variable();
        Expr zeros = Terms.filled(Typing.zero(cell));
        int tag = program.typing.tags().of(new JavaType.Array(cell));
        Expr made = Refs.of(Refs.NEXT, width, tag);
        List<Stmt> step = List.of(
                new Stmt.Assign(inner, Op.STORE.of(inner, made, zeros), at),
                new Stmt.Assign(
                        outer, Op.STORE.of(outer, matrix, Op.STORE.of(Op.SELECT.of(outer, matrix), from, made)), at),
                new Stmt.Assign(Refs.NEXT, Terms.plus(Refs.NEXT, Terms.ONE), at),
                call(matrix, Terms.plus(from, Terms.ONE), width, place));

        Expr first = Time.ENTRY.read(Refs.NEXT);
        Expr.Var index = new Expr.Var("i", Basic.INT);
        Expr row = Op.SELECT.of(Op.SELECT.of(outer, matrix), index);
        Expr isMade = Exprs.and(
                Op.EQ.of(row, Refs.of(Terms.plus(first, Terms.minus(index, from)), width, tag)),
                Op.EQ.of(Op.SELECT.of(inner, row), zeros));
        Frame frame = new Frame(false, List.of(new Location(references, matrix, null)));
        List<Heap> changed = Stream.of(references, cells()).distinct().toList();
        NameSupply names = program.localNames();
        List<Expr> ensures = Lists.concat(
                List.of(
                        Op.EQ.of(Refs.NEXT, Terms.plus(first, Terms.minus(Refs.length(matrix), from))),
                        Exprs.forall(
                                List.of(index),
                                List.of(List.of(row)),
                                Exprs.implies(
                                        Exprs.and(Terms.atMost(from, index), Terms.less(index, Refs.length(matrix))),
                                        isMade))),
                Lists.map(
                        changed,
                        heap -> frame.confines(
                                heap, Time.ENTRY.read(heap.variable()), heap.equals(cells()) ? first : null, names)));
        return new Procedure(
                name(),
                List.of(),
                Lists.map(List.of(matrix, from, width), each -> new Procedure.Parameter(Procedure.Mode.IN, each)),
                new Contract(
                        List.of(),
                        Lists.map(ensures, fact -> Frame.fact(fact, place)),
                        Lists.append(Lists.map(changed, Heap::variable), Refs.NEXT)),
                new Body.Structured(List.of(new Stmt.If(Terms.less(from, Refs.length(matrix)), step, List.of(), at))),
                at);
    }
}
