package strata.frontends.c.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Link;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Trust;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CExprPrinter;
import strata.frontends.c.read.tree.Qualifier;

/**
 * Lowers calls. A struct is passed by its address and copied by the callee, one that is returned goes to a first, hidden
 * parameter, and variable arguments go to memory at steps of 8 bytes, whose address is a last parameter.
 */
final class Calls {
    private static final Set<String> PRINTERS = Set.of("printf", "puts", "putchar");

    private static final String BUILT_IN = "__builtin_";

    private final Context context;

    Calls(Context context) {
        this.context = context;
    }

    void use(Link link) {
        if (!context.function.isUnevaluated) {
            context.linkage.use(link);
        }
    }

    Meaning call(CExpr.Call call) {
        if (call.function() instanceof CExpr.Name name
                && context.names.find(name.name()).isEmpty()) {
            return context.builtins
                    .call(name.name(), call)
                    .or(() -> new GccBuiltins(context).call(name.name(), call))
                    .orElseGet(() -> apply(implicit(name.name(), call.place()), call, context.sequencing.operands()));
        }
        context.openArrays.prepare(call);
        Sequencing.Operands operands = context.sequencing.operands();
        Meaning callee = operands.next(() -> {
            Meaning named = context.expressions.meaning(call.function());
            return named instanceof Meaning.Callee
                    ? named
                    : function(named, call.function().place());
        });
        return apply(callee, call, operands);
    }

    /** A function that is called without a declaration is the library's if that has it, and else returns an int. */
    Meaning.Callee implicit(String name, Range place) {
        Optional<Link> known =
                context.linkage.isOwn(name) ? context.linkage.find(name) : context.linkage.fromLibrary(name);
        if (known.isEmpty() && name.startsWith(BUILT_IN)) {
            return implicit(name.substring(BUILT_IN.length()), place);
        }
        Link link = known.orElseGet(() ->
                context.linkage.function(name, new CType.Function(CType.Numeric.INT, List.of(), false, false), place));
        link.isImplicit |= known.isEmpty();
        return new Meaning.Callee(link.type, link);
    }

    /** Calls a function of the library on values. */
    Meaning.Operand library(String name, Range place, Meaning.Operand... arguments) {
        Meaning.Callee callee = implicit(name, place);
        return invoke(
                callee,
                callee.type(),
                IntStream.range(0, arguments.length)
                        .mapToObj(i -> context.conversions
                                .cast(arguments[i], callee.type().parameters().get(i), place)
                                .term())
                        .toList(),
                place);
    }

    private Meaning.InMemory function(Meaning callee, Range place) {
        Meaning.Operand pointer = context.storage.read(callee, place);
        if (pointer.type() instanceof CType.Pointer(CType.Function type, Set<Qualifier> unused)) {
            return new Meaning.InMemory(type, pointer.term(), false);
        }
        throw TypeRules.mismatch(place, "`" + callee.type().show() + "` is not a function");
    }

    private Meaning apply(Meaning callee, CExpr.Call call, Sequencing.Operands operands) {
        Link link = callee instanceof Meaning.Callee direct ? direct.link() : null;
        if (link != null && !link.type.hasPrototype() && !context.linkage.isOwn(link.name)) {
            context.linkage.fromLibrary(link.name);
        }
        CType.Function type =
                link != null && link.type.hasPrototype() && !((CType.Function) callee.type()).hasPrototype()
                        ? link.type
                        : (CType.Function) callee.type();
        checkCount(type, call);
        if (link != null && link.isModelled()) {
            Trust.ofCalling(link.name).forEach(trust -> context.trust(trust, call.place()));
        }
        if (link != null && link.intrinsic != null) {
            return system(link.intrinsic, type, call);
        }
        List<Meaning.Operand> values = values(type, call, operands);
        LibraryChecks checks =
                new LibraryChecks(context, link != null && link.isModelled() ? link.name : "", call, values);
        checks.before();
        if (link != null && link.uninterpreted != null) {
            use(link);
            Expr applied = link.uninterpreted.apply(List.of(), Lists.map(values, Meaning.Operand::term));
            return new Meaning.Operand(
                    type.result(),
                    applied.type() == Basic.BOOL
                            ? Conversions.number(applied)
                            : context.conversions.narrowed(applied, context.layout.cell(type.result()), false));
        }
        // The library's functions are single steps, and those that only compute a value are local ones.
        boolean sharesMemory = IntStream.range(0, values.size())
                .anyMatch(i -> !(values.get(i).type() instanceof CType.Numeric)
                        && !(call.arguments().get(i) instanceof CExpr.Text));
        if (link == null
                || (link.isLibrary
                        && (sharesMemory || type.result() == CType.Plain.VOID || PRINTERS.contains(link.name)))
                || values.stream().anyMatch(value -> value.type().isAggregate())) {
            context.flow().visible();
        }
        Meaning.Operand result = invoke(callee, type, packed(type, values, false, call.place()), call.place());
        checks.after();
        context.sequencing.call(link, values, result);
        return result;
    }

