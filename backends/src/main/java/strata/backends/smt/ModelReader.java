package strata.backends.smt;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;
import strata.dsl.print.CorePrinter;
import strata.dsl.print.Decimals;

/** Turns the values in a solver's model into Core text. A value that Core cannot write keeps the solver's spelling. */
public final class ModelReader {
    private static final int MAX_NODES = 20_000;
    private static final Pattern ESCAPE = Pattern.compile("\\\\u\\{(\\p{XDigit}{1,5})}|\\\\u(\\p{XDigit}{4})");
    private static final Pattern ELEMENT = Pattern.compile(".*?([0-9]+)\\|?");

    private final Index index;
    private final Symbols symbols;

    ModelReader(Index index, Symbols symbols) {
        this.index = index;
        this.symbols = symbols;
    }

    public String read(SExpr value, Type type) {
        SExpr plain = new LetExpander().expand(value, Map.of());
        return convert(plain, type)
                .map(expr -> Decimals.write(expr).orElseGet(() -> CorePrinter.print(expr)))
                .orElseGet(value::toString);
    }

    private static final class LetExpander {
        private int budget = MAX_NODES;

        SExpr expand(SExpr value, Map<SExpr, SExpr> bindings) {
            if (--budget < 0) {
                return new SExpr.Atom("...");
            }
            if (value.isForm("let", 3)) {
                Map<SExpr, SExpr> inner = new HashMap<>(bindings);
                value.items()
                        .get(1)
                        .items()
                        .forEach(binding -> inner.put(
                                binding.items().getFirst(),
                                expand(binding.items().getLast(), bindings)));
                return expand(value.items().get(2), inner);
            }
            if (value instanceof SExpr.Group group) {
                return new SExpr.Group(Lists.map(group.items(), item -> expand(item, bindings)));
            }
            // Expanding again charges for the copy.
            return bindings.containsKey(value) ? expand(requireNonNull(bindings.get(value)), Map.of()) : value;
        }
    }

    private Optional<Expr> convert(SExpr value, Type type) {
        return switch (type) {
            case Basic.BOOL ->
                Optional.of(value.toString())
                        .filter(text -> text.matches("true|false"))
                        .map(text -> Literal.of(Boolean.parseBoolean(text)));
            case Basic.INT -> number(value).map(number -> new Literal.Int(number.floor()));
            case Basic.REAL -> number(value).map(Literal.Real::new);
            case Basic.STRING -> string(value.toString());
            case Type.BitVec(int width) -> bits(value).map(number -> new Literal.Bits(number, width));
            case Type.MapOf map -> map(value, map);
            case Type.SequenceOf sequence ->
                sequence(value, new Expr.App(Op.SEQ_EMPTY, List.of(), type), sequence.element());
            case Type.Named named -> named(value.isForm("as", 3) ? value.items().get(1) : value, named);
            case Type.Floating format -> floating(value, format);
            case Basic.RMODE -> Optional.empty();
            case Basic.POINTER -> Optional.empty();
            case Basic.EREAL -> Optional.empty();
            case Basic.REGEX -> Optional.empty();
            case Type.Arrow arrow -> Optional.empty();
            case Type.Variable variable -> Optional.empty();
        };
    }

    private static Optional<Rational> number(SExpr value) {
        if (value.isForm("-", 2)) {
            return number(value.items().get(1)).map(Rational::negate);
        }
        if (value.isForm("/", 3)) {
            return number(value.items().get(1))
                    .flatMap(a -> number(value.items().get(2))
                            .filter(b -> b.signum() != 0)
                            .map(a::divide));
        }
        return Optional.of(value.toString())
                .filter(text -> text.matches("[0-9]+(\\.[0-9]+)?"))
                .map(text -> Rational.of(new BigDecimal(text)));
    }

    private static Optional<BigInteger> bits(SExpr value) {
        String text = value.isForm("_", 3) ? value.items().get(1).toString() : value.toString();
        int radix =
                text.matches("#b[01]+") ? 2 : text.matches("#x\\p{XDigit}+") ? 16 : text.matches("bv[0-9]+") ? 10 : 0;
        return radix == 0 ? Optional.empty() : Optional.of(new BigInteger(text.substring(2), radix));
    }

