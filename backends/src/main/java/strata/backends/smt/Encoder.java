package strata.backends.smt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Encodes the procedures of a program that is passive, monomorphic and free of lambdas. */
public final class Encoder {
    private final Index index;
    private final List<Decl> axioms;
    private final NearbyAxioms nearbyAxioms;
    private final TriggeredAxioms triggeredAxioms;

    public Encoder(Program program) {
        index = new Index(program);
        axioms = Lists.filter(program.declarations(), Decl::isAxiom);
        nearbyAxioms = new NearbyAxioms(index, axioms);
        triggeredAxioms = new TriggeredAxioms(index, axioms);
    }

    public List<Decl> axioms() {
        return axioms;
    }

    public List<Decl> axiomsOf(Procedure procedure) {
        return axioms.subList(0, index.axiomsBefore(procedure.name()));
    }

    public TriggeredAxioms triggeredAxioms() {
        return triggeredAxioms;
    }

    public NearbyAxioms nearbyAxioms() {
        return nearbyAxioms;
    }

    /**
     * Encodes one procedure.
     *
     * @param sides the queries to ask of each check
     * @throws Refusal if SMT-LIB cannot express something that a query needs
     */
    public Script encode(Procedure procedure, Aim aim, Function<Stmt.Check, Set<Side>> sides) {
        return encode(procedure, axiomsOf(procedure), aim, sides);
    }

    /** Like {@link #encode(Procedure, Aim, Function)}, with these axioms in place of the procedure's. */
    public Script encode(Procedure procedure, List<Decl> stated, Aim aim, Function<Stmt.Check, Set<Side>> sides) {
        requireSupported(procedure);
        ScriptWriter writer = new ScriptWriter(aim, sides);
        if (Stmts.find(procedure.body().statements(), Stmt.Check.class).stream()
                .anyMatch(check -> !sides.apply(check).isEmpty())) {
            stated.forEach(writer::axiom);
            procedure
                    .variables()
                    .forEach(parameter -> writer.declare(new Stmt.Declare(parameter, null, procedure.metadata())));
            procedure.body().statements().forEach(statement -> writer.statement(statement, Literal.TRUE));
        }
        return new Script(procedure.name(), writer.queries, new ModelReader(index, writer.theory.symbols()));
    }

    /** Throws a {@link Refusal} if the front end could not lower the procedure. */
    public void requireSupported(Procedure procedure) {
        procedure.metadata().unsupported().ifPresent(reason -> {
            throw Refusal.unsupported(procedure.place(), "`" + procedure.owner() + "` was not verified: " + reason);
        });
    }

    private final class ScriptWriter implements TermWriter.Names {
        private final Theory theory;
        private final Functions functions;
        private final Function<Stmt.Check, Set<Side>> sides;
        private final Map<String, Stmt.Declare> undeclared = new HashMap<>();
        private final Sums sums = new Sums();
        private final List<Query> queries = new ArrayList<>();

        ScriptWriter(Aim aim, Function<Stmt.Check, Set<Side>> sides) {
            this.theory = new Theory(index, aim);
            this.functions = new Functions(index, theory);
            this.sides = sides;
        }

        void axiom(Decl declaration) {
            List<String> terms = Lists.map(
                    declaration instanceof Decl.Axiom axiom
                            ? List.of(axiom.condition())
                            : ((Decl.Distinct) declaration).terms(),
                    term -> functions.closed(term, declaration.place()));
            if (declaration instanceof Decl.Axiom) {
                theory.command("(assert " + terms.getFirst() + ")");
            } else if (terms.size() > 1) {
                theory.command("(assert (distinct " + String.join(" ", terms) + "))");
            }
        }

        void declare(Stmt.Declare declare) {
            undeclared.put(declare.variable().name(), sums.shorten(declare));
        }

        void statement(Stmt statement, Expr guard) {
            switch (statement) {
                case Stmt.Declare declare -> declare(declare);
                case Stmt.Assume assume ->
                    theory.command("(assert " + term(Exprs.implies(guard, assume.condition()), assume.place()) + ")");
                case Stmt.Check check -> check(check, guard);
                case Stmt.If branch
                when branch.condition() != null && branch.whenFalse().isEmpty() ->
                    branch.whenTrue()
                            .forEach(inner -> statement(inner, Exprs.and(guard, requireNonNull(branch.condition()))));
                default -> throw new IllegalStateException("the statement at " + statement.place() + " is not passive");
            }
        }

        private void check(Stmt.Check check, Expr guard) {
            Set<Side> wanted = sides.apply(check);
            if (wanted.isEmpty()) {
                return;
            }
            String path = guard.equals(Literal.TRUE) ? "" : "(assert " + term(guard, check.place()) + ")\n";
            String property = term(check.condition(), check.place());
            Map<String, Query.Shown> shown = new LinkedHashMap<>();
            check.metadata()
                    .shown()
                    .forEach((name, value) ->
                            shown.put(name, new Query.Shown(term(value, check.place()), value.type())));
            for (Side side : EnumSet.copyOf(wanted)) {
                String goal = path + "(assert " + (side == Side.VALIDITY ? "(not " + property + ")" : property) + ")\n";
                queries.add(new Query(
                        check, side, theory.drain(), goal, shown, !theory.isWeakened(), functions.recursiveGroups()));
            }
        }

        private String term(Expr expr, Range place) {
            return TermWriter.write(expr, theory, this, place);
        }

        @Override
        public String function(String name) {
            return functions.symbol(name);
        }

        @Override
        public void require(Expr.Var variable) {
            Stmt.Declare declare = undeclared.remove(variable.name());
            if (declare == null) {
                return;
            }
            String symbol = theory.variable(variable);
            String sort = theory.sorts().of(variable.type());
            String value = declare.value() == null ? null : term(declare.value(), declare.place());
            if (value != null && variable.type() == Basic.REGEX) {
                // Solvers are poor at equations between regular expressions.
                theory.command("(define-fun " + symbol + " () " + sort + " " + value + ")");
            } else {
                theory.command("(declare-const " + symbol + " " + sort + ")"
                        + (value == null ? "" : "\n(assert (= " + symbol + " " + value + "))"));
            }
        }
    }
}