    private static void checkCount(CType.Function type, CExpr.Call call) {
        int given = call.arguments().size();
        if (type.hasPrototype()
                && (type.isVariadic()
                        ? given < type.parameters().size()
                        : given != type.parameters().size())) {
            throw Refusal.of(
                    Code.ARITY,
                    call.place(),
                    "`" + CExprPrinter.print(call.function()) + "` takes " + (type.isVariadic() ? "at least " : "")
                            + type.parameters().size() + " argument(s), but has " + given);
        }
    }

    private List<Meaning.Operand> values(CType.Function type, CExpr.Call call, Sequencing.Operands operands) {
        List<Integer> positions =
                IntStream.range(0, call.arguments().size()).boxed().toList();
        boolean fromRight = context.assembly.argumentsFromRight && !context.isLibrary;
        List<Meaning.Operand> values = Lists.map(
                fromRight ? positions.reversed() : positions,
                position -> operands.next(
                        () -> argument(type, position, call.arguments().get(position))));
        operands.end(call.place());
        return fromRight ? values.reversed() : values;
    }

    private Meaning.Operand argument(CType.Function type, int position, CExpr argument) {
        // Without a prototype only a null pointer is converted, which gcc passes as it does a zero.
        boolean isConverted = position < type.parameters().size()
                && (type.hasPrototype()
                        || (type.parameters().get(position) instanceof CType.Pointer
                                && argument instanceof CExpr.Numeral zero
                                && zero.text().equals("0")));
        Meaning.Operand value = isConverted
                ? context.expressions.value(argument, type.parameters().get(position))
                : context.conversions.promoted(context.expressions.value(argument), argument.place());
        if (value.type() == CType.Plain.VOID) {
            throw TypeRules.mismatch(argument.place(), "this has no value");
        }
        return value;
    }

    /** @param outlives whether the callee may run after the caller has moved on */
    private List<Expr> packed(CType.Function type, List<Meaning.Operand> values, boolean outlives, Range place) {
        int fixed = type.isVariadic() ? type.parameters().size() : values.size();
        List<Expr> terms = Lists.map(
                values.subList(0, fixed),
                value -> outlives && value.type().isAggregate() ? stored(List.of(value), true, place) : value.term());
        return type.isVariadic()
                ? Lists.append(
                        terms,
                        fixed == values.size()
                                ? context.at(place).nullPointer()
                                : stored(values.subList(fixed, values.size()), outlives, place))
                : terms;
    }

    private Expr stored(List<Meaning.Operand> values, boolean outlives, Range place) {
        List<Expr> offsets = new ArrayList<>(List.of(Layout.ZERO));
        values.forEach(value -> offsets.add(
                Layout.plus(offsets.getLast(), Layout.rounded(Layout.size(value.type(), place), Long.BYTES))));
        Meaning.InMemory pack =
                context.storage.declare("", new CType.Array(CType.Numeric.CHAR, offsets.getLast()), outlives, place);
        Flow flow = context.flow();
        for (int i = 0; i < values.size(); i++) {
            Meaning.Operand value = values.get(i);
            Expr slot = context.storage
                    .part(pack, value.type(), offsets.get(i), place)
                    .address();
            if (value.type().isScalar()) {
                flow.run(
                        Intrinsic.STORE,
                        slot,
                        value.term(),
                        context.layout.cell(value.type()).literal());
            } else {
                flow.run(Intrinsic.COPY, slot, value.term(), Layout.size(value.type(), place));
                context.openArrays.unshare(new Meaning.InMemory(value.type(), slot, false), place);
            }
        }
        return pack.address();
    }