    private static Optional<Expr> floating(SExpr value, Type.Floating format) {
        int fraction = format.significand() - 1;
        if (value.isForm("fp", 4)) {
            List<BigInteger> parts = value.items().stream()
                    .skip(1)
                    .flatMap(part -> bits(part).stream())
                    .toList();
            return parts.size() < 3
                    ? Optional.empty()
                    : Optional.of(new Literal.Floating(
                            parts.get(0)
                                    .shiftLeft(format.exponent())
                                    .or(parts.get(1))
                                    .shiftLeft(fraction)
                                    .or(parts.get(2)),
                            format));
        }
        String name = value.isForm("_", 4) ? value.items().get(1).toString() : "";
        BigInteger infinity = BigInteger.ONE
                .shiftLeft(format.exponent())
                .subtract(BigInteger.ONE)
                .shiftLeft(fraction);
        BigInteger magnitude =
                name.endsWith("zero") ? BigInteger.ZERO : name.endsWith("oo") ? infinity : infinity.setBit(0);
        return name.isEmpty()
                ? Optional.empty()
                : Optional.of(new Literal.Floating(
                        name.startsWith("-") ? magnitude.setBit(format.exponent() + fraction) : magnitude, format));
    }

    private static Optional<Expr> string(String text) {
        if (text.length() < 2 || !text.startsWith("\"")) {
            return Optional.empty();
        }
        return Optional.of(new Literal.Text(ESCAPE.matcher(
                        text.substring(1, text.length() - 1).replace("\"\"", "\""))
                .replaceAll(escape -> Matcher.quoteReplacement(Character.toString(
                        Integer.parseInt(Objects.requireNonNullElse(escape.group(1), escape.group(2)), 16))))));
    }

    private Optional<Expr> map(SExpr value, Type.MapOf type) {
        List<SExpr> items = value.items();
        if (value.isForm("store", 4)) {
            return all(items.subList(1, 4), List.of(type, type.key(), type.value()))
                    .map(Op.STORE::of);
        }
        return items.size() == 2 && items.getFirst().isForm("as", 3)
                ? convert(items.get(1), type.value()).map(element -> new Expr.App(Op.CONST_MAP, List.of(element), type))
                : Optional.empty();
    }

    /** The elements of the value, appended to those before. */
    private Optional<Expr> sequence(SExpr value, Expr before, Type element) {
        if (value.isForm("as", 3)) {
            return Optional.of(before);
        }
        if (value.isForm("seq.unit", 2)) {
            return convert(value.items().get(1), element).map(last -> Op.SEQ_BUILD.of(before, last));
        }
        if (value.items().size() < 2 || !value.items().getFirst().toString().endsWith(".++")) {
            return Optional.empty();
        }
        Optional<Expr> result = Optional.of(before);
        for (SExpr part : value.items().subList(1, value.items().size())) {
            result = result.flatMap(front -> sequence(part, front, element));
        }
        return result;
    }

    private Optional<Expr> named(SExpr value, Type.Named type) {
        if (index.datatype(type).isEmpty()) {
            Matcher number = ELEMENT.matcher(value.toString());
            return number.matches()
                    ? Optional.of(new Expr.Var(type.name() + "!" + number.group(1), type))
                    : Optional.empty();
        }
        List<SExpr> items = value.items().isEmpty() ? List.of(value) : value.items();
        Optional<Symbols.Meaning> head =
                symbols.meaning(items.getFirst().toString().replace("|", ""));
        return index.constructors(type).stream()
                .filter(constructor -> head.equals(Optional.of(new Symbols.Constructor(type, constructor.name())))
                        && constructor.fields().size() == items.size() - 1)
                .findFirst()
                .flatMap(constructor -> all(
                                items.subList(1, items.size()), Lists.map(constructor.fields(), Expr.Var::type))
                        .map(fields -> new Expr.App(new Head.Construct(constructor.name()), fields, type)));
    }

    private Optional<List<Expr>> all(List<SExpr> values, List<Type> types) {
        List<Expr> converted = IntStream.range(0, values.size())
                .boxed()
                .flatMap(i -> convert(values.get(i), types.get(i)).stream())
                .toList();
        return converted.size() == values.size() ? Optional.of(converted) : Optional.empty();
    }
}
