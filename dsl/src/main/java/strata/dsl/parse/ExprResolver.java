package strata.dsl.parse;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Signature;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.print.Infix;
import strata.dsl.source.Code;
import strata.dsl.xtext.core.Application;
import strata.dsl.xtext.core.Binary;
import strata.dsl.xtext.core.BitVecConcat;
import strata.dsl.xtext.core.BitVecExtract;
import strata.dsl.xtext.core.BitVecLiteral;
import strata.dsl.xtext.core.BoolLiteral;
import strata.dsl.xtext.core.Conditional;
import strata.dsl.xtext.core.ConstantMap;
import strata.dsl.xtext.core.EmptySequence;
import strata.dsl.xtext.core.EmptySet;
import strata.dsl.xtext.core.ExprNode;
import strata.dsl.xtext.core.FloatLiteral;
import strata.dsl.xtext.core.FractionLiteral;
import strata.dsl.xtext.core.Fun;
import strata.dsl.xtext.core.Have;
import strata.dsl.xtext.core.IntLiteral;
import strata.dsl.xtext.core.MapAccess;
import strata.dsl.xtext.core.Minus;
import strata.dsl.xtext.core.Not;
import strata.dsl.xtext.core.OldReference;
import strata.dsl.xtext.core.Parenthesized;
import strata.dsl.xtext.core.Placed;
import strata.dsl.xtext.core.Quantified;
import strata.dsl.xtext.core.RealLiteral;
import strata.dsl.xtext.core.Reference;
import strata.dsl.xtext.core.StringLiteral;

/** Resolves and type-checks the expressions of one statement or clause. */
final class ExprResolver {
    private final Resolution resolution;
    private final ParsedFile file;
    private final Environment environment;
    private final Inference inference;

    ExprResolver(Resolution resolution, Inference inference) {
        this.resolution = resolution;
        this.file = resolution.file();
        this.environment = resolution.environment();
        this.inference = inference;
    }

    Expr check(ExprNode node, Type wanted) {
        return inference.expect(infer(node), wanted, node);
    }

    Expr infer(ExprNode node) {
        return switch (node) {
            case Parenthesized group -> infer(group.getInner());
            case BoolLiteral literal -> Literal.of(literal.isValue());
            case IntLiteral literal -> new Literal.Int(file.number(literal.getDigits(), node));
            case RealLiteral literal -> new Literal.Real(file.decimal(literal.getDigits(), node));
            case StringLiteral literal -> new Literal.Text(file.string(literal.getText(), node));
            case BitVecLiteral literal ->
                new Literal.Bits(file.number(literal.getDigits(), node), file.width(literal.getWidth(), node));
            case FloatLiteral literal ->
                new Literal.Floating(
                        file.number(literal.getBits(), node),
                        file.format(literal.getExponent(), literal.getSignificand(), node));
            case FractionLiteral literal -> fraction(literal);
            case Reference reference -> reference(reference, List.of(), node);
            case OldReference old -> old(old);
            case Application application -> application(application);
            case Not not -> Op.NOT.of(check(not.getOperand(), Basic.BOOL));
            case Minus minus -> minus(minus);
            case Binary binary -> binary(binary);
            case Conditional conditional -> conditional(conditional);
            case MapAccess index -> index(index);
            case Have have -> have(have);
            case Fun fun -> lambda(fun);
            case Quantified quantified -> quantifier(quantified);
            case Placed placed -> placed(placed);
            case ConstantMap map -> constantMap(map);
            case EmptySequence empty ->
                new Expr.App(
                        Op.SEQ_EMPTY,
                        List.of(),
                        new Type.SequenceOf(resolution.types().resolve(empty.getElement())));
            case EmptySet empty -> SetOperations.empty(resolution.types().resolve(empty.getElement()));
            case BitVecConcat concat -> concat(concat);
            case BitVecExtract extract -> extract(extract);
            default ->
                throw new IllegalStateException(
                        "the grammar has no expression " + node.eClass().getName());
        };
    }

