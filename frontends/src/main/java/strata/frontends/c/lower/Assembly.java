package strata.frontends.c.lower;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.meta.Assumption;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.EvaluationOrder;
import strata.frontends.c.check.Global;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Link;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Symbol;
import strata.frontends.c.check.Trust;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Activation;
import strata.frontends.c.lower.graph.Captures;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.CParser;
import strata.frontends.c.read.tokens.Bundled;
import strata.frontends.c.read.tokens.Constants;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.CTrees;
import strata.frontends.c.read.tree.TypeName;
import strata.frontends.c.read.tree.Unit;

/** Puts one Core program together from translation units. Its entry makes and initialises the static objects, and calls {@code main}. */
public final class Assembly {
    private record Spelt(String bytes, ArithmeticType unit) {}

    final NameSupply names = new NameSupply();
    final Layout layout;
    final boolean argumentsFromRight;
    final InputValues inputs;
    final Activation start;
    final EvaluationOrder order = new EvaluationOrder();

    /** Whether the program starts processes whose statements interleave. */
    boolean interleaves;

    /** Whether every block must be a scope at run time. */
    boolean asksForScopes;

    /** Whether a process can tell that another process, or its variable, has not quite ended. */
    boolean asksForEnds;

    /** Whether every object must carry its shape. */
    boolean asksForShapes;

    boolean readsErrno;

    private final String file;
    private final List<String> programArguments;
    private final OptionalInt ranks;
    private final List<Global> globals = new ArrayList<>();
    private final Map<Spelt, Global> strings = new LinkedHashMap<>();
    private final List<Decl> declarations = new ArrayList<>();
    private final Map<String, Procedure> procedures = new LinkedHashMap<>();
    private final Map<String, Link> absent = new LinkedHashMap<>();
    private final List<Mark> marks = new ArrayList<>();
    private final Map<String, Assumption> assumptions = new LinkedHashMap<>();
    private final Map<String, FunctionDef> functions = new HashMap<>();

    /**
     * Starts an empty program.
     *
     * @param givenInputs C expressions for {@code $input} variables
     */
    public Assembly(
            String file,
            boolean isIdeal,
            Map<String, String> givenInputs,
            List<String> programArguments,
            OptionalInt ranks,
            boolean argumentsFromRight) {
        this.argumentsFromRight = argumentsFromRight;
        this.ranks = ranks;
        this.file = file;
        this.programArguments = programArguments;
        layout = new Layout(isIdeal);
        inputs = new InputValues(givenInputs);
        start = new Activation("main", new Flow(Range.startOf(file), false), CType.Plain.VOID, Basic.INT, false);
        String body = start.flow.label();
        start.flow.defer(() -> {
            prologue();
            start.flow.jump(body);
        });
        start.flow.start(body);
    }

    public Program program(List<Unit> units) {
        if (units.stream().flatMap(unit -> unit.items().stream()).allMatch(item -> Bundled.owns(item.place()))) {
            return new Program(file, List.of());
        }
        note(units);
        Linkage linkage = new Linkage(this, units);
        Range main = runMain(linkage, units, load(linkage, units), false);
        return finish(List.of(linkage), main);
    }

    public Program comparison(List<Unit> specification, List<Unit> implementation) {
        note(Lists.concat(specification, implementation));
        Linkage first = new Linkage(this, specification);
        Linkage second = new Linkage(this, implementation);
        Context firstContext = load(first, specification);
        Context secondContext = load(second, implementation);
        runMain(first, specification, firstContext, true);
        Range main = runMain(second, implementation, secondContext, true);
        for (Global output : Lists.concat(List.copyOf(first.outputs.values()), List.copyOf(second.outputs.values()))) {
            if (!first.outputs.containsKey(output.name) || !second.outputs.containsKey(output.name)) {
                throw Refusal.of(
                        Code.UNDECLARED, output.place, "only one of the programs has the output `" + output.name + "`");
            }
        }
        second.outputs.forEach((name, output) -> {
            Global wanted = requireNonNull(first.outputs.get(name));
            start.flow.place = output.place;
            Expr same = start.flow.compute(
                    Basic.BOOL,
                    Intrinsic.EQUAL,
                    wanted.address,
                    output.address,
                    InputValues.sameSize(wanted, output, start.flow));
            start.flow.emit(Stmt.Check.asserting(
                    "output_" + name,
                    same,
                    start.flow
                            .here()
                            .with(Key.RELATED, wanted.place)
                            .describing(CheckKind.ASSERTION, "both programs give `" + name + "` the same value")));
        });
        // One program's `exit` must leave the other to run.
        return finish(List.of(first, second), main)
                .mapProcedures(procedure -> procedure.mapStatements(statements -> Lists.map(
                        statements,
                        statement -> statement instanceof Stmt.Concurrent made && made.intrinsic() == Intrinsic.HALT
                                ? new Stmt.Concurrent(Intrinsic.QUIT, List.of(), List.of(), made.metadata())
                                : statement)));
    }

