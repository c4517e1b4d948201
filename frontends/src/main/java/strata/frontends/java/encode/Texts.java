package strata.frontends.java.encode;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.java.tree.Primitive;

/** The characters of strings. Those of a constant are written out, and those of any other are in a heap. */
public final class Texts {
    public static final Type ROW = new Type.MapOf(Basic.INT, Basic.INT);

    private final Globals globals;
    private final Map<String, Expr> references = new LinkedHashMap<>();
    private final Map<Expr, String> contents = new HashMap<>();
    private @Nullable FunctionDef lookup;

    Texts(Globals globals) {
        this.globals = globals;
    }

    /** Equal constants are one object, which exists from the start. */
    public Expr constant(String text) {
        Expr reference = references.computeIfAbsent(
                text,
                unused -> Refs.of(Literal.of(-2L - references.size()), Literal.of(text.length()), Refs.STRING_TAG));
        contents.put(reference, text);
        return reference;
    }

    public Optional<String> ofConstant(Expr reference) {
        return Optional.ofNullable(contents.get(reference));
    }

    /** The text of a constant of any type. */
    public Optional<String> spelling(Value value) {
        return switch (value.term()) {
            case Literal.Int(BigInteger number) ->
                Optional.of(
                        value.type() == Primitive.CHAR ? String.valueOf((char) number.intValue()) : number.toString());
            case Literal.Bool(boolean truth) -> Optional.of(String.valueOf(truth));
            case Literal.Floating(BigInteger bits, Type.Floating format) ->
                Optional.of(
                        format.equals(Type.Floating.SINGLE)
                                ? String.valueOf(Float.intBitsToFloat(bits.intValue()))
                                : String.valueOf(Double.longBitsToDouble(bits.longValue())));
            default -> ofConstant(value.term());
        };
    }

    public Heap heap() {
        return globals.heap("$chars", new Type.MapOf(Refs.TYPE, ROW), true);
    }

    /** The characters of a string, in a state of {@link #heap()} that is asked for only if it matters. */
    public Expr characters(Expr string, Supplier<Expr> heap) {
        return ofConstant(string).map(Texts::row).orElseGet(() -> {
            if (lookup == null) {
                lookup = globals.declare(
                        "text",
                        List.of(new Expr.Var("chars", heap().variable().type()), new Expr.Var("string", Refs.TYPE)),
                        ROW);
            }
            return lookup.apply(List.of(), List.of(heap.get(), string));
        });
    }

    public static Expr row(String text) {
        Expr row = Terms.filled(Terms.ZERO);
        for (int i = 0; i < text.length(); i++) {
            row = Op.STORE.of(row, Literal.of(i), Literal.of(text.charAt(i)));
        }
        return row;
    }

    /** The function that finds a string's characters. It knows the constants that the procedures hold as objects. */
    Optional<FunctionDef> definition(List<Procedure> procedures, Range place) {
        if (lookup == null) {
            return Optional.empty();
        }
        Set<Expr> held = new HashSet<>();
        procedures.forEach(procedure -> procedure.mapExprs(expr -> {
            expr.walk(term -> {
                if (term instanceof Expr.App app && app.head() instanceof Head.Construct) {
                    held.add(term);
                }
            });
            return expr;
        }));
        Expr string = lookup.parameters().getLast();
        Expr body = Op.SELECT.of(lookup.parameters().getFirst(), string);
        for (Map.Entry<String, Expr> each : references.entrySet()) {
            if (held.contains(each.getValue()) && !each.getKey().isEmpty()) {
                body = Op.ITE.of(Op.EQ.of(string, each.getValue()), row(each.getKey()), body);
            }
        }
        return Optional.of(
                FunctionDef.of(lookup.name(), List.of(), lookup.parameters(), ROW, body, Metadata.at(place)));
    }
}
