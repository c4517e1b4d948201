package strata.dsl.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** A procedure. It is verified alone, against its contract. */
public record Procedure(
        String name,
        List<String> typeParameters,
        List<Parameter> parameters,
        Contract contract,
        Body body,
        Metadata metadata)
        implements Decl {
    public Procedure {
        typeParameters = List.copyOf(typeParameters);
        parameters = List.copyOf(parameters);
    }

    /** The direction in which a parameter carries a value. */
    public enum Mode {
        IN,
        OUT,
        INOUT;

        public boolean isInput() {
            return this != OUT;
        }

        public boolean isOutput() {
            return this != IN;
        }
    }

    public record Parameter(Mode mode, Expr.Var variable) {}

    /** A procedure that holds the side conditions of some declaration. */
    public static Procedure ofChecks(
            String name, List<String> typeParameters, List<Expr.Var> inputs, List<Stmt> checks, Metadata metadata) {
        return new Procedure(
                name,
                typeParameters,
                Lists.map(inputs, input -> new Parameter(Mode.IN, input)),
                Contract.NONE,
                new Body.Structured(checks),
                metadata);
    }

    public List<Expr.Var> variables() {
        return Lists.map(parameters, Parameter::variable);
    }

    /** The author's name for what this procedure checks. */
    public String owner() {
        return metadata.owner().orElse(name);
    }

    public Procedure withBody(Body changed) {
        return new Procedure(name, typeParameters, parameters, contract, changed, metadata);
    }

    public Procedure withContract(Contract changed) {
        return new Procedure(name, typeParameters, parameters, changed, body, metadata);
    }

    public Procedure withMetadata(Metadata changed) {
        return new Procedure(name, typeParameters, parameters, contract, body, changed);
    }

    public Procedure mapStatements(UnaryOperator<List<Stmt>> change) {
        return withBody(body.map(change, expr -> expr));
    }

    /** Changes the postconditions and each loop's invariants, if the body is structured. */
    public Procedure mapGuarantees(UnaryOperator<List<Clause>> change) {
        return !(body instanceof Body.Structured)
                ? this
                : withContract(new Contract(contract.requires(), change.apply(contract.ensures()), contract.modifies()))
                        .mapStatements(statements -> Stmts.rewrite(
                                statements,
                                Stmt.While.class,
                                loop -> List.of(new Stmt.While(
                                        loop.condition(),
                                        loop.measure(),
                                        change.apply(loop.invariants()),
                                        loop.body(),
                                        loop.metadata()))));
    }

    @Override
    public List<String> names() {
        return List.of(name);
    }

    @Override
    public Procedure mapExprs(UnaryOperator<Expr> change) {
        return new Procedure(
                name,
                typeParameters,
                parameters,
                contract.map(change),
                body.map(statements -> Stmts.mapExprs(statements, change), change),
                metadata.mapExprs(change));
    }

    @Override
    public List<Expr> expressions() {
        List<Expr> found = new ArrayList<>();
        UnaryOperator<Expr> collect = Stmts.collecting(found);
        contract.map(collect);
        body.map(
                statements -> {
                    Stmts.collectExprs(statements, found);
                    return statements;
                },
                collect);
        metadata.mapExprs(collect);
        return found;
    }

    public Procedure mapTypes(UnaryOperator<Type> change) {
        UnaryOperator<Expr> retype = expr -> Exprs.mapTypes(expr, change);
        return new Procedure(
                name,
                typeParameters,
                Lists.map(
                        parameters,
                        parameter -> new Parameter(parameter.mode(), (Expr.Var) retype.apply(parameter.variable()))),
                contract.map(retype),
                body.map(statements -> Stmts.mapTypes(statements, change), retype),
                metadata.mapExprs(retype));
    }

    /** Where a run leaves that meets no {@code return}: the end of the procedure's text. */
    public Range end() {
        return place().last();
    }

    /** The check of a postcondition at one exit. */
    public Stmt.Check postcondition(Clause clause, Metadata exit) {
        return Stmt.Check.asserting(
                contract.label(owner(), clause),
                clause.expr(),
                clause.metadata()
                        .checkedAt(exit)
                        .describing(CheckKind.POSTCONDITION, "the postcondition holds")
                        .with(Key.ESTABLISHES, clause.place()));
    }

    /** The check of a precondition, already over the caller's variables, at one call. */
    public Stmt.Check precondition(Clause clause, String generatedLabel, Metadata call) {
        return Stmt.Check.asserting(
                clause.labelOr(generatedLabel),
                clause.expr(),
                clause.metadata()
                        .checkedAt(call)
                        .describing(CheckKind.PRECONDITION, "the precondition of `" + owner() + "` holds"));
    }

    /** The preconditions that a call owes. */
    public List<Clause> preconditionsOf(Stmt.Call call) {
        return Lists.filter(
                contract.requires(),
                clause -> !clause.free() && !call.metadata().has(Key.FREE));
    }

    /** Whether its declaration leaves a call nothing to do: it has no results, no clauses, and changes no global. */
    public boolean isIdle() {
        return parameters.stream().noneMatch(parameter -> parameter.mode().isOutput())
                && contract.equals(Contract.NONE)
                && !metadata.has(Key.UNSUPPORTED)
                && !metadata.has(Key.TAKES_ON_TRUST);
    }
}
