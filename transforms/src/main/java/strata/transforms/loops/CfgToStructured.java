package strata.transforms.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.ir.Body;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FlowGraph;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.transforms.Construct;
import strata.transforms.Pass;

/** Rewrites control-flow graphs as labelled blocks, exits and loops, so that every later pass sees one kind of body. */
public final class CfgToStructured implements Pass {
    @Override
    public Program run(Program program) {
        if (!Construct.GRAPH.occursIn(program)) {
            return program;
        }
        NameSupply global = NameSupply.avoiding(program);
        return program.mapProcedures(procedure -> procedure.body() instanceof Body.Graph graph
                ? procedure.withBody(structure(graph, global.local()))
                : procedure);
    }

    private static Body structure(Body.Graph graph, NameSupply names) {
        Construct.LOCAL_DECLARATION.forbid(graph.statements());
        Hoister hoister = new Hoister(names);
        FlowGraph flow = new FlowGraph((Body.Graph) graph.map(hoister::hoist, hoister::rename), names);
        List<Stmt> body = new ArrayList<>(hoister.declarations);
        for (Body.BasicBlock block : flow.removeUnreachable()) {
            // Its checks still get their results.
            if (!block.statements().isEmpty()) {
                body.add(new Stmt.If(
                        Literal.FALSE,
                        block.statements(),
                        List.of(),
                        block.metadata().origin()));
            }
        }
        flow.mergeStraightLines();
        body.addAll(new Structurer(flow, names).structure());
        return new Body.Structured(body);
    }

    /** Moves the blocks' variables to the top of the body, since their scope follows the text and not the new nesting. */
    private static final class Hoister {
        private final NameSupply names;
        private final List<Stmt> declarations = new ArrayList<>();
        private final Set<String> nested = new HashSet<>();
        private final Map<String, String> renaming = new HashMap<>();

        Hoister(NameSupply names) {
            this.names = names;
        }

        Expr rename(Expr expr) {
            return Exprs.rename(expr, renaming);
        }

        List<Stmt> hoist(List<Stmt> statements) {
            return Lists.map(statements, statement -> {
                if (!(statement instanceof Stmt.Declare original)) {
                    Stmts.find(List.of(statement), Stmt.Declare.class)
                            .forEach(inner -> nested.add(inner.variable().name()));
                    return Stmts.mapExprs(List.of(statement), this::rename).getFirst();
                }
                String name = original.variable().name();
                if (nested.contains(name)) {
                    renaming.put(name, names.fresh(name));
                }
                Stmt.Declare declare = (Stmt.Declare) Stmts.mapOwnExprs(original, this::rename);
                Metadata origin = declare.metadata().origin();
                declarations.add(new Stmt.Declare(
                        declare.variable(),
                        null,
                        original.metadata()
                                .displayName(original.variable())
                                .map(shown -> shown.equals(declare.variable().name())
                                        ? origin
                                        : origin.with(Key.SOURCE_NAME, shown))
                                .orElse(origin.with(Key.GENERATED))));
                return declare.value() == null
                        ? new Stmt.Havoc(List.of(declare.variable()), declare.metadata())
                        : new Stmt.Assign(declare.variable(), declare.value(), declare.metadata());
            });
        }
    }
}