    private Meaning.Operand invoke(Meaning callee, CType.Function type, List<Expr> given, Range place) {
        CType result = type.result();
        if (result instanceof CType.Struct struct
                && !context.isLibrary
                && struct.fields.stream().anyMatch(field -> field.type().isAggregate())) {
            context.trust(Trust.TEMPORARIES, place);
        }
        Expr destination = result.isAggregate()
                ? context.storage.declare("", result, false, place).address()
                : null;
        List<Expr> arguments = destination == null ? given : Lists.concat(List.of(destination), given);
        Flow flow = context.at(place);
        List<Expr.Var> targets = result.isScalar() ? List.of(flow.temporary(context.layout.core(result))) : List.of();
        if (callee instanceof Meaning.Callee(CType.Function declared, Link link)) {
            use(link);
            if (link.isAtomic) {
                flow.guarded();
            }
            flow.emit(new Stmt.Call(
                    link.procedure,
                    List.of(),
                    Lists.concat(
                            Lists.map(arguments, argument -> new Stmt.Argument(Procedure.Mode.IN, argument)),
                            Lists.map(targets, target -> new Stmt.Argument(Procedure.Mode.OUT, target))),
                    flow.here()));
            // What follows a library's function in the same statement is part of its step.
            if (!link.isLibrary || link.isDefined) {
                flow.point();
            }
        } else {
            if (context.assembly.interleaves && !context.isLibrary) {
                flow.guarded();
            }
            flow.emit(new Stmt.Concurrent(
                    Intrinsic.INVOKE,
                    targets,
                    Lists.concat(List.of(((Meaning.InMemory) callee).address()), arguments),
                    flow.here()));
            flow.point();
        }
        return destination != null
                ? new Meaning.Operand(result, destination)
                : targets.isEmpty() ? Meaning.Operand.NOTHING : new Meaning.Operand(result, targets.getFirst());
    }

    Meaning spawn(CExpr.Call call, Range place) {
        Meaning.InMemory callee = function(
                context.expressions.meaning(call.function()), call.function().place());
        CType.Function type = (CType.Function) callee.type();
        checkCount(type, call);
        List<Meaning.Operand> values = values(type, call, context.sequencing.operands());
        if (values.stream().anyMatch(value -> value.type().isAggregate())) {
            context.flow().visible();
        }
        List<Expr> operands = new ArrayList<>(List.of(callee.address()));
        if (type.result().isAggregate()) {
            operands.add(context.storage.declare("", type.result(), true, place).address());
        }
        operands.addAll(packed(type, values, true, place));
        return new Meaning.Operand(
                CType.Plain.PROCESS,
                context.at(place).into(context.flow().temporary(Basic.POINTER), Intrinsic.SPAWN, operands));
    }

    /** A function that is declared {@code $system} is one statement of Core, and any further arguments are its operands too. */
    private Meaning system(Intrinsic intrinsic, CType.Function type, CExpr.Call call) {
        List<Intrinsic.Slot> slots =
                intrinsic.operands(call.arguments().size()).orElseThrow(() -> misdeclared(intrinsic, call));
        List<Expr> operands = new ArrayList<>();
        for (CExpr argument : call.arguments()) {
            Intrinsic.Slot slot = slots.get(operands.size());
            operands.add(
                    slot == Intrinsic.Slot.TEXT && argument instanceof CExpr.Text text
                            ? new Literal.Text(text.bytes())
                            : slot == Intrinsic.Slot.BOOL
                                    ? context.expressions.truth(argument)
                                    : (operands.size() < type.parameters().size()
                                                    ? context.expressions.value(
                                                            argument,
                                                            type.parameters().get(operands.size()))
                                                    : context.expressions.value(argument))
                                            .term());
            if (!slot.admits(operands.getLast()) || slot == Intrinsic.Slot.PROCEDURE) {
                throw misdeclared(intrinsic, call);
            }
        }
        Flow flow = context.at(call.place());
        if (slots.contains(Intrinsic.Slot.POINTER) || type.result() == CType.Plain.VOID) {
            flow.visible();
        }
        List<Intrinsic.Slot> results = intrinsic
                .targets(type.result() == CType.Plain.VOID ? 0 : 1)
                .orElseThrow(() -> misdeclared(intrinsic, call));
        if (results.isEmpty()) {
            flow.emit(new Stmt.Concurrent(intrinsic, List.of(), operands, flow.here()));
            return Meaning.Operand.NOTHING;
        }
        Expr.Var result = flow.into(
                flow.temporary(
                        results.getFirst() == Intrinsic.Slot.BOOL ? Basic.BOOL : context.layout.core(type.result())),
                intrinsic,
                operands);
        if (!results.getFirst().admits(result)) {
            throw misdeclared(intrinsic, call);
        }
        return new Meaning.Operand(type.result(), result.type() == Basic.BOOL ? Conversions.number(result) : result);
    }

    private static Refusal misdeclared(Intrinsic intrinsic, CExpr.Call call) {
        return TypeRules.mismatch(call.place(), "Core's `#" + intrinsic.spelling() + "` does not have this type");
    }
}
