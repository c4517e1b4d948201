package strata.frontends.java.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.meta.Assumption;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Diagnostics;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.Lowering;
import strata.frontends.java.code.Bodies;
import strata.frontends.java.code.Calls;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.Nullness;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Context;
import strata.frontends.java.scope.ProcedureScope;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.spec.Header;
import strata.frontends.java.spec.Invariants;
import strata.frontends.java.spec.SpecEvaluator;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Statement;

/** Lowers all methods, again and again until what they need to know of each other's effects no longer changes. */
public final class ProgramLowering {
    private final ProgramScope program;
    private final Diagnostics errors = new Diagnostics();
    private final List<Procedure> procedures = new ArrayList<>();

    /** Each round may give up the candidates that rest on those of the last, and a long chain must not cost a round for each link. */
    private static final int ROUNDS_WITH_CANDIDATES = 16;

    private final Reading reading;

    private ProgramLowering(ProgramScope program, Reading reading) {
        this.program = program;
        this.reading = reading;
    }

    /**
     * Gives the program in Core.
     *
     * @throws Refusal if a name or a type is wrong
     */
    public static Program lower(Reading reading, Lowering options) {
        String file = reading.file();
        Classes classes = reading.classes();
        ProgramScope program = new ProgramScope(file, reading.sources(), classes, options, SpecEvaluator::constant);
        EntryLowering entries = new EntryLowering(program);
        List<JavaClass> checked = Lists.filter(classes.declared(), reading::isChecked);
        ProgramLowering round;
        List<Integer> known;
        int rounds = 0;
        do {
            if (++rounds == ROUNDS_WITH_CANDIDATES) {
                program.nullness.dropAll();
            }
            known = program.knowledge();
            program.startRound();
            round = new ProgramLowering(program, reading);
            round.lowerAll();
            if (program.isWhole()) {
                entries.start(checked).ifPresent(round.procedures::add);
            }
        } while (program.effects.advance() || !known.equals(program.knowledge()));
        Set<String> ofTheProgram = Set.copyOf(program.assumptions.keySet());
        if (!program.isWhole()) {
            round.procedures.addAll(entries.callers(checked));
        }
        program.assumptions.keySet().retainAll(ofTheProgram);
        reading.unreadable().forEach(round::addUnreadable);
        program.trust(
                "one thread runs, and memory and stack suffice"
                        + (program.limitsLengths()
                                ? "; no array or string is longer than HotSpot's limit of " + Typing.LONGEST_ON_HOTSPOT
                                : ""),
                Range.startOf(file));
        classes.compilation()
                .errors()
                .forEach(error -> program.trust(
                        "the program compiles once it is complete, although the compiler says: " + error.message(),
                        error.place()));
        reading.replacedContracts()
                .forEach(place -> program.trust(
                        "the contract of " + program.quote(place)
                                + " in the source does not count, as the `.jml` file has one",
                        place));
        List<Procedure> procedures = Lists.concat(
                FieldRanges.proposed(program, checked, round.procedures),
                Lists.map(
                        List.copyOf(program.intrinsics.values()),
                        intrinsic -> generated(intrinsic.apply(Range.startOf(file)))));
        if (program.isWhole()) {
            procedures = Lists.map(procedures, ProgramLowering::withoutQuantifiedFacts);
        }
        return new Program(
                file,
                Lists.concat(
                        program.globals.declarations(
                                procedures,
                                List.copyOf(program.assumptions.values()),
                                Lists.filter(
                                        reading.lookalikes(),
                                        place -> !reading.context().contains(place.file()))),
                        procedures));
    }

    /** In a whole program the code itself is followed, and a quantified fact about it would only hide its failing runs from the solver. */
    private static Procedure withoutQuantifiedFacts(Procedure procedure) {
        UnaryOperator<List<Clause>> plain = clauses -> Lists.filter(
                clauses, clause -> !clause.free() || !clause.expr().contains(Expr.Quantifier.class::isInstance));
        return procedure.mapGuarantees(plain);
    }

    private static Procedure generated(Procedure procedure) {
        return procedure.withMetadata(procedure.metadata().with(Key.GENERATED));
    }

    private void addUnreadable(Diagnostic problem) {
        String file = problem.place().file();
        procedures.add(Procedure.ofChecks(
                program.auxiliaryName("$file", String.valueOf(procedures.size())),
                List.of(),
                List.of(),
                List.of(),
                Metadata.at(problem.place())
                        .with(Key.OWNER, file)
                        .with(Key.UNSUPPORTED, "the file cannot be read: " + problem.message())));
    }

    /** What is only read for the sake of other code is believed. */
    private Procedure believed(Procedure procedure) {
        return procedure.withMetadata(procedure.metadata().with(Key.TRUSTED).with(Key.LIBRARY));
    }

