package strata.transforms.functions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import strata.dsl.ir.Components;
import strata.dsl.ir.Decl;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Spelling;
import strata.transforms.Pass;

/**
 * Drops the axioms that no chain of shared functions links to the given ones. Axioms ahead of a cover stay, since a cover
 * needs a real model.
 */
public record RemoveIrrelevantAxioms(List<String> functions) implements Pass {
    public RemoveIrrelevantAxioms {
        functions = List.copyOf(functions);
    }

    @Override
    public Program run(Program program) {
        Set<String> declared =
                Set.copyOf(Lists.map(Lists.flatMap(program.declarations(), Decl::functions), FunctionDef::name));
        for (String function : functions) {
            if (!declared.contains(function)) {
                throw Refusal.of(
                        Code.USAGE,
                        Range.startOf(program.file()),
                        "there is no function `" + function + "`" + Spelling.suggest(function, declared));
            }
        }
        Set<String> relevant = relevantFunctions(program);
        List<Decl> all = program.declarations();
        int lastCover = IntStream.range(0, all.size())
                .filter(i -> hasCover(all.get(i)))
                .max()
                .orElse(-1);
        List<Decl> kept = new ArrayList<>();
        Mark mark = null;
        for (int i = 0; i < all.size(); i++) {
            Decl declaration = all.get(i);
            if (i > lastCover
                    && declaration.isAxiom()
                    && !mentioned(declaration).isEmpty()
                    && Collections.disjoint(relevant, mentioned(declaration))) {
                mark = mark == null
                        ? Mark.under(declaration.place(), "axioms that seemed irrelevant were left out, this one first")
                        : mark;
            } else {
                kept.add(mark == null ? declaration : marked(declaration, mark));
            }
        }
        return program.with(kept);
    }

    private Set<String> relevantFunctions(Program program) {
        Map<String, List<String>> links = new HashMap<>();
        for (Decl declaration : program.declarations()) {
            List<String> mentioned = mentioned(declaration);
            // A definition ties a function to what it mentions both ways, as an axiom does.
            List<String> tied = declaration.isAxiom()
                    ? mentioned
                    : declaration.functions().isEmpty() ? List.of() : Lists.concat(declaration.names(), mentioned);
            for (int i = 0; i < tied.size(); i++) {
                links.computeIfAbsent(tied.get(i), name -> new ArrayList<>()).add(tied.get((i + 1) % tied.size()));
            }
        }
        List<String> roots = functions.isEmpty()
                ? Lists.flatMap(program.procedures(), RemoveIrrelevantAxioms::mentioned)
                : functions;
        return Components.reachable(roots, name -> links.getOrDefault(name, List.of()));
    }

    private static boolean hasCover(Decl declaration) {
        return declaration instanceof Procedure procedure
                && Stmts.find(procedure.body().statements(), Stmt.Check.class).stream()
                        .anyMatch(check -> check.goal() == Stmt.Goal.COVER);
    }

    private static List<String> mentioned(Decl declaration) {
        return List.copyOf(declaration.mentionedFunctions());
    }

    /** Functions are marked for the checks that later passes make of them. */
    private static Decl marked(Decl declaration, Mark mark) {
        UnaryOperator<FunctionDef> change = function -> function.body() == null
                ? function
                : function.withMetadata(function.metadata().with(Key.APPROX, mark));
        return declaration instanceof Procedure procedure
                ? procedure.withMetadata(procedure.metadata().with(Key.APPROX, mark))
                : declaration instanceof Decl.Func func
                        ? new Decl.Func(change.apply(func.function()))
                        : declaration instanceof Decl.RecGroup group
                                ? new Decl.RecGroup(Lists.map(group.functions(), change), group.metadata())
                                : declaration;
    }
}
