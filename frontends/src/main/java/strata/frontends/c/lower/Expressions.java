package strata.frontends.c.lower;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Spelling;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Global;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.QualifiedType;
import strata.frontends.c.check.Symbol;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.tokens.Constants;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.COperator;
import strata.frontends.c.read.tree.CTrees;
import strata.frontends.c.read.tree.Qualifier;

/** Lowers expressions. */
final class Expressions {
    private final Context context;

    Expressions(Context context) {
        this.context = context;
    }

    Meaning.Operand value(CExpr expression) {
        return context.storage.read(meaning(expression), expression.place());
    }

    /** The value as an assignment to the type takes it. CIVL-C assigns whole arrays too. */
    Meaning.Operand value(CExpr expression, CType type) {
        CType.Array held = OpenArrays.heldBy(type).orElse(null);
        if (held != null) {
            return context.openArrays.assignable(meaning(expression), held, expression.place());
        }
        if (!(type instanceof CType.Array wanted)) {
            return context.conversions.assigned(copied(expression), type, expression.place());
        }
        if (!(meaning(expression) instanceof Meaning.InMemory array) || !(array.type() instanceof CType.Array given)) {
            throw TypeRules.mismatch(expression.place(), "this is not an array");
        }
        if (!Layout.isComplete(type) || !type.fits(array.type())) {
            throw Refusal.unsupported(expression.place(), "assigning an array of another length is not supported");
        }
        context.at(expression.place());
        Expr size = Layout.size(array.type(), expression.place());
        if (!size.equals(Layout.size(type, expression.place()))) {
            context.operators.check(
                    CheckKind.BOUNDS,
                    Layout.apply(Op.EQ, size, Layout.size(type, expression.place())),
                    "the arrays have one size");
        }
        context.openArrays.requireStated(wanted.element(), given.element(), expression.place());
        return new Meaning.Operand(type, array.address());
    }

    /** The machine copies an undefined value without a word, as CIVL-C may. In C that is an error, which a use of it shows. */
    private Meaning.Operand copied(CExpr expression) {
        Meaning.Operand value = value(expression);
        boolean mayLack = expression instanceof CExpr.Name name
                ? !name.name().startsWith("$") && context.declarations.withoutValue.contains(value.term())
                : expression instanceof CExpr.Call call
                        && !(call.function() instanceof CExpr.Name callee
                                && callee.name().startsWith("$"))
                        && value.term() instanceof Expr.Var;
        if (mayLack && value.type().isScalar() && !context.isLibrary && !context.layout.isIdeal()) {
            context.at(expression.place()).run(Intrinsic.USE, value.term());
        }
        return value;
    }

    CType typeOf(CExpr expression) {
        return context.unevaluated(() -> meaning(expression).type());
    }

    /** Such an operand of {@code sizeof} or {@code typeof} is evaluated. One without effects is spared, as in {@code p = malloc(sizeof *p)}. */
    void evaluateIfVariablySized(CExpr operand, CType type) {
        if (isVariablySized(type)
                && CTrees.contains(
                        operand,
                        node -> node instanceof CExpr.Call
                                || node instanceof CExpr.Assignment
                                || node instanceof CExpr.Statements
                                || (node instanceof CExpr.Unary unary
                                        && unary.operator().steps()))) {
            meaning(operand);
        }
    }

    private static boolean isVariablySized(CType type) {
        return type instanceof CType.Array array
                ? (array.length() instanceof Expr.Var || isVariablySized(array.element()))
                : (type instanceof CType.Pointer pointer && isVariablySized(pointer.target()));
    }

    Expr integer(CExpr expression) {
        Meaning.Operand value = value(expression);
        if (!value.type().isInteger()) {
            throw TypeRules.mismatch(
                    expression.place(),
                    "this must be an integer, and is `" + value.type().show() + "`");
        }
        return value.term();
    }

    BigInteger constant(CExpr expression) {
        if (context.unevaluated(() -> integer(expression)) instanceof Literal.Int(BigInteger value)) {
            return value;
        }
        throw TypeRules.mismatch(expression.place(), "this must be a constant");
    }

    Expr truth(CExpr expression) {
        return context.conversions.truth(value(expression), expression.place());
    }