    private void note(List<Unit> units) {
        Set<String> mentioned =
                units.stream().flatMap(unit -> unit.mentioned().stream()).collect(Collectors.toSet());
        interleaves = Stream.of("$spawn", "$parfor", "$run", "$detach", "$parfor_between")
                .anyMatch(mentioned::contains);
        asksForEnds = interleaves && (mentioned.contains("$is_terminated") || mentioned.contains("$is_derefable"));
        asksForScopes = mentioned.contains("$scopeof");
        asksForShapes = mentioned.contains("$translate_ptr");
        readsErrno = units.stream().anyMatch(unit -> unit.headers().contains("errno.h"));
        units.forEach(unit -> unit.absentMacros()
                .forEach((name, place) ->
                        trust("no compiler or system header defines the macro `" + name + "`", place)));
    }

    void trust(Trust trust, Range place) {
        trust(trust.text(), place);
    }

    private void trust(String text, Range place) {
        assumptions.putIfAbsent(text, new Assumption(text, place));
    }

    private static Context load(Linkage linkage, List<Unit> units) {
        return Lists.map(units, unit -> linkage.lower(unit, false)).getLast();
    }

    private Range runMain(Linkage linkage, List<Unit> units, Context context, boolean asProcess) {
        Link main = linkage.find("main")
                .filter(link -> link.isDefined)
                .orElseThrow(() -> Refusal.of(
                        Code.UNDECLARED, Range.startOf(units.getLast().file()), "the program has no function `main`"));
        CStmt.Definition definition = units.stream()
                .flatMap(unit -> unit.items().stream())
                .filter(CStmt.Definition.class::isInstance)
                .map(CStmt.Definition.class::cast)
                .filter(each -> each.declarator().name().equals("main"))
                .findFirst()
                .orElseThrow();
        Range place = definition.declarator().place();
        for (Global global : globals) {
            if (global.isReadOnly) {
                context.at(global.place).run(Intrinsic.FREEZE, global.address);
            }
        }
        List<String> arguments = Lists.concat(List.of("a.out"), programArguments);
        if (definition.signature().parameters().stream()
                .map(TypeName.Parameter::name)
                .anyMatch(CTrees.freeNames(definition.body())::contains)) {
            marks.add(Mark.bounded(
                    place, "the program runs with the arguments " + programArguments, "argc", arguments.size()));
            IntStream.range(1, arguments.size())
                    .filter(i -> arguments.get(i).matches("-?[0-9]{1,18}"))
                    .forEach(i -> marks.add(Mark.bounded(
                            place, "an argument is fixed", "argv[" + i + "]", Long.parseLong(arguments.get(i)))));
        }
        int count = main.type.parameters().size();
        if (count > 3) {
            throw TypeRules.mismatch(place, "`main` has at most three parameters");
        }
        boolean hasRanks = units.stream().anyMatch(unit -> unit.headers().contains("mpi.h"));
        StringBuilder code = new StringBuilder(hasRanks ? "{ $mpi_launch(" + ranks.orElse(0) + ");" : "{");
        for (int i = 0; count > 1 && i < arguments.size(); i++) {
            code.append("char $argument" + i + "[] = " + Constants.quoted(Constants.encoded(arguments.get(i))) + ";");
        }
        if (count > 1) {
            code.append(IntStream.range(0, arguments.size())
                    .mapToObj(i -> "$argument" + i + ", ")
                    .collect(joining("", "char *$argv[] = {", "0};")));
        }
        String call = "$main("
                + String.join(
                        ", ",
                        List.of(Integer.toString(arguments.size()), "$argv", "$argv + " + arguments.size())
                                .subList(0, count))
                + ")";

        context.names.symbols.put("$main", new Symbol.Constant(new Meaning.Callee(main.type, main)));
        context.statements.lower(CParser.statement(
                place,
                code
                        + (asProcess ? "$wait($spawn " + call + ")" : call)
                        + (hasRanks || linkage.uses("atexit") ? "; $run_exit_handlers()" : "")
                        + (hasRanks ? "; $mpi_land(); }" : "; }")));
        return place;
    }