    private void lowerAll() {
        for (JavaClass type : program.classes.declared()) {
            int first = procedures.size();
            String title = type.name() + ".invariant";
            attempt(type, () -> lowerPromises(type, title))
                    .ifPresent(reason -> procedures.add(Procedure.ofChecks(
                            program.auxiliaryName(type.name(), "invariant"),
                            List.of(),
                            List.of(),
                            List.of(),
                            Metadata.at(type.declaration().place())
                                    .with(Key.OWNER, title)
                                    .with(Key.UNSUPPORTED, reason))));
            type.methods().forEach(this::lowerMethod);
            if (!reading.isChecked(type) && !program.isWhole()) {
                program.trust(
                        "the code on the source path keeps its contracts, and fails no check",
                        type.declaration().place());
                procedures.subList(first, procedures.size()).replaceAll(this::believed);
            }
        }
        errors.refuseOnError();
    }

    /** Gives the reason if the work meets something unsupported, and gathers its other errors. In plain Java that the compiler accepts there are none. */
    private Optional<String> attempt(JavaClass type, Runnable work) {
        try {
            work.run();
            return Optional.empty();
        } catch (Refusal refusal) {
            boolean compiles = type.isPlain()
                    && program.classes.compilation().errors().stream()
                            .noneMatch(error -> error.place()
                                    .file()
                                    .equals(type.declaration().place().file()));
            if (!refusal.isUnsupported()
                    && !compiles
                    && reading.isChecked(type)
                    && !(type.isPlain() && reading.sources().size() > 1)) {
                refusal.diagnostics().forEach(errors::add);
            }
            Diagnostic first = refusal.diagnostics().getFirst();
            return Optional.of(
                    first.message() + " at " + first.place() + (refusal.isUnsupported() ? " is not supported" : ""));
        }
    }

    /** Checks once that what a class promises is well defined, since the contracts that include it do not. */
    private void lowerPromises(JavaClass type, String title) {
        for (Declaration.Unsupported member : type.members(Declaration.Unsupported.class)) {
            throw Refusal.unsupported(member.place(), member.what());
        }
        ProcedureScope procedure = new ProcedureScope(program, null);
        Expr.Var self = procedure.names.freshVariable("this", Refs.TYPE);
        Range place = type.declaration().place();
        SpecEvaluator spec = new SpecEvaluator(procedure, Context.of(type, self));
        spec.know(program.typing.holdsOfObject(type, self, Refs.NEXT), place);
        Invariants invariants = new Invariants(spec);
        List<Condition> ofStatics = invariants.ofStatics(type);
        program.initializers.requireIndependent(type, ofStatics);
        requireImplemented(type);
        Expr statics = Condition.all(ofStatics);
        Expr inherited = Condition.all(spec.quietly(() -> Lists.flatMap(
                Lists.filter(type.ancestors(), each -> each != type), each -> invariants.declared(each, self, ""))));
        Expr given = Terms.and(statics, inherited);
        Expr all = Terms.and(given, Condition.all(spec.assuming(given, () -> invariants.declared(type, self, ""))));
        spec.assuming(
                all,
                () -> Lists.concat(
                        invariants.inherited(List.of(type), self, Declaration.When.INITIALLY),
                        invariants.inherited(List.of(type), self, Declaration.When.CONSTRAINT)));
        for (Declaration.Represents each : type.members(Declaration.Represents.class)) {
            JavaField field = type.field(each.field())
                    .filter(found -> found.is(Modifier.MODEL))
                    .orElseThrow(() -> type.hasUnknownMembers()
                            ? Refusal.unsupported(
                                    each.value().place(), "`" + each.field() + "`, which the program does not declare,")
                            : Refusal.of(
                                    Code.UNDECLARED,
                                    each.value().place(),
                                    "there is no model field `" + each.field() + "`"));
            spec.assuming(all, () -> spec.definition(each.value(), field.type()));
        }
        if (spec.hasDemands()) {
            procedures.add(Procedure.ofChecks(
                    program.auxiliaryName(type.name(), "invariant"),
                    List.of(),
                    List.of(self),
                    spec.statements(place),
                    Metadata.at(place).with(Key.OWNER, title)));
        }
    }

    /** A method of the JDK, such as {@code hashCode}, can implement one of the program's, and is not checked against it. */
    private static void requireImplemented(JavaClass type) {
        if (type.is(Declaration.Form.INTERFACE)
                || type.declaration().modifiers().contains(Modifier.ABSTRACT)) {
            return;
        }
        for (JavaMethod method : Lists.flatMap(type.ancestors(), JavaClass::methods)) {
            boolean isLeftToOthers = !method.hasBody()
                    && method.owner().is(Declaration.Form.INTERFACE)
                    && !method.is(Modifier.MODEL)
                    && (method.is(Modifier.PURE)
                            || !method.declaration().cases().isEmpty())
                    && method.overriders().stream()
                            .noneMatch(each ->
                                    (each.hasBody() || each.is(Modifier.NATIVE)) && type.isSubtypeOf(each.owner()));
            if (isLeftToOthers) {
                throw Refusal.unsupported(
                        type.declaration().place(),
                        "an implementation of `" + method.title() + "` from outside the program");
            }
        }
    }