    /** Jumps on a condition. */
    void test(CExpr condition, String whenTrue, String whenFalse) {
        if (condition instanceof CExpr.Unary unary && unary.operator() == COperator.NOT) {
            test(unary.operand(), whenFalse, whenTrue);
        } else if (condition instanceof CExpr.Binary binary && binary.operator().isLogical()) {
            String second = context.flow().label();
            COperator operator = binary.operator();
            test(
                    binary.left(),
                    operator == COperator.OR ? whenTrue : second,
                    operator == COperator.OR ? second : operator == COperator.AND ? whenFalse : whenTrue);
            context.flow().start(second);
            test(binary.right(), whenTrue, whenFalse);
        } else {
            Expr truth = truth(condition);
            context.at(condition.place()).branch(truth, whenTrue, whenFalse);
        }
    }

    Meaning meaning(CExpr expression) {
        return context.openArrays.viewed(stored(expression), expression.place());
    }

    /** Like {@link #meaning}, but gives the holder of an array whose lengths may change. */
    Meaning stored(CExpr expression) {
        Range place = expression.place();
        return switch (expression) {
            case CExpr.Name e -> name(e);
            case CExpr.Numeral e -> numeral(e);
            case CExpr.Letter e -> Meaning.Operand.of(e.value());
            case CExpr.Text e -> context.assembly.string(e);
            case CExpr.Unary e -> unary(e);
            case CExpr.Binary e -> binary(e);
            case CExpr.Assignment e -> assignment(e);
            case CExpr.Conditional e -> conditional(e);
            case CExpr.Cast e ->
                e.operand() instanceof CExpr.Binding binding && binding.binder() == CExpr.Binder.LAMBDA
                        ? context.iterations.tabulated(context.types.resolve(e.type()), binding)
                        : cast(context.types.resolve(e.type()), e.operand(), place);
            case CExpr.Measure e -> {
                CType type = context.types.resolve(e.type());
                yield new Meaning.Operand(
                        CType.Numeric.SIZE,
                        e.isAlignment() ? Literal.of(Layout.alignment(type)) : Layout.size(type, place));
            }
            case CExpr.Call e -> context.calls.call(e);
            case CExpr.Subscript e -> context.parts.element(e, false);
            case CExpr.Member e -> context.parts.member(e);
            case CExpr.Braces e -> context.initializers.literal(e);
            case CExpr.Statements e -> context.statements.valued(e.block());
            case CExpr.Generic e -> meaning(selected(e));
            case CExpr.Spawn e -> context.calls.spawn(e.call(), place);
            case CExpr.Span e -> context.iterations.range(e);
            case CExpr.Binding e -> context.iterations.binding(e);
            case CExpr.Section e -> throw Refusal.unsupported(place, "an array section is not supported here");
        };
    }

    private Meaning cast(CType type, CExpr operand, Range place) {
        Meaning.Operand value = value(operand);
        return context.conversions.cast(value, type, place);
    }

    private Meaning name(CExpr.Name name) {
        return switch (context.names.find(name.name()).orElse(null)) {
            case null ->
                context.builtins
                        .constant(name)
                        .orElseThrow(() -> Refusal.of(
                                Code.UNDECLARED,
                                name.place(),
                                "`" + name.name() + "` is not declared"
                                        + Spelling.suggest(
                                                name.name(),
                                                context.names
                                                        .outward()
                                                        .flatMap(names -> names.symbols.keySet().stream())
                                                        .sorted()
                                                        .toList())));
            case Symbol.Alias alias -> throw TypeRules.mismatch(name.place(), "`" + name.name() + "` is a type");
            case Symbol.Constant constant -> constant.meaning();
            case Symbol.Static(QualifiedType declared, Global global) -> global(declared, global, name.place());
            case Symbol.Local local -> {
                if (!local.owner().equals(context.function)) {
                    context.materialize(new Meaning.Site(Functions.CAPTURED + name.name(), local.place()));
                }
                yield local.storage();
            }
        };
    }