    private Expr fraction(FractionLiteral node) {
        BigInteger denominator = file.number(node.getDenominator(), node);
        return denominator.signum() == 0
                ? inference.fail(Code.LITERAL, node, "a fraction's denominator cannot be 0")
                : new Literal.Real(new Rational(file.number(node.getNumerator(), node), denominator));
    }

    private Expr application(Application node) {
        ExprNode function = node.getFunction();
        // Upstream writes `(f())(x)` for `f(x)`.
        while (function instanceof Parenthesized group) {
            function = group.getInner() instanceof Application inner
                            && inner.getArguments().isEmpty()
                    ? inner.getFunction()
                    : group.getInner();
        }
        return function instanceof Reference reference
                ? reference(reference, node.getArguments(), node)
                : applyAll(infer(function), node.getArguments(), node);
    }

    private Expr reference(Reference node, List<ExprNode> arguments, ExprNode whole) {
        String name = ParsedFile.name(node.getName());
        Optional<Environment.Variable> variable =
                node.getTypeArguments() == null ? environment.variable(name) : Optional.empty();
        if (variable.isPresent()) {
            return applyAll(read(variable.get(), node), arguments, whole);
        }
        Optional<Environment.Callable> callable = environment.callable(name);
        Optional<Literal.Rounding> mode = Literal.Rounding.named(name);
        if (callable.isEmpty() && mode.isPresent()) {
            return applyAll(mode.get(), arguments, whole);
        }
        Optional<SetOperations> onSets = SetOperations.named(name);
        if (callable.isEmpty() && onSets.isPresent()) {
            return arguments.size() == 2
                    ? setOperation(onSets.get(), arguments)
                    : inference.fail(Code.ARITY, whole, "`" + name + "` takes two arguments");
        }
        if (callable.isEmpty()) {
            arguments.forEach(this::infer);
            return inference.fail(Code.UNDECLARED, node, environment.explainUnknownValue(name));
        }
        Signature signature = callable.get().signature();
        List<Type> types = inference.typeArguments(
                signature.typeParameters(), resolution.typeArguments(node.getTypeArguments()), node);
        Map<String, Type> bindings = Lists.zip(signature.typeParameters(), types);
        List<Type> parameters = Lists.map(signature.parameters(), type -> type.substitute(bindings));
        int given = Math.min(arguments.size(), parameters.size());
        List<Expr> values = new ArrayList<>();
        for (int i = 0; i < given; i++) {
            values.add(check(arguments.get(i), parameters.get(i)));
        }
        if (signature.head() instanceof Op) {
            bindings.forEach((parameter, type) -> inference.restrict(parameter, type, whole));
        }
        List<Expr.Var> missing = missingParameters(name, values, parameters);
        values.addAll(missing);
        Head head = signature.head() instanceof Head.Defined ? new Head.Defined(name, types) : signature.head();
        Expr result = new Expr.App(head, values, signature.result().substitute(bindings));
        if (callable.get().placed()) {
            result = new Expr.At(file.range(whole), result);
        }
        for (Expr.Var parameter : missing.reversed()) {
            result = new Expr.Lambda(parameter, result);
        }
        return applyAll(result, arguments.subList(given, arguments.size()), whole);
    }

    private Expr setOperation(SetOperations operation, List<ExprNode> arguments) {
        Type element = inference.fresh();
        Expr set = check(arguments.getFirst(), SetOperations.setOf(element));
        return operation.apply(set, check(arguments.getLast(), operation.secondOperand(element)), element);
    }

    /** A function with too few arguments stands for a lambda over the rest. */
    private static List<Expr.Var> missingParameters(String function, List<Expr> given, List<Type> parameters) {
        if (given.size() == parameters.size()) {
            return List.of();
        }
        NameSupply names = new NameSupply(Set.of(function));
        given.forEach(names::reserve);
        return Lists.map(parameters.subList(given.size(), parameters.size()), type -> names.freshVariable("$x", type));
    }

