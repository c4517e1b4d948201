package strata.transforms.functions;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Program;
import strata.dsl.ir.Type;
import strata.dsl.print.TypePrinter;
import strata.dsl.source.Refusal;
import strata.transforms.Construct;
import strata.transforms.Pass;

/** Replaces each polymorphic function by one copy for each list of types at which it is used. */
public final class MonomorphizeFunctions implements Pass {
    private static final int MAX_TYPE_SIZE = 256;
    private static final int MAX_COPIES = 10_000;

    @Override
    public List<Construct> forbids() {
        return Construct.BEFORE_FINAL_FUNCTIONS;
    }

    @Override
    public Program run(Program program) {
        if (program.declarations().stream()
                .flatMap(declaration -> declaration.functions().stream())
                .allMatch(function -> function.typeParameters().isEmpty())) {
            return program;
        }
        Copies copies = new Copies(program);
        Program redirected = program.flatMap(declaration ->
                List.of(declaration.functions().isEmpty() ? declaration.mapExprs(copies::redirect) : declaration));
        program.declarations()
                .forEach(declaration -> declaration.functions().stream()
                        .filter(function -> function.typeParameters().isEmpty())
                        .forEach(function -> copies.name(new Head.Defined(function.name(), List.of()))));
        copies.complete();
        return redirected.flatMap(declaration -> {
            List<FunctionDef> made = Lists.flatMap(declaration.functions(), copies::of);
            if (declaration instanceof Decl.RecGroup) {
                return made.isEmpty() ? List.of() : List.of(new Decl.RecGroup(made, declaration.metadata()));
            }
            return declaration instanceof Decl.Func ? Lists.map(made, Decl.Func::new) : List.of(declaration);
        });
    }

    private static final class Copies {
        private final Index index;
        private final NameSupply names;
        private final Map<Head.Defined, String> instances = new HashMap<>();
        private final Deque<Head.Defined> pending = new ArrayDeque<>();
        private final Map<String, List<FunctionDef>> made = new HashMap<>();

        Copies(Program program) {
            index = new Index(program);
            names = NameSupply.avoiding(program);
        }

        List<FunctionDef> of(FunctionDef original) {
            return made.getOrDefault(original.name(), List.of());
        }

        Expr redirect(Expr expr) {
            return expr.rewrite(node -> node instanceof Expr.App app && app.head() instanceof Head.Defined head
                    ? new Expr.App(new Head.Defined(name(head), List.of()), app.arguments(), app.type())
                    : node);
        }

        String name(Head.Defined use) {
            return instances.computeIfAbsent(use, unused -> {
                FunctionDef function = index.function(use.name());
                if (use.typeArguments().stream().anyMatch(type -> type.size() > MAX_TYPE_SIZE)
                        || of(function).size() > MAX_COPIES) {
                    throw Refusal.unsupported(
                            function.metadata().place(),
                            "`" + use.name() + "` is used at ever larger types, so it cannot be specialised");
                }
                pending.add(use);
                return use.typeArguments().isEmpty()
                        ? use.name()
                        : names.fresh(use.name()
                                + use.typeArguments().stream()
                                        .map(TypePrinter::print)
                                        .collect(joining(", ", "<", ">")));
            });
        }

        void complete() {
            while (!pending.isEmpty()) {
                Head.Defined use = pending.pop();
                FunctionDef original = index.function(use.name());
                Map<String, Type> bindings = Lists.zip(original.typeParameters(), use.typeArguments());
                FunctionDef copy =
                        original.mapTypes(type -> type.substitute(bindings)).mapExprs(this::redirect);
                made.computeIfAbsent(use.name(), unused -> new ArrayList<>())
                        .add(copy.withHeader(name(use), List.of(), copy.parameters()));
            }
        }
    }
}