    private Meaning global(QualifiedType declared, Global global, Range place) {
        CType type = Layout.isComplete(declared.type()) ? declared.type() : global.type;
        if (global.firstUse == null && !context.function.isUnevaluated) {
            global.firstUse = place;
        }
        Expr address = global.address;
        if (global.isThreadLocal) {
            address = context.calls
                    .library("$omp_own", place, new Meaning.Operand(CType.Pointer.ADDRESS, address))
                    .term();
            context.flow().setOrigin(address, global.address);
        }
        return new Meaning.InMemory(type, declared.qualifiers(), address, global.isConstant, null);
    }

    private Meaning numeral(CExpr.Numeral numeral) {
        Constants.Whole whole = Constants.whole(numeral.text()).orElse(null);
        if (whole == null) {
            Constants.Fraction fraction = Constants.fraction(numeral.text(), numeral.place());
            CType type = context.types.numeric(
                    fraction.isSingle()
                            ? ArithmeticType.FLOAT
                            : fraction.isLong() ? ArithmeticType.LONG_DOUBLE : ArithmeticType.DOUBLE);
            if (fraction.isLong() && !context.layout.isIdeal()) {
                context.conversions.boundPrecision(numeral.place());
            }
            return new Meaning.Operand(type, Conversions.literal(fraction.value(), context.layout.cell(type)));
        }
        return new Meaning.Operand(
                TypeRules.ofInteger(whole, context.layout, numeral.place()), new Literal.Int(whole.value()));
    }

    private Meaning unary(CExpr.Unary unary) {
        Range place = unary.place();
        COperator operator = unary.operator();
        if (operator.steps()) {
            return context.atomics.access(
                    assignable(unary.operand()), true, true, place, target -> step(target, unary));
        }
        return switch (operator) {
            case SIZE_OF -> {
                CType type = context.openArrays.sizedTypeOf(unary.operand());
                if (type instanceof CType.Array) {
                    evaluateIfVariablySized(unary.operand(), type);
                }
                yield new Meaning.Operand(CType.Numeric.SIZE, Layout.size(type, place));
            }
            case ADDRESS ->
                context.storage.address(
                        unary.operand() instanceof CExpr.Subscript element
                                ? context.parts.element(element, true)
                                : meaning(unary.operand()),
                        place);
            case DEREFERENCE -> target(value(unary.operand()), place);
            default -> context.operators.unary(operator, value(unary.operand()), place);
        };
    }

    private Meaning step(Meaning target, CExpr.Unary unary) {
        COperator operator = unary.operator();
        Meaning.Operand read = context.storage.read(target, unary.operand().place());
        boolean isPostfix = operator.strength() < 0;
        if (isPostfix && read.type().isComplex()) {
            throw Refusal.unsupported(
                    unary.place(), "the value of a complex number before `++` or `--` is not supported");
        }
        Meaning.Operand old =
                isPostfix ? new Meaning.Operand(read.type(), context.flow().snapshot(read.term())) : read;
        Meaning.Operand now = update(
                target,
                operator == COperator.INCREMENT || operator == COperator.POST_INCREMENT
                        ? COperator.ADD
                        : COperator.SUBTRACT,
                old,
                Meaning.Operand.of(1),
                unary.place());
        return isPostfix ? old : now;
    }

    static Meaning.InMemory target(Meaning.Operand pointer, Range place) {
        if (pointer.type() instanceof CType.Pointer(CType type, Set<Qualifier> qualifiers)) {
            return new Meaning.InMemory(type, qualifiers, pointer.term(), false, null);
        }
        throw TypeRules.mismatch(place, "`" + pointer.type().show() + "` is not a pointer");
    }

    /** Lowers an expression whose value nothing uses. */
    void effect(CExpr expression) {
        if (expression instanceof CExpr.Unary(COperator operator, CExpr operand, Range place)
                && operator.strength() < 0) {
            meaning(new CExpr.Unary(
                    operator == COperator.POST_INCREMENT ? COperator.INCREMENT : COperator.DECREMENT, operand, place));
        } else {
            value(expression);
        }
    }

    private Meaning.Operand update(
            Meaning target, COperator operator, Meaning.Operand old, Meaning.Operand amount, Range place) {
        return context.storage.write(
                target,
                context.conversions.assigned(
                        context.operators.binary(operator, old, amount, place), target.type(), place),
                place);
    }