    private Expr applyAll(Expr function, List<ExprNode> arguments, ExprNode whole) {
        Expr result = function;
        for (ExprNode argument : arguments) {
            if (inference.isErroneous(result.type())) {
                return result;
            }
            if (!inference.isUnknown(result) && !(inference.head(result) instanceof Type.Arrow)) {
                return inference.fail(Code.ARITY, whole, "too many arguments");
            }
            Type.Arrow arrow = new Type.Arrow(inference.fresh(), inference.fresh());
            inference.expect(result, arrow, whole);
            result = new Expr.App(Op.APPLY, List.of(result, check(argument, arrow.parameter())), arrow.result());
        }
        return result;
    }

    private Expr read(Environment.Variable variable, EObject node) {
        String name = variable.variable().name();
        if (variable.role() == Environment.Role.GLOBAL && environment.context() == Environment.Context.PURE) {
            return inference.fail(
                    Code.UNDECLARED, node, "global variable `" + name + "` can be read only in a procedure");
        }
        if (variable.role() == Environment.Role.OUTPUT && environment.context() == Environment.Context.PRECONDITION) {
            return inference.fail(
                    Code.UNDECLARED, node, "a precondition cannot mention the out parameter `" + name + "`");
        }
        return variable.variable();
    }

    private Expr old(OldReference node) {
        String name = ParsedFile.name(node.getVariable().getName());
        Optional<Environment.Variable> found = environment.variable(name);
        if (environment.context() != Environment.Context.PROCEDURE) {
            return inference.fail(Code.OLD, node, "`old` belongs in a postcondition or a procedure's body");
        }
        return found.filter(variable ->
                        variable.role() == Environment.Role.INOUT || variable.role() == Environment.Role.GLOBAL)
                .<Expr>map(variable -> new Expr.Old(variable.variable()))
                .orElseGet(() -> inference.fail(
                        Code.OLD, node, "`old` takes an inout parameter or a global, and `" + name + "` is neither"));
    }

    private Expr minus(Minus node) {
        Expr operand = infer(node.getOperand());
        if (node.getOperand() instanceof IntLiteral
                || node.getOperand() instanceof RealLiteral
                || node.getOperand() instanceof FractionLiteral) {
            if (operand instanceof Literal.Int(BigInteger value)) {
                return new Literal.Int(value.negate());
            }
            if (operand instanceof Literal.Real(Rational value)) {
                return new Literal.Real(value.negate());
            }
        }
        return overloaded(Infix.NEGATION, "-", List.of(operand), node.getOperand(), node);
    }

    private Expr binary(Binary node) {
        List<Op> candidates = Infix.operators(node.getOperator());
        Expr left = infer(node.getLeft());
        if (candidates.getFirst().signature(0).parameters().getFirst().equals(Basic.BOOL)) {
            return candidates
                    .getFirst()
                    .of(inference.expect(left, Basic.BOOL, node.getLeft()), check(node.getRight(), Basic.BOOL));
        }
        List<Expr> operands = List.of(left, check(node.getRight(), left.type()));
        if (candidates.contains(Op.EQ) || candidates.contains(Op.NE)) {
            return candidates.getFirst().of(operands);
        }
        return overloaded(candidates, node.getOperator(), operands, node.getLeft(), node);
    }

    private Expr overloaded(List<Op> candidates, String symbol, List<Expr> operands, ExprNode first, ExprNode whole) {
        Expr operand = operands.getFirst();
        if (inference.isUnknown(operand)) {
            inference.expect(operand, Basic.INT, first);
        }
        Type type = inference.head(operand);
        for (Op op : candidates) {
            Signature signature = op.signature(type instanceof Type.BitVec(int width) ? width : 0);
            if (signature.parameters().getFirst().equals(type)) {
                Expr result = new Expr.App(op, operands, signature.result());
                return op.isChecked() ? new Expr.At(file.range(whole), result) : result;
            }
        }
        return inference.mismatch(
                operand,
                first,
                type instanceof Type.BitVec
                        ? "an operand for `" + symbol
                                + "` (bit-vectors need a signed or unsigned operator, such as `bv8.uLt`)"
                        : "an operand for `" + symbol + "`");
    }

