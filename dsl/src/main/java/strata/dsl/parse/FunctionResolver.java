package strata.dsl.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.print.TypePrinter;
import strata.dsl.source.Code;
import strata.dsl.xtext.core.ClauseNode;
import strata.dsl.xtext.core.ConstDeclaration;
import strata.dsl.xtext.core.EntryNode;
import strata.dsl.xtext.core.ExprNode;
import strata.dsl.xtext.core.FunctionDeclaration;
import strata.dsl.xtext.core.ParameterNode;
import strata.dsl.xtext.core.RecDeclaration;
import strata.dsl.xtext.core.RecFunctionNode;
import strata.dsl.xtext.core.SignatureNode;

/** Resolves constants and functions: top-level, local and recursive. */
final class FunctionResolver {
    private final Resolution resolution;
    private final ParsedFile file;
    private final Environment environment;

    FunctionResolver(Resolution resolution) {
        this.resolution = resolution;
        this.file = resolution.file();
        this.environment = resolution.environment();
    }

    static Environment.Callable callable(FunctionDef function) {
        return new Environment.Callable(function.signature(), function.isPartial());
    }

    FunctionDef constant(ConstDeclaration node, Metadata metadata) {
        String name = resolution.freshValueName(ParsedFile.name(node.getName()), node);
        Type type = resolution.types().resolve(node.getType());
        Expr value = node.getValue() == null ? null : resolution.check(node.getValue(), type);
        return new FunctionDef(
                name,
                List.of(),
                List.of(),
                type,
                List.of(),
                OptionalInt.empty(),
                null,
                value,
                node.isInline(),
                metadata);
    }

    FunctionDef plain(FunctionDeclaration node, Metadata metadata) {
        resolution.freshValueName(ParsedFile.name(node.getSignature().getName()), node.getSignature());
        node.getClauses().stream()
                .filter(ClauseNode::isMeasure)
                .forEach(clause -> file.error(Code.MISPLACED, clause, "only a `rec function` has a measure"));
        return define(node.getSignature(), node.getClauses(), node.getBody(), node.isInline(), metadata);
    }

    Decl.RecGroup group(RecDeclaration node, Metadata metadata) {
        boolean owesTermination = !metadata.has(Key.TERMINATION_CHECKED);
        for (RecFunctionNode member : node.getFunctions()) {
            FunctionDef header = define(member.getSignature(), List.of(), null, false, metadata);
            boolean partial = member.getClauses().stream().anyMatch(clause -> !clause.isMeasure() && !clause.isFree());
            environment.declareFunction(
                    resolution.freshValueName(header.name(), member.getSignature()),
                    new Environment.Callable(header.signature(), partial || owesTermination));
        }
        List<FunctionDef> functions = Lists.map(
                node.getFunctions(),
                member -> define(
                        member.getSignature(),
                        member.getClauses(),
                        member.getBody(),
                        false,
                        resolution.metadata(member.getMetadata(), member)));
        functions.forEach(function -> environment.declareFunction(function.name(), callable(function)));
        Decl.RecGroup group = new Decl.RecGroup(functions, metadata);
        for (int i = 0; i < functions.size(); i++) {
            checkRecursion(functions.get(i), group, node.getFunctions().get(i).getSignature());
        }
        return group;
    }

    private void checkRecursion(FunctionDef function, Decl.RecGroup group, SignatureNode node) {
        Clause measure = function.measure();
        if (measure == null && function.cases().isEmpty() && !group.metadata().has(Key.TERMINATION_CHECKED)) {
            file.error(
                    Code.RECURSION, node, "a recursive function needs a `decreases` clause or a `@[cases]` parameter");
        }
        List<Clause> clauses = measure == null ? function.requires() : Lists.append(function.requires(), measure);
        if (clauses.stream().anyMatch(clause -> !Collections.disjoint(Exprs.functions(clause.expr()), group.names()))) {
            file.error(
                    Code.RECURSION,
                    node,
                    "a precondition or measure cannot mention the functions that are being defined");
        }
    }

    private FunctionDef define(
            SignatureNode node, List<ClauseNode> clauses, @Nullable ExprNode body, boolean inline, Metadata metadata) {
        return environment.nested(() -> {
            List<String> typeParameters = resolution.types().bindParameters(node.getTypeParameters());
            List<Expr.Var> parameters = Lists.map(
                    node.getParameters(), parameter -> resolution.types().variable(parameter.getBinding()));
            resolution.bindAll(parameters, Environment.Role.BOUND, node);
            Type result = resolution.types().resolve(node.getResult());
            List<Clause> requires = new ArrayList<>();
            Clause measure = null;
            for (ClauseNode clause : clauses) {
                if (clause.isEnsures() || (clause.isMeasure() && measure != null)) {
                    file.error(
                            Code.MISPLACED,
                            clause,
                            clause.isEnsures()
                                    ? "a function has no postconditions"
                                    : "a function has one measure at most");
                } else if (clause.isMeasure()) {
                    measure = measure(clause);
                } else {
                    requires.add(resolution.clause(clause));
                }
            }
            return new FunctionDef(
                    ParsedFile.name(node.getName()),
                    typeParameters,
                    parameters,
                    result,
                    requires,
                    cases(node, parameters),
                    measure,
                    body == null ? null : resolution.check(body, result),
                    inline,
                    metadata);
        });
    }

    private Clause measure(ClauseNode node) {
        Expr measure = resolution.infer(node.getExpr());
        if (!measure.type().equals(Basic.INT) && !isDatatype(measure.type())) {
            file.error(
                    Code.MISMATCH,
                    node.getExpr(),
                    "a measure is an `int` or a datatype, not `" + TypePrinter.print(measure.type()) + "`");
        }
        return new Clause(null, false, measure, resolution.metadata(node.getMetadata(), node));
    }

    private OptionalInt cases(SignatureNode node, List<Expr.Var> parameters) {
        OptionalInt found = OptionalInt.empty();
        for (int i = 0; i < parameters.size(); i++) {
            ParameterNode parameter = node.getParameters().get(i);
            if (parameter.isOut() || parameter.isInout()) {
                file.error(Code.MISPLACED, parameter, "a function has no out or inout parameters");
            }
            if (parameter.getMetadata() == null) {
                continue;
            }
            if (!Lists.map(parameter.getMetadata().getEntries(), EntryNode::getKey)
                    .equals(List.of("cases"))) {
                file.error(Code.METADATA, parameter, "a parameter takes no annotation but `@[cases]`");
            } else if (found.isPresent() || !isDatatype(parameters.get(i).type())) {
                file.error(Code.RECURSION, parameter, "`@[cases]` belongs on one parameter, whose type is a datatype");
            } else {
                found = OptionalInt.of(i);
            }
        }
        return found;
    }

    private boolean isDatatype(Type type) {
        return type.equals(TypeResolver.ERRONEOUS)
                || (type instanceof Type.Named named && environment.datatypes.contains(named.name()));
    }
}
