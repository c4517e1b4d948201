package strata.frontends.boogie.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Components;
import strata.dsl.ir.Lists;
import strata.frontends.boogie.read.Declarations;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.AssignCommandContext;
import strata.frontends.boogie.syntax.BoogieParser.BodyContext;
import strata.frontends.boogie.syntax.BoogieParser.CallCommandContext;
import strata.frontends.boogie.syntax.BoogieParser.CommandContext;
import strata.frontends.boogie.syntax.BoogieParser.CommandStatementContext;
import strata.frontends.boogie.syntax.BoogieParser.DeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.LocalGroupContext;
import strata.frontends.boogie.syntax.BoogieParser.ModifiesSpecContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;
import strata.frontends.boogie.syntax.BoogieParser.NamesContext;
import strata.frontends.boogie.syntax.BoogieParser.SignatureContext;
import strata.frontends.boogie.syntax.BoogieParser.TargetContext;

/** Works out from the text which globals each procedure's implementations may change, through their calls too. */
final class WrittenGlobals {
    private final Set<String> globals;
    private final Map<String, Set<String>> written = new HashMap<>();
    private final Map<String, List<String>> callees = new LinkedHashMap<>();

    WrittenGlobals(Declarations declarations, Set<String> globals) {
        this.globals = globals;
        declarations.all().forEach(this::read);
        // Callees come last, and the members of a cycle change the same.
        for (List<String> cycle :
                Components.of(callees.keySet(), this::calleesOf).reversed()) {
            Set<String> all = new LinkedHashSet<>();
            cycle.forEach(member -> Lists.append(calleesOf(member), member).forEach(each -> all.addAll(of(each))));
            cycle.forEach(member -> written.put(member, all));
        }
    }

    /** By their names in Boogie. */
    Set<String> of(String procedure) {
        return written.getOrDefault(procedure, Set.of());
    }

    private List<String> calleesOf(String procedure) {
        return callees.getOrDefault(procedure, List.of());
    }

    private void read(DeclarationContext declaration) {
        SignatureContext signature = declaration.getRuleContext(SignatureContext.class, 0);
        if (signature == null) {
            return;
        }
        String name = Places.name(signature.name());
        Set<String> own = written.computeIfAbsent(name, unused -> new LinkedHashSet<>());
        Declarations.below(declaration, ModifiesSpecContext.class)
                .forEach(spec -> own.addAll(Lists.map(names(spec.names()), Places::name)));
        BodyContext body = declaration.getRuleContext(BodyContext.class, 0);
        if (body != null) {
            Set<String> locals = Stream.concat(
                            signature.variables().stream(),
                            body.localGroup().stream().map(LocalGroupContext::variables))
                    .flatMap(variables -> variables.typedNames().stream())
                    .flatMap(group -> group.names().name().stream())
                    .map(Places::name)
                    .collect(Collectors.toSet());
            for (CommandContext command : Lists.map(
                    Declarations.below(body, CommandStatementContext.class), CommandStatementContext::command)) {
                own.addAll(Lists.filter(Lists.map(targets(command), Places::name), target -> !locals.contains(target)));
                if (command instanceof CallCommandContext call) {
                    callees.computeIfAbsent(name, unused -> new ArrayList<>()).add(Places.name(call.name()));
                }
            }
        }
        own.retainAll(globals);
    }

    private static List<NameContext> targets(CommandContext command) {
        return command instanceof AssignCommandContext assign
                ? Lists.map(assign.target(), TargetContext::name)
                : names(command.getRuleContext(NamesContext.class, 0));
    }

    private static List<NameContext> names(@Nullable NamesContext names) {
        return names == null ? List.of() : names.name();
    }
}
