package strata.backends.smt;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Components;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Type;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Declares each type as a sort when it is first used. A generic type gives one sort for each list of arguments. */
final class Sorts {
    private final Index index;
    private final Symbols symbols;
    private final Aim aim;
    private final Consumer<String> commands;
    private final Set<Type> declared = new HashSet<>();
    private boolean opaqueSequence;

    Sorts(Index index, Symbols symbols, Aim aim, Consumer<String> commands) {
        this.index = index;
        this.symbols = symbols;
        this.aim = aim;
        this.commands = commands;
    }

    String of(Type type) {
        return switch (type) {
            case Basic.BOOL -> "Bool";
            case Basic.INT -> "Int";
            case Basic.REAL -> "Real";
            case Basic.STRING -> "String";
            case Basic.REGEX -> "RegLan";
            case Basic.RMODE -> "RoundingMode";
            case Basic.POINTER ->
                throw Refusal.unsupported(
                        Range.startOf(index.file()), "a `pointer` outside a concurrent program is not supported");
            case Basic.EREAL -> throw new IllegalStateException("an `ereal` was not split");
            case Type.Floating(int exponent, int significand) ->
                "(_ FloatingPoint " + exponent + " " + significand + ")";
            case Type.BitVec(int width) -> "(_ BitVec " + width + ")";
            case Type.MapOf(Type key, Type value) -> "(Array " + of(key) + " " + of(value) + ")";
            case Type.Arrow(Type parameter, Type result) -> "(Array " + of(parameter) + " " + of(result) + ")";
            case Type.SequenceOf(Type element) -> aim == Aim.MODELS ? "(Seq " + of(element) + ")" : named(type);
            case Type.Named named -> named(type);
            case Type.Variable variable ->
                throw new IllegalStateException("type variable " + variable.name() + " was not monomorphised");
        };
    }

    String bindings(List<Expr.Var> variables) {
        return variables.stream()
                .map(variable ->
                        "(" + symbols.of(new Symbols.Variable(variable.name())) + " " + of(variable.type()) + ")")
                .collect(joining(" ", "(", ")"));
    }

    private String named(Type type) {
        String symbol = symbols.of(new Symbols.Sort(type));
        if (declared.contains(type)) {
            return symbol;
        }
        if (index.datatype(type).isEmpty()) {
            declared.add(type);
            opaqueSequence |= type instanceof Type.SequenceOf;
            commands.accept("(declare-sort " + symbol + " 0)");
        } else {
            Components.of(List.of(type), this::undeclaredInFields).reversed().forEach(this::declareDatatypes);
        }
        return symbol;
    }

    private List<Type> undeclaredInFields(Type datatype) {
        return Lists.flatMap(
                Lists.flatMap(index.constructors(datatype), Datatype.Constructor::fields),
                field -> undeclaredIn(field.type()));
    }

    private List<Type> undeclaredIn(Type type) {
        if (type instanceof Type.Named) {
            return index.datatype(type).isPresent() && !declared.contains(type) ? List.of(type) : List.of();
        }
        return Lists.flatMap(type.children(), this::undeclaredIn);
    }

    private void declareDatatypes(List<Type> group) {
        declared.addAll(group);
        String sorts = group.stream()
                .map(type -> "(" + symbols.of(new Symbols.Sort(type)) + " 0)")
                .collect(joining(" "));
        String bodies = group.stream()
                .map(type -> index.constructors(type).stream()
                        .map(constructor -> constructor(type, constructor))
                        .collect(joining(" ", "(", ")")))
                .collect(joining(" "));
        commands.accept("(declare-datatypes (" + sorts + ") (" + bodies + "))");
    }

    private String constructor(Type type, Datatype.Constructor constructor) {
        return "(" + symbols.of(new Symbols.Constructor(type, constructor.name()))
                + constructor.fields().stream()
                        .map(field ->
                                " (" + symbols.of(new Symbols.Field(type, field.name())) + " " + of(field.type()) + ")")
                        .collect(joining())
                + ")";
    }

    /** Whether some sequence is an uninterpreted sort, whose models need not be sequences. */
    boolean hasOpaqueSequence() {
        return opaqueSequence;
    }
}
