package strata.frontends.c.lower;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Names;
import strata.frontends.c.check.Symbol;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.read.CParser;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.CTrees;
import strata.frontends.c.read.tree.TypeName;

/** CIVL-C's ranges, and what binds a variable over them: loops, quantifiers, sums and array lambdas. Each becomes plainer CIVL-C. */
final class Iterations {
    private final Context context;

    Iterations(Context context) {
        this.context = context;
    }

    Meaning range(CExpr.Span span) {
        return context.calls.library(
                "$range_of",
                span.place(),
                context.expressions.value(span.low()),
                context.expressions.value(span.high()),
                span.step() == null ? Meaning.Operand.of(1) : context.expressions.value(span.step()));
    }

    CStmt loop(CStmt.Over over) {
        Range place = over.place();
        List<String> names = over.variables();
        if (names.size() == 1 && over.domain() instanceof CExpr.Span span && span.step() == null) {
            return over.isParallel()
                    ? CParser.statement(
                            place,
                            "{ int $low = @0, $high = @1; void $iteration(int " + names.getFirst()
                                    + ") { @2 } $parfor_between($low, $high, $iteration); }",
                            span.low(),
                            span.high(),
                            over.body())
                    : CParser.statement(
                            place,
                            "for (int $next = @0, $high = @1; $next <= $high; $next++) { int " + names.getFirst()
                                    + " = $next; @2 }",
                            span.low(),
                            span.high(),
                            over.body());
        }
        boolean isRange =
                context.expressions.typeOf(over.domain()) instanceof CType.Struct struct && struct.tag.equals("$range");
        String start = "{ struct $domain $points = " + (isRange ? "{ @0 }" : "@0")
                + "; int $count = $domain_size_as(&$points, " + names.size() + "); $freeze(&$points);";
        String body = IntStream.range(0, names.size())
                .mapToObj(i -> "int " + names.get(i) + " = $domain_at(&$points, " + i + ", $next);")
                .collect(joining("", "{", " @1 }"));
        return CParser.statement(
                place,
                start
                        + (over.isParallel()
                                ? "void $iteration(int $next) " + body
                                        + " $parfor_between(0, $count - 1, $iteration); }"
                                : "for (int $next = 0; $next < $count; $next++) " + body + "}"),
                over.domain(),
                over.body());
    }

    Meaning binding(CExpr.Binding binding) {
        if (binding.binder() == CExpr.Binder.LAMBDA) {
            throw TypeRules.mismatch(binding.place(), "an array lambda needs a cast to its array's type");
        }
        CExpr.Bound first = binding.variables().getFirst();
        boolean isInnermost = binding.variables().size() == 1;
        CExpr body = isInnermost
                ? binding.body()
                : new CExpr.Binding(
                        binding.binder(),
                        binding.variables().subList(1, binding.variables().size()),
                        binding.restriction(),
                        binding.body(),
                        binding.place());
        CExpr restriction = isInnermost && binding.restriction() != null
                ? binding.restriction()
                : new CExpr.Numeral("1", binding.place());
        context.flow().visible();
        return binding.binder() == CExpr.Binder.SUM
                ? sum(first, restriction, body, binding.place())
                : quantified(binding.binder() == CExpr.Binder.FORALL, first, restriction, body, binding.place());
    }

    /** The body becomes a nested function of the variable. */
    private Meaning quantified(boolean isUniversal, CExpr.Bound bound, CExpr restriction, CExpr body, Range place) {
        CExpr variable = new CExpr.Name(bound.variable().name(), place);
        CExpr inside = bound.domain() == null
                ? restriction
                : bound.domain() instanceof CExpr.Span span && span.step() == null
                        ? CParser.expression(
                                place, "@0 <= @1 && @1 <= @2 && @3", span.low(), variable, span.high(), restriction)
                        : CParser.expression(place, "$range_has(@0, @1) && @2", bound.domain(), variable, restriction);
        if (bound.domain() != null
                && CTrees.freeNames(bound.domain()).contains(bound.variable().name())) {
            throw Refusal.unsupported(place, "a range that mentions the name of its own variable is not supported");
        }
        CStmt.Declarator declarator = new CStmt.Declarator(
                "$instance", List.of(new TypeName.Returning(List.of(bound.variable()), false, true)), null, place);
        CStmt.Definition function = new CStmt.Definition(
                new CStmt.Declaration(
                        Set.of(), "", new TypeName.Numeric(ArithmeticType.BOOL), List.of(declarator), place),
                new CStmt.Block(
                        List.of(CParser.statement(
                                place, isUniversal ? "return @0 => @1;" : "return @0 && @1;", inside, body)),
                        place),
                place);
        Meaning.Callee instance =
                context.within(context.function, new Names(context.names), () -> context.functions.define(function));
        CType type = instance.type().parameters().getFirst();
        if (!(type instanceof CType.Numeric(ArithmeticType kind))
                || (kind.isUnsigned() && !context.layout.cell(type).isBounded())) {
            throw Refusal.unsupported(place, "a quantifier over `" + type.show() + "` is not supported");
        }
        Expr closure = context.storage.address(instance, place).term();
        return new Meaning.Operand(
                CType.Numeric.INT,
                Conversions.number(context.flow()
                        .compute(
                                Basic.BOOL,
                                isUniversal ? Intrinsic.EVERY : Intrinsic.SOME,
                                closure,
                                context.layout.cell(type).literal())));
    }

    private Meaning sum(CExpr.Bound bound, CExpr restriction, CExpr term, Range place) {
        if (bound.domain() == null) {
            throw Refusal.unsupported(place, "a sum without a range is not supported");
        }
        if (term instanceof CExpr.Binary binary
                && (binary.operator().isComparison() || binary.operator().isLogical())) {
            throw TypeRules.mismatch(
                    term.place(),
                    "a sum's term is a number, and reaches as far right as it can; put the sum in parentheses");
        }
        String name = bound.variable().name();
        CStmt loop = new CStmt.Over(
                false,
                List.of(name),
                bound.domain(),
                CParser.statement(place, "if (@0) $total += @1;", restriction, term),
                place);
        return context.flow()
                .indivisibly(() -> context.expressions.value(CParser.expression(
                        place, "({ typeof(({ int " + name + "; +@0; })) $total = 0; @1 $total; })", term, loop)));
    }

    /** Fills a new array with a lambda's values. */
    Meaning tabulated(CType type, CExpr.Binding lambda) {
        Range place = lambda.place();
        if (!(type instanceof CType.Array) || lambda.restriction() != null) {
            throw TypeRules.mismatch(place, "an array lambda has an array's type, and no restriction");
        }
        Meaning.InMemory array = context.storage.declare("", type, false, place);
        StringBuilder loops = new StringBuilder();
        StringBuilder element = new StringBuilder("$array");
        for (CExpr.Bound bound : lambda.variables()) {
            String name = bound.variable().name();
            loops.append("for (int " + name + " = 0; " + name + " < sizeof(" + element + ") / sizeof(" + element
                    + "[0]); " + name + "++) ");
            element.append('[').append(name).append(']');
        }
        Names names = new Names(context.names);
        names.symbols.put("$array", new Symbol.Constant(array));
        context.within(
                context.function,
                names,
                () -> context.flow()
                        .indivisibly(() -> context.expressions.value(
                                CParser.expression(place, "({ " + loops + element + " = @0; })", lambda.body()))));
        return array;
    }
}