    private Expr conditional(Conditional node) {
        Expr condition = check(node.getCondition(), Basic.BOOL);
        Expr whenTrue = infer(node.getWhenTrue());
        return Op.ITE.of(condition, whenTrue, check(node.getWhenFalse(), whenTrue.type()));
    }

    private Expr index(MapAccess node) {
        Expr map = infer(node.getMap());
        Expr element = select(map, node.getKey(), node.getMap());
        return node.getValue() == null || !(element instanceof Expr.App read)
                ? element
                : Op.STORE.of(map, read.argument(1), check(node.getValue(), element.type()));
    }

    Expr select(Expr map, ExprNode key, EObject mapNode) {
        if (inference.isUnknown(map)) {
            inference.expect(map, new Type.MapOf(inference.fresh(), inference.fresh()), mapNode);
        }
        if (!(inference.head(map) instanceof Type.MapOf type)) {
            inference.mismatch(map, mapNode, "a map");
            return new Expr.Var("", TypeResolver.ERRONEOUS);
        }
        return new Expr.App(Op.SELECT, List.of(map, check(key, type.key())), type.value());
    }

    private Expr have(Have node) {
        Expr.Var variable = resolution.types().variable(node.getVariable());
        Expr value = check(node.getValue(), variable.type());
        return binding(List.of(variable), node, () -> new Expr.Let(variable, value, infer(node.getBody())));
    }

    private Expr lambda(Fun node) {
        List<Expr.Var> variables = Lists.map(node.getVariables(), resolution.types()::variable);
        Expr result = binding(variables, node, () -> infer(node.getBody()));
        for (Expr.Var variable : variables.reversed()) {
            result = new Expr.Lambda(variable, result);
        }
        return result;
    }

    private Expr quantifier(Quantified node) {
        return environment.localTypes.nested(
                () -> quantifier(node, resolution.types().bindQuantified(node.getTypes())));
    }

    private Expr quantifier(Quantified node, List<String> types) {
        List<Expr.Var> variables = Lists.map(node.getVariables(), resolution.types()::variable);
        if (types.isEmpty() && variables.isEmpty()) {
            return inference.fail(Code.SYNTAX, node, "a quantifier needs something to bind");
        }
        return binding(
                variables,
                node,
                () -> new Expr.Quantifier(
                        node.isUniversal(),
                        types,
                        variables,
                        Lists.map(node.getTriggers(), trigger -> Lists.map(trigger.getTerms(), this::infer)),
                        check(node.getBody(), Basic.BOOL)));
    }

    private Expr binding(List<Expr.Var> variables, EObject node, Supplier<Expr> body) {
        return environment.variables.nested(() -> {
            resolution.bindAll(variables, Environment.Role.BOUND, node);
            return body.get();
        });
    }

    private Expr placed(Placed node) {
        Metadata metadata = resolution.metadata(node.getMetadata(), node.getOperand());
        if (!metadata.entries().isEmpty()) {
            file.error(Code.METADATA, node.getMetadata(), "an expression takes no metadata but `at`");
        }
        Expr inner = infer(node.getOperand());
        return new Expr.At(metadata.place(), inner instanceof Expr.At at ? at.inner() : inner);
    }

    private Expr constantMap(ConstantMap node) {
        Expr value = infer(node.getValue());
        return new Expr.App(
                Op.CONST_MAP, List.of(value), new Type.MapOf(resolution.types().resolve(node.getKey()), value.type()));
    }

    private Expr concat(BitVecConcat node) {
        int high = file.width(node.getHighWidth(), node);
        int low = file.width(node.getLowWidth(), node);
        return new Expr.App(
                Op.BV_CONCAT,
                List.of(check(node.getHigh(), new Type.BitVec(high)), check(node.getLow(), new Type.BitVec(low))),
                new Type.BitVec(high + low));
    }

    private Expr extract(BitVecExtract node) {
        int width = file.width(node.getWidth(), node);
        int high = file.number(node.getHigh(), node, 0, width - 1);
        int low = file.number(node.getLow(), node, 0, high);
        return Op.BV_EXTRACT.of(check(node.getOperand(), new Type.BitVec(width)), Literal.of(high), Literal.of(low));
    }
}
