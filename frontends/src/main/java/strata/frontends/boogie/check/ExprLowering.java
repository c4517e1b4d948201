package strata.frontends.boogie.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Signature;
import strata.dsl.ir.Type;
import strata.dsl.source.Code;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieLexer;
import strata.frontends.boogie.syntax.BoogieParser.AtomContext;
import strata.frontends.boogie.syntax.BoogieParser.BinaryTermContext;
import strata.frontends.boogie.syntax.BoogieParser.BinderAtomContext;
import strata.frontends.boogie.syntax.BoogieParser.BuiltinAtomContext;
import strata.frontends.boogie.syntax.BoogieParser.CodeAtomContext;
import strata.frontends.boogie.syntax.BoogieParser.ConditionalAtomContext;
import strata.frontends.boogie.syntax.BoogieParser.ExprContext;
import strata.frontends.boogie.syntax.BoogieParser.ExprsContext;
import strata.frontends.boogie.syntax.BoogieParser.ExtractSuffixContext;
import strata.frontends.boogie.syntax.BoogieParser.FieldSuffixContext;
import strata.frontends.boogie.syntax.BoogieParser.GroupAtomContext;
import strata.frontends.boogie.syntax.BoogieParser.ImplicationContext;
import strata.frontends.boogie.syntax.BoogieParser.IndexSuffixContext;
import strata.frontends.boogie.syntax.BoogieParser.JunctionContext;
import strata.frontends.boogie.syntax.BoogieParser.LetAtomContext;
import strata.frontends.boogie.syntax.BoogieParser.LiteralAtomContext;
import strata.frontends.boogie.syntax.BoogieParser.NameAtomContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;
import strata.frontends.boogie.syntax.BoogieParser.RelationContext;
import strata.frontends.boogie.syntax.BoogieParser.SuffixContext;
import strata.frontends.boogie.syntax.BoogieParser.TermContext;
import strata.frontends.boogie.syntax.BoogieParser.TypeContext;
import strata.frontends.boogie.syntax.BoogieParser.UnaryContext;
import strata.frontends.boogie.syntax.BoogieParser.UnaryTermContext;

/** Resolves, types and lowers the expressions of one command or clause. */
public final class ExprLowering {
    public final Typing typing;
    final Accesses accesses;

    private final Environment environment;
    private final Unit unit;
    private final Arithmetic arithmetic;
    private final Environment.State state;
    private boolean inOld;

    public ExprLowering(Environment environment, Environment.State state) {
        this.environment = environment;
        this.unit = environment.unit;
        this.state = state;
        typing = new Typing(environment);
        arithmetic = new Arithmetic(unit, typing);
        accesses = new Accesses(unit, typing);
    }

    public static List<ExprContext> list(@Nullable ExprsContext node) {
        return node == null ? List.of() : node.expr();
    }

    public Expr check(ExprContext node, Type wanted) {
        return typing.expect(infer(node), wanted, node);
    }

    public Expr infer(ExprContext node) {
        return isAlone(node)
                ? implication((ImplicationContext) node.getChild(0))
                : chain(node.implication(), this::implication, Op.IFF::of);
    }

    /** Most levels of precedence hold one operand, which is quicker to take than to look for. */
    private static boolean isAlone(ParserRuleContext node) {
        return node.getChildCount() == 1;
    }

    /** One operand as it is, or several Booleans combined from the left. */
    private <N extends ParserRuleContext> Expr chain(
            List<N> operands, Function<N, Expr> lower, BinaryOperator<Expr> combine) {
        return operands.size() == 1
                ? lower.apply(operands.getFirst())
                : operands.stream()
                        .map(operand -> typing.expect(lower.apply(operand), Basic.BOOL, operand))
                        .reduce(combine)
                        .orElseThrow();
    }

    private Expr implication(ImplicationContext node) {
        if (isAlone(node)) {
            return junction((JunctionContext) node.getChild(0));
        }
        if (node.implication() == null) {
            return chain(node.junction(), this::junction, (conclusion, premise) -> Op.IMPLIES.of(premise, conclusion));
        }
        if (!node.implication().EXPLIES().isEmpty()) {
            unit.places.error(Code.SYNTAX, node, "`==>` and `<==` need parentheses between them");
        }
        return Op.IMPLIES.of(
                typing.expect(junction(node.junction(0)), Basic.BOOL, node.junction(0)),
                typing.expect(implication(node.implication()), Basic.BOOL, node.implication()));
    }

    private Expr junction(JunctionContext node) {
        return isAlone(node)
                ? relation((RelationContext) node.getChild(0))
                : chain(node.relation(), this::relation, (node.AND(0) == null ? Op.OR : Op.AND)::of);
    }

    private Expr relation(RelationContext node) {
        Expr left = term(node.term(0));
        if (node.operator == null) {
            return left;
        }
        Expr right = term(node.term(1));
        int token = node.operator.getType();
        String symbol = token == BoogieLexer.LE ? "<=" : token == BoogieLexer.GE ? ">=" : node.operator.getText();
        if (token != BoogieLexer.NE) {
            return symbol.equals("==")
                    ? typing.equality(left, right, node)
                    : arithmetic.binary(symbol, left, right, node);
        }
        Expr equality = typing.equality(left, right, node);
        return equality instanceof Expr.App app && app.head() == Op.EQ ? Op.NE.of(left, right) : Op.NOT.of(equality);
    }

