package strata.frontends.heyvl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.ir.Decl;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** The top-level names of a HeyVL program, and the list types that it uses. */
final class Globals {
    record Callee(Declaration.Func source, FunctionDef core) {}

    /** Names that no variable may take in Core. */
    final Set<String> taken = new HashSet<>();

    final Map<String, Declaration.Proc> procedures = new HashMap<>();
    final Map<String, Callee> functions = new HashMap<>();
    final List<Decl> types = new ArrayList<>();
    private final Set<Sort> declared = new HashSet<>();

    Globals(List<Declaration> declarations) {
        for (Declaration declaration : declarations) {
            claim(declaration.name(), declaration.place());
            switch (declaration) {
                case Declaration.Proc proc -> procedures.put(proc.name(), proc);
                case Declaration.Domain domain -> {
                    Sort sort = new Sort.Domain(domain.name());
                    declared.add(sort);
                    types.add(new Decl.Sort(nameOf(sort), List.of(), Metadata.at(domain.place())));
                    domain.functions().forEach(function -> claim(function.name(), function.place()));
                }
            }
        }
    }

    private void claim(String name, Range place) {
        if (!taken.add(name)) {
            throw Refusal.of(Code.DUPLICATE, place, "`" + name + "` is already declared");
        }
    }

    static String nameOf(Sort sort) {
        return ((Type.Named) sort.core()).name();
    }

    /** The Core type, declared if it is a new list type. */
    Type type(Sort sort, Range place) {
        if (sort instanceof Sort.Domain && !declared.contains(sort)) {
            throw Refusal.of(Code.UNDECLARED, place, "type `" + sort.spelling() + "` is not declared");
        }
        if (sort instanceof Sort.ListOf list && !declared.contains(sort)) {
            type(list.element(), place);
            declared.add(sort);
            types.add(new ListType(list).declaration(place));
        }
        return sort.core();
    }
}