    private Program finish(List<Linkage> linkages, Range main) {
        linkages.forEach(Linkage::close);
        inputs.checkAllUsed(file);
        start.flow.place = main;
        Body body = start.flow.finish();
        trust(Trust.HASHING, main);
        if (layout.isIdeal()) {
            trust(Trust.IDEAL_NUMBERS, main);
        }
        order.firstRecursive().ifPresent(place -> trust(Trust.STACK, place));
        order.firstCutShort().ifPresent(place -> trust(Trust.EXIT_IN_OPERAND, place));
        Metadata entry = Metadata.at(main)
                .with(Key.ENTRY)
                .with(Key.OWNER, "main")
                .withMarks(Key.APPROX, Lists.concat(inputs.marks(), marks));
        for (Assumption assumption : assumptions.values()) {
            entry = entry.trusting(assumption);
        }
        List<Expr.Var> variables = Lists.map(
                declarations.stream().filter(Decl.Global.class::isInstance).toList(),
                global -> ((Decl.Global) global).variable());
        add(new Procedure(
                names.fresh("$start"),
                List.of(),
                List.of(),
                new Contract(List.of(), List.of(), variables),
                body,
                entry));
        // Without a prototype, a function that nothing defines takes what its first call gives.
        procedures.values().stream()
                .flatMap(procedure -> Stmts.find(procedure.body().statements(), Stmt.Call.class).stream())
                .filter(call -> absent.containsKey(call.procedure()))
                .toList()
                .reversed()
                .forEach(call -> add(new Procedure(
                        call.procedure(),
                        List.of(),
                        IntStream.range(0, call.arguments().size())
                                .mapToObj(i -> new Procedure.Parameter(
                                        call.arguments().get(i).mode(),
                                        new Expr.Var(
                                                "$in'" + i,
                                                call.arguments().get(i).value().type())))
                                .toList(),
                        Contract.NONE,
                        new Body.Absent(),
                        requireNonNull(procedures.get(call.procedure())).metadata())));
        return new Program(
                file,
                Lists.concat(
                        declarations,
                        Captures.close(order.settle(List.copyOf(procedures.values())), Set.copyOf(variables))));
    }

    private void prologue() {
        for (Global global : globals) {
            if (!global.isDefined && global.firstUse != null) {
                throw Refusal.of(
                        Code.UNDECLARED,
                        global.firstUse,
                        "`" + global.name + "` is declared, and no file defines it; `--link` adds one");
            }
            if (global.isDefined && !global.isMade) {
                make(global);
            }
        }
        strings.forEach((text, global) -> {
            start.flow.place = global.place;
            start.flow.run(Intrinsic.TEXT, new Literal.Text(text.bytes()), global.address);
            start.flow.run(Intrinsic.FREEZE, global.address);
        });
    }

    void make(Global global) {
        global.isMade = true;
        start.flow.place = global.place;
        start.flow.into(
                global.address,
                Intrinsic.GLOBAL,
                Lists.concat(
                        List.of(new Literal.Text(global.name.startsWith("$") ? "" : global.name)),
                        global.extent == null ? Storage.shape(global.type, global.place) : List.of(global.extent)));
    }

    Expr.Var globalVariable(String name, Type type, Range place) {
        Expr.Var variable = names.freshVariable(name, type);
        declarations.add(new Decl.Global(variable, Metadata.at(place).with(Key.UNDEFINED)));
        return variable;
    }

    Global global(String name, CType type, Range place) {
        globals.add(new Global(name, globalVariable(name, Basic.POINTER, place), type, place));
        order.addObject(globals.getLast().address, name.equals("errno"));
        return globals.getLast();
    }

    Meaning string(String bytes, Range place) {
        return string(new CExpr.Text(bytes, ArithmeticType.CHAR, place));
    }

    Meaning string(CExpr.Text text) {
        Global global = strings.computeIfAbsent(
                new Spelt(text.bytes(), text.unit()),
                unused -> global(
                        "$string",
                        new CType.Array(new CType.Numeric(text.unit()), Literal.of(text.length() + 1L)),
                        text.place()));
        global.isDefined = true;
        return new Meaning.InMemory(global.type, global.address, true);
    }

    /** Abstract functions of one name and type are one function, also in two programs that are compared. */
    FunctionDef uninterpreted(Link link, List<Expr.Var> parameters, Type result) {
        return functions.computeIfAbsent(link.name + Lists.map(parameters, Expr.Var::type) + result, unused -> {
            FunctionDef function =
                    FunctionDef.of(link.procedure, List.of(), parameters, result, null, Metadata.at(link.place));
            declarations.add(new Decl.Func(function));
            return function;
        });
    }

    void add(Procedure procedure) {
        procedures.put(procedure.name(), procedure);
    }

    void addAbsent(Link link) {
        if (procedures.containsKey(link.procedure)) {
            return;
        }
        if (!link.type.hasPrototype()) {
            absent.put(link.procedure, link);
        }
        add(new Procedure(
                link.procedure,
                List.of(),
                Functions.signature(link.type, new Expr.Var("$result'", layout.core(link.type.result())), layout),
                Contract.NONE,
                new Body.Absent(),
                Metadata.at(link.place).with(Key.OWNER, link.name)));
    }
}