    private Expr term(TermContext node) {
        if (node instanceof BinaryTermContext binary) {
            return arithmetic.binary(binary.operator.getText(), term(binary.term(0)), term(binary.term(1)), node);
        }
        UnaryTermContext plain = (UnaryTermContext) node;
        return plain.name() == null ? unary(plain.unary()) : accesses.test(unary(plain.unary()), plain.name());
    }

    private Expr unary(UnaryContext node) {
        if (node.operator != null) {
            Expr operand = unary(node.unary());
            return node.operator.getType() == BoogieLexer.NOT
                    ? Op.NOT.of(typing.expect(operand, Basic.BOOL, node))
                    : arithmetic.negation(operand, node);
        }
        Expr result = atom(node.atom());
        if (isAlone(node)) {
            return result;
        }
        for (SuffixContext suffix : node.suffix()) {
            result = suffix(result, suffix);
        }
        for (TypeContext coercion : node.type()) {
            typing.expect(result, unit.types.resolve(coercion, environment.types), node);
        }
        return result;
    }

    private Expr suffix(Expr operand, SuffixContext node) {
        if (node instanceof ExtractSuffixContext extract) {
            return arithmetic.extract(operand, extract);
        }
        Accesses.Part part = node instanceof IndexSuffixContext index
                ? accesses.element(operand, list(index.exprs()), this::infer, node)
                : accesses.field(operand, ((FieldSuffixContext) node).name());
        ExprContext replacement = node.getRuleContext(ExprContext.class, 0);
        return replacement == null
                ? part.read()
                : part.replace().apply(check(replacement, part.read().type()));
    }

    private Expr atom(AtomContext node) {
        return switch (node) {
            case LiteralAtomContext literal -> Literals.of(literal, unit, typing);
            case NameAtomContext name -> name.call == null ? variable(name.name()) : application(name);
            case BuiltinAtomContext builtin -> builtin(builtin);
            case GroupAtomContext group -> infer(group.expr());
            case BinderAtomContext binder -> environment.nested(() -> new Binders(environment, this).binder(binder));
            case LetAtomContext let -> new Binders(environment, this).let(let);
            case CodeAtomContext code -> environment.nested(() -> new CodeExpression(environment, this, code).lower());
            case ConditionalAtomContext conditional -> {
                Expr condition = check(conditional.expr(0), Basic.BOOL);
                Expr whenTrue = infer(conditional.expr(1));
                yield Op.ITE.of(condition, whenTrue, check(conditional.expr(2), whenTrue.type()));
            }
            default -> throw new IllegalStateException("the grammar has no such atom: " + node.getText());
        };
    }

    public Expr variable(NameContext node) {
        String name = Places.name(node);
        Optional<Environment.Local> local = environment.locals.find(name);
        if (local.isPresent()) {
            environment.used.add(local.get().variable());
            return local.get().variable();
        }
        Symbols.Global global = unit.symbols.globals.get(name);
        if (global != null) {
            return state == Environment.State.NONE
                    ? typing.fail(Code.UNDECLARED, node, "global variable `" + name + "` cannot be read here")
                    : inOld ? new Expr.Old(global.variable()) : global.variable();
        }
        if (!unit.symbols.constants.containsKey(name)) {
            Unit.undeclared(
                    unit.places,
                    "variable",
                    node,
                    Stream.of(
                                    environment.locals.names(),
                                    unit.symbols.globals.keySet(),
                                    unit.symbols.constants.keySet())
                            .flatMap(Set::stream)
                            .toList());
        }
        return unit.symbols.constants.getOrDefault(name, Typing.erroneous());
    }

    private Expr application(NameAtomContext node) {
        List<ExprContext> nodes = list(node.exprs());
        List<Expr> arguments = Lists.map(nodes, this::infer);
        Signature signature = unit.symbols.callables.get(Places.name(node.name()));
        if (signature == null) {
            Unit.undeclared(unit.places, "function", node.name(), unit.symbols.callables.keySet());
            return Typing.erroneous();
        }
        if (arguments.size() != signature.parameters().size()) {
            return typing.fail(
                    Code.MISMATCH,
                    node,
                    "`" + node.name().getText() + "` takes "
                            + signature.parameters().size() + " argument(s), not " + arguments.size());
        }
        List<Type> types = typing.fresh(signature.typeParameters().size());
        Map<String, Type> bindings = Lists.zip(signature.typeParameters(), types);
        for (int i = 0; i < arguments.size(); i++) {
            typing.expect(arguments.get(i), signature.parameters().get(i).substitute(bindings), nodes.get(i));
        }
        return new Expr.App(
                signature.head() instanceof Head.Defined function
                        ? new Head.Defined(function.name(), types)
                        : signature.head(),
                arguments,
                signature.result().substitute(bindings));
    }

    private Expr builtin(BuiltinAtomContext node) {
        String operator = node.operator.getText();
        if (!operator.equals("old")) {
            return operator.equals("int")
                    ? arithmetic.toInt(infer(node.expr()), node)
                    : arithmetic.toReal(infer(node.expr()), node);
        }
        if (state != Environment.State.CURRENT_AND_OLD) {
            unit.places.error(Code.OLD, node, "`old` belongs in a postcondition or a procedure's body");
        }
        boolean before = inOld;
        inOld = true;
        Expr result = infer(node.expr());
        inOld = before;
        return result;
    }
}
