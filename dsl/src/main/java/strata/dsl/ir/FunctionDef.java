package strata.dsl.ir;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strata.dsl.meta.Metadata;

/**
 * A function, or a constant if it has no parameters. Without a body it is uninterpreted.
 *
 * @param requires owed at each application unless free; a recursive body defines the function only where they hold
 * @param cases the position of the datatype parameter on which a recursive function unfolds
 */
public record FunctionDef(
        String name,
        List<String> typeParameters,
        List<Expr.Var> parameters,
        Type result,
        List<Clause> requires,
        OptionalInt cases,
        @Nullable Clause measure,
        @Nullable Expr body,
        boolean inline,
        Metadata metadata) {
    public FunctionDef {
        typeParameters = List.copyOf(typeParameters);
        parameters = List.copyOf(parameters);
        requires = List.copyOf(requires);
    }

    /** A total function with no annotations. */
    public static FunctionDef of(
            String name,
            List<String> typeParameters,
            List<Expr.Var> parameters,
            Type result,
            @Nullable Expr body,
            Metadata metadata) {
        return new FunctionDef(
                name, typeParameters, parameters, result, List.of(), OptionalInt.empty(), null, body, false, metadata);
    }

    public Signature signature() {
        return new Signature(
                new Head.Defined(name, Type.variables(typeParameters)),
                typeParameters,
                Lists.map(parameters, Expr.Var::type),
                result);
    }

    public Expr apply(List<Type> typeArguments, List<? extends Expr> arguments) {
        return new Expr.App(
                new Head.Defined(name, typeArguments),
                List.copyOf(arguments),
                result.substitute(Lists.zip(typeParameters, typeArguments)));
    }

    /** Whether an application owes a precondition. */
    public boolean isPartial() {
        return requires.stream().anyMatch(clause -> !clause.free());
    }

    /** The conjunction of the preconditions. */
    public Expr domain() {
        return Exprs.all(Lists.map(requires, Clause::expr));
    }

    /** An expression over the parameters, read at one application of this function. */
    public Expr at(Expr.App call, Expr expr) {
        Map<String, Type> types = Lists.zip(typeParameters, ((Head.Defined) call.head()).typeArguments());
        return Substitution.of(parameters, call.arguments())
                .apply(Exprs.instantiate(Exprs.avoidingTypesOf(call, expr), types));
    }

    public FunctionDef withHeader(String newName, List<String> newTypeParameters, List<Expr.Var> newParameters) {
        return new FunctionDef(
                newName, newTypeParameters, newParameters, result, requires, cases, measure, body, inline, metadata);
    }

    public FunctionDef withRequires(List<Clause> changed) {
        return new FunctionDef(
                name, typeParameters, parameters, result, changed, cases, measure, body, inline, metadata);
    }

    public FunctionDef withBody(Expr changed) {
        return new FunctionDef(
                name, typeParameters, parameters, result, requires, cases, measure, changed, inline, metadata);
    }

    public FunctionDef withMetadata(Metadata changed) {
        return new FunctionDef(
                name, typeParameters, parameters, result, requires, cases, measure, body, inline, changed);
    }

    public FunctionDef mapExprs(UnaryOperator<Expr> change) {
        return new FunctionDef(
                name,
                typeParameters,
                parameters,
                result,
                Lists.map(requires, clause -> clause.map(change)),
                cases,
                measure == null ? null : measure.map(change),
                body == null ? null : change.apply(body),
                inline,
                metadata.mapExprs(change));
    }

    public FunctionDef mapTypes(UnaryOperator<Type> change) {
        List<Expr.Var> retyped =
                Lists.map(parameters, parameter -> new Expr.Var(parameter.name(), change.apply(parameter.type())));
        return new FunctionDef(
                        name,
                        typeParameters,
                        retyped,
                        change.apply(result),
                        requires,
                        cases,
                        measure,
                        body,
                        inline,
                        metadata)
                .mapExprs(expr -> Exprs.mapTypes(expr, change));
    }

    public List<Expr> expressions() {
        return new Decl.Func(this).expressions();
    }

    /** Whether this is a constant of one type whose value the program leaves open. */
    public boolean isUndefinedConstant() {
        return body == null && parameters.isEmpty() && typeParameters.isEmpty();
    }
}
