package strata.frontends.java.lower;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import strata.dsl.ir.Body;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Refusal;
import strata.frontends.java.caller.Caller;
import strata.frontends.java.caller.CallerPlanner;
import strata.frontends.java.code.Entries;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.ProcedureScope;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.spec.Header;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;

/** Lowers the procedures that stand for what calls into the program. */
final class EntryLowering {
    private final ProgramScope program;
    private final Map<JavaMethod, JavaMethod> starts = new HashMap<>();

    EntryLowering(ProgramScope program) {
        this.program = program;
    }

    /** The start of a whole program, which runs the first {@code main} that the last file with one declares. */
    Optional<Procedure> start(List<JavaClass> checked) {
        Optional<JavaMethod> main = checked.stream()
                .flatMap(type -> type.methods().stream())
                .filter(EntryLowering::isMain)
                .min(Comparator.<JavaMethod, Boolean>comparing(
                                each -> !each.owner().name().equals("Main"))
                        .thenComparingInt(each -> -checked.indexOf(each.owner()))
                        .thenComparing(each -> each.parameterTypes().isEmpty()));
        return main.map(method -> {
                    JavaMethod start = starts.computeIfAbsent(
                            method,
                            unused -> JavaMethod.caller(
                                    method.owner(),
                                    "$start",
                                    Map.of(),
                                    method.declaration().namePlace()));
                    return procedure(
                                    start,
                                    program.auxiliaryName(method.title(), "start"),
                                    method,
                                    entries -> Optional.of(entries.start(method)))
                            .orElseThrow();
                })
                .map(procedure -> procedure.withMetadata(procedure.metadata().with(Key.ENTRY_POINT)));
    }

    private static boolean isMain(JavaMethod method) {
        return method.name().equals("main")
                && method.role() == JavaMethod.Role.METHOD
                && method.hasBody()
                && method.result() == Primitive.VOID
                && !method.is(Modifier.PRIVATE)
                && List.of(List.of(), List.of(new JavaType.Array(JavaType.Named.STRING)))
                        .contains(method.parameterTypes());
    }

    /** The callers of plain methods. Nothing calls them, so they are lowered last: once to learn their effects, and once with those. */
    List<Procedure> callers(List<JavaClass> checked) {
        List<Caller> callers = Lists.flatMap(
                Lists.flatMap(checked, JavaClass::methods), method -> CallerPlanner.of(program.classes, method));
        Map<String, JavaMethod> methods = new HashMap<>();
        callers.forEach(caller -> methods.put(
                caller.name(),
                JavaMethod.caller(
                        caller.call().method().owner(),
                        caller.name(),
                        caller.inputs(),
                        caller.call().method().declaration().namePlace())));
        callers.forEach(caller -> lower(caller, requireNonNull(methods.get(caller.name()))));
        program.effects.advance();
        return Lists.flatMap(
                callers,
                caller -> lower(caller, requireNonNull(methods.get(caller.name()))).stream()
                        .toList());
    }

    private Optional<Procedure> lower(Caller caller, JavaMethod method) {
        try {
            return procedure(
                            method,
                            program.auxiliaryName(caller.name(), ""),
                            caller.call().method(),
                            entries -> entries.call(caller))
                    .map(procedure ->
                            procedure.withMetadata(procedure.metadata().with(Key.CALLER)));
        } catch (Refusal reportedWithTheCallee) {
            return Optional.empty();
        }
    }

    private Optional<Procedure> procedure(
            JavaMethod method, String name, JavaMethod served, Function<Entries, Optional<List<Stmt>>> body) {
        ProcedureScope scope = new ProcedureScope(program, method);
        Header header = new Header(scope, method);
        return body.apply(new Entries(scope, header))
                .map(statements -> ProgramLowering.settled(new Procedure(
                        name,
                        List.of(),
                        header.parameters(),
                        header.ofEntry(statements),
                        new Body.Structured(statements),
                        Metadata.at(served.declaration().place())
                                .with(Key.OWNER, served.title())
                                .with(Key.GENERATED))));
    }
}
