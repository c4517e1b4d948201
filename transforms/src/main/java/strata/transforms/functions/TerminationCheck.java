package strata.transforms.functions;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Components;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.transforms.Construct;
import strata.transforms.Pass;

/**
 * Asserts that each recursive call lowers the measure. The checks see the group's functions as uninterpreted: a
 * definition that does not terminate can be contradictory, and would prove its own termination.
 */
public final class TerminationCheck implements Pass {

    @Override
    public Program run(Program program) {
        if (!Construct.UNCHECKED_RECURSION.occursIn(program)) {
            return program;
        }
        Index index = new Index(program);
        NameSupply names = NameSupply.avoiding(program);
        Sizes sizes = new Sizes(index, names);
        return program.flatMap(declaration ->
                declaration instanceof Decl.RecGroup group && !group.metadata().has(Key.TERMINATION_CHECKED)
                        ? new GroupChecker(group, index, names, sizes).check()
                        : List.of(declaration));
    }

    private static final class GroupChecker implements ObligationWalk.Rule {
        private final Decl.RecGroup group;
        private final Index index;
        private final NameSupply names;
        private final Sizes sizes;
        private final Map<String, FunctionDef> opaque = new LinkedHashMap<>();
        private final Expr.Var current;

        GroupChecker(Decl.RecGroup group, Index index, NameSupply names, Sizes sizes) {
            this.group = group;
            this.index = index;
            this.names = names;
            this.sizes = sizes;
            current = names.freshVariable("$measure", Basic.INT);
            for (FunctionDef function : group.functions()) {
                opaque.put(
                        function.name(),
                        FunctionDef.of(
                                names.fresh(function.name() + "$opaque"),
                                function.typeParameters(),
                                function.parameters(),
                                function.result(),
                                null,
                                function.metadata().origin()));
            }
        }

        List<Decl> check() {
            List<Decl> procedures = Lists.flatMap(group.functions(), this::checks);
            Set<String> used = procedures.stream()
                    .flatMap(procedure -> procedure.mentionedFunctions().stream())
                    .collect(Collectors.toSet());
            List<Decl> result = new ArrayList<>(sizes.drain());
            opaque.values().stream()
                    .filter(twin -> used.contains(twin.name()))
                    .map(Decl.Func::new)
                    .forEach(result::add);
            result.addAll(procedures);
            result.add(new Decl.RecGroup(group.functions(), group.metadata().with(Key.TERMINATION_CHECKED))
                    .mapExprs(expr -> expr.rewrite(this::dropPlace)));
            return result;
        }

        private Expr dropPlace(Expr expr) {
            return expr instanceof Expr.At(Range place, Expr.App app) && !keepsPlace(app) ? app : expr;
        }

        private List<Decl> checks(FunctionDef function) {
            List<Obligation> owed = ObligationWalk.of(requireNonNull(function.body()), this, function.metadata())
                    .obligations();
            if (owed.isEmpty()) {
                return List.of();
            }
            List<Stmt> body = new ArrayList<>(Lists.map(
                    function.requires(),
                    clause -> new Stmt.Assume(
                            clause.label(), clause.expr(), clause.metadata().origin())));
            body.add(new Stmt.Declare(
                    current, measure(function), function.metadata().origin().with(Key.GENERATED)));
            for (int i = 0; i < owed.size(); i++) {
                body.add(Stmt.Check.asserting(
                        function.name() + "_terminates_" + i,
                        owed.get(i).condition(),
                        owed.get(i).metadata()));
            }
            boolean throughFunctions = Components.reachable(
                            List.of(written(function).type()),
                            type -> Lists.map(
                                    Lists.flatMap(index.constructors(type), Datatype.Constructor::fields),
                                    Expr.Var::type))
                    .stream()
                    .anyMatch(type -> index.datatype(type).isEmpty()
                            && type.contains(part -> index.datatype(part).isPresent()));
            if (throughFunctions) {
                body.addFirst(Stmts.forget(
                        List.of(),
                        function.metadata()
                                .origin()
                                .with(
                                        Key.APPROX,
                                        Mark.under(
                                                function.metadata().place(),
                                                "the measure does not count what a function, map or sequence holds"))));
            }
            return List.of(CheckProcedures.forFunction(function, "$term", body, names));
        }

        private Expr measure(FunctionDef function) {
            Expr measure = written(function);
            return measure.type().equals(Basic.INT) ? measure : sizes.of(measure, group.place());
        }

        private static Expr written(FunctionDef function) {
            return function.measure() == null
                    ? function.parameters().get(function.cases().orElseThrow())
                    : function.measure().expr();
        }

        @Override
        public List<Obligation> owed(Expr.App app, Metadata site) {
            if (!(app.head() instanceof Head.Defined head) || !opaque.containsKey(head.name())) {
                return List.of();
            }
            FunctionDef callee = index.function(head.name());
            Expr next = callee.at(app, measure(callee));
            Metadata at = site.with(
                            Key.RELATED,
                            callee.measure() == null
                                    ? callee.metadata().place()
                                    : callee.measure().place())
                    .with(Key.ESTABLISHES, group.place());
            Obligation lower = new Obligation(
                    Op.INT_LT.of(next, current),
                    callee.name(),
                    at.describing(CheckKind.TERMINATION, "the measure decreases"));
            return !written(callee).type().equals(Basic.INT)
                    ? List.of(lower)
                    : List.of(
                            new Obligation(
                                    Op.INT_LE.of(Literal.of(0), next),
                                    callee.name(),
                                    at.describing(CheckKind.TERMINATION, "the measure is not negative")),
                            lower);
        }

        @Override
        public Expr rewrite(Expr.App app) {
            FunctionDef twin = app.head() instanceof Head.Defined head ? opaque.get(head.name()) : null;
            return twin == null ? app : twin.apply(((Head.Defined) app.head()).typeArguments(), app.arguments());
        }

        /** Partial operations keep their places for {@code precondElim}. */
        @Override
        public boolean keepsPlace(Expr.App app) {
            return !(app.head() instanceof Head.Defined head)
                    || (opaque.values().stream().noneMatch(twin -> twin.name().equals(head.name()))
                            && index.function(head.name()).isPartial());
        }
    }
}