    private void lowerMethod(JavaMethod method) {
        ProcedureScope procedure = new ProcedureScope(program, method);
        Header header = new Header(procedure, method);
        Metadata placed = Metadata.at(method.declaration().place());
        Metadata metadata = method.owner().isPlain() && !program.isWhole() ? placed.with(Key.NEEDS_CALLER) : placed;
        Procedure bare = new Procedure(
                program.procedureName(method),
                List.of(),
                header.parameters(),
                Contract.NONE,
                new Body.Absent(),
                program.procedureName(method).equals(method.title())
                        ? metadata
                        : metadata.with(Key.OWNER, method.title()));
        Optional<String> refused = attempt(method.owner(), () -> lowerWithContract(procedure, header, bare));
        if (refused.isPresent()) {
            program.refusedContracts.add(method);
            procedures.add(unsupported(method, bare, refused.get()));
        }
    }

    private void lowerWithContract(ProcedureScope procedure, Header header, Procedure bare) {
        JavaMethod method = header.own.method();
        Procedure specified = bare.withContract(header.contract(true));
        header.wellDefinedness().ifPresent(procedures::add);
        if (!method.overriders().isEmpty() && !program.isWhole()) {
            // Without a body, neither inlining nor the machine can take this method for its overrides.
            procedures.add(settled(new Procedure(
                    program.auxiliaryName(bare.name(), "virtual"),
                    List.of(),
                    bare.parameters(),
                    header.contract(false),
                    new Body.Absent(),
                    bare.metadata()
                            .with(Key.OWNER, method.title())
                            .with(Key.TRUSTED)
                            .trusting(new Assumption(
                                    Calls.OVERRIDES, method.declaration().namePlace())))));
        }
        if (method.role() == JavaMethod.Role.STATIC_INITIALIZER
                && program.mayThrow(method)
                && !program.effects.isMinded(method)) {
            program.trust(
                    "`" + method.title() + "` throws no exception",
                    method.declaration().namePlace());
        }
        boolean takesInputsOnTrust = !method.is(Modifier.PRIVATE)
                && !program.isWhole()
                && specified.contract().requires().stream().anyMatch(clause -> !clause.free());
        if (takesInputsOnTrust) {
            program.trust(
                    "callers outside the program keep to preconditions, invariants and the non-null default",
                    method.declaration().namePlace());
        }
        Statement.Block body = method.declaration().body();
        attempt(method.owner(), () -> {
                    if (method.is(Modifier.NATIVE)) {
                        throw Refusal.unsupported(method.declaration().namePlace(), "a native method");
                    }
                    if (body == null) {
                        noteUnknown(method);
                    }
                    procedures.add(settled(
                            body == null
                                    ? specified.withMetadata(
                                            specified.metadata().with(Key.TRUSTED))
                                    : specified.withBody(new Body.Structured(Bodies.lower(procedure, header, body)))));
                })
                .ifPresent(reason -> procedures.add(unsupported(method, settled(specified), reason)));
    }

    private Procedure unsupported(JavaMethod method, Procedure procedure, String reason) {
        // Its body may store anything in the fields that it can see.
        JavaClass nest = method.owner().enclosing().getLast();
        program.classes.declared().stream()
                .filter(type -> type.enclosing().getLast() == nest)
                .flatMap(type -> type.fields().stream())
                .filter(field -> !field.is(Modifier.FINAL) || method.role() != JavaMethod.Role.METHOD)
                .forEach(field -> program.nullness.drop(Nullness.OfField.of(field)));
        program.nullness.drop(new Nullness.OfResult(method));
        program.classes.declared().stream()
                .filter(type -> type.enclosing().getLast() == nest)
                .flatMap(type -> program.captures.of(type).values().stream())
                .forEach(field -> program.nullness.drop(Nullness.OfField.of(field)));
        noteUnknown(method);
        return procedure.withMetadata(procedure.metadata().with(Key.UNSUPPORTED, reason));
    }

    private void noteUnknown(JavaMethod method) {
        program.effects.add(method, Effects.Simple.UNKNOWN);
        program.effects.add(method, Effects.Simple.STORES_NULL);
        if (!method.is(Modifier.MODEL)) {
            program.effects.add(method, Effects.Simple.THROWS);
        }
    }

    /** Core has an entry value only for a global that the procedure may change. */
    static Procedure settled(Procedure procedure) {
        return procedure.mapExprs(expr -> expr.rewrite(node -> node instanceof Expr.Old(Expr.Var global)
                        && !procedure.contract().modifies().contains(global)
                ? global
                : node));
    }
}