    private Meaning assignable(CExpr expression) {
        Meaning target = stored(expression);
        if (target.qualifiers().contains(Qualifier.CONST)) {
            throw TypeRules.mismatch(expression.place(), "this is `const`, so it cannot be assigned");
        }
        return target;
    }

    private Meaning assignment(CExpr.Assignment assignment) {
        Range place = assignment.target().place();
        Sequencing.Operands operands = context.sequencing.operands();
        Meaning target = operands.next(() -> assignable(assignment.target()));
        if (assignment.operator() == null) {
            Meaning.Operand value = operands.next(() -> value(assignment.value(), target.type()));
            operands.endInStore(target, assignment.place());
            return context.storage.write(target, value, place);
        }
        Meaning.Operand amount = operands.next(() -> value(assignment.value()));
        COperator operator = assignment.operator();
        return context.atomics.access(target, true, true, place, plain -> {
            Meaning.Operand old = operands.next(() -> context.storage.read(plain, place));
            operands.end(assignment.place());
            return update(plain, operator, old, amount, assignment.place());
        });
    }

    private Meaning binary(CExpr.Binary binary) {
        if (binary.operator() == COperator.COMMA) {
            effect(binary.left());
            context.flow().sequence();
            return value(binary.right());
        }
        if (!binary.operator().isLogical()) {
            Sequencing.Operands operands = context.sequencing.operands();
            Meaning.Operand left = operands.next(() -> value(binary.left()));
            Meaning.Operand right = operands.next(() -> value(binary.right()));
            operands.end(binary.place());
            return context.operators.binary(binary.operator(), left, right, binary.place());
        }
        Expr first = truth(binary.left());
        Expr decides = binary.operator() == COperator.OR ? first : Exprs.not(first);
        Meaning.Operand decided = Meaning.Operand.of(binary.operator() == COperator.AND ? 0 : 1);
        return choose(
                decides,
                () -> decided,
                () -> new Meaning.Operand(CType.Numeric.INT, Conversions.number(truth(binary.right()))),
                binary.place());
    }

    private Meaning conditional(CExpr.Conditional choice) {
        return choose(
                truth(choice.condition()),
                () -> value(choice.whenTrue()),
                () -> value(choice.whenFalse()),
                choice.place());
    }

    /** Each branch is lowered once. Its conversion comes after both, when their common type is known. */
    private Meaning.Operand choose(
            Expr condition, Supplier<Meaning.Operand> whenTrue, Supplier<Meaning.Operand> whenFalse, Range place) {
        if (condition instanceof Literal.Bool(boolean first)) {
            Meaning.Operand taken = (first ? whenTrue : whenFalse).get();
            return context.conversions.cast(
                    taken, TypeRules.common(taken, context.unevaluated(first ? whenFalse : whenTrue), place), place);
        }
        Flow flow = context.at(place);
        List<String> labels = List.of(flow.label(), flow.label(), flow.label(), flow.label());
        flow.branch(condition, labels.get(0), labels.get(1));
        flow.start(labels.get(0));
        Meaning.Operand first = whenTrue.get();
        flow.jump(labels.get(2));
        flow.start(labels.get(1));
        Meaning.Operand second = whenFalse.get();
        CType type = TypeRules.common(first, second, place);
        Expr.Var result = flow.temporary(type == CType.Plain.VOID ? Basic.INT : context.layout.core(type));
        flow.assign(result, context.conversions.cast(second, type, place).term());
        flow.jump(labels.get(3));
        flow.start(labels.get(2));
        flow.assign(result, context.conversions.cast(first, type, place).term());
        flow.start(labels.get(3));
        return new Meaning.Operand(type, result);
    }

    private CExpr selected(CExpr.Generic generic) {
        Meaning selector = context.unevaluated(() -> meaning(generic.selector()));
        CType type = selector.type().decayed(selector.qualifiers());
        return generic.associations().stream()
                .filter(each -> each.type() != null
                        && TypeRules.selects(context.types.qualified(each.type()), type, generic.place()))
                .findFirst()
                .or(() -> generic.associations().stream()
                        .filter(each -> each.type() == null)
                        .findFirst())
                .orElseThrow(() -> TypeRules.mismatch(generic.place(), "nothing is selected for `" + type.show() + "`"))
                .value();
    }
}
