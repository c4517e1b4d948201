package strata.dsl.ir;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves each type and function ahead of its first use, as the text format needs. Passes may therefore add declarations
 * anywhere. Axioms and procedures keep their order, which has a meaning.
 */
public final class DependencyOrder {
    private final List<Decl> declarations;
    private final Map<String, Integer> types = new HashMap<>();
    private final Map<String, Integer> functions = new HashMap<>();
    private final BitSet visited = new BitSet();
    private final List<Decl> ordered = new ArrayList<>();

    private DependencyOrder(List<Decl> declarations) {
        this.declarations = declarations;
        for (int i = 0; i < declarations.size(); i++) {
            Decl declaration = declarations.get(i);
            for (FunctionDef function : declaration.functions()) {
                functions.put(function.name(), i);
            }
            if (declaration instanceof Decl.Sort sort) {
                types.put(sort.name(), i);
            } else if (declaration instanceof Decl.Datatypes datatypes) {
                for (Datatype datatype : datatypes.group()) {
                    types.put(datatype.name(), i);
                }
            }
        }
    }

    public static Program of(Program program) {
        DependencyOrder order = new DependencyOrder(program.declarations());
        for (int i = 0; i < program.declarations().size(); i++) {
            order.visit(i);
        }
        return program.with(order.ordered);
    }

    private void visit(@Nullable Integer position) {
        if (position == null || visited.get(position)) {
            return;
        }
        visited.set(position);
        Decl declaration = declarations.get(position);
        visitTypesOf(declaration);
        declaration.mentionedFunctions().forEach(name -> visit(functions.get(name)));
        ordered.add(declaration instanceof Procedure procedure ? withVisibleTypes(procedure) : declaration);
    }

    private void visitTypesOf(Decl declaration) {
        switch (declaration) {
            case Procedure procedure -> procedure.mapTypes(this::visitType);
            case Decl.Func func -> func.function().mapTypes(this::visitType);
            case Decl.RecGroup group -> group.functions().forEach(function -> function.mapTypes(this::visitType));
            case Decl.Datatypes datatypes ->
                datatypes
                        .group()
                        .forEach(datatype -> datatype.constructors()
                                .forEach(c -> c.fields().forEach(field -> visitType(field.type()))));
            case Decl.Alias alias -> visitType(alias.type());
            case Decl.Global global -> visitType(global.variable().type());
            case Decl.Axiom axiom -> Exprs.mapTypes(axiom.condition(), this::visitType);
            case Decl.Distinct distinct -> distinct.terms().forEach(term -> Exprs.mapTypes(term, this::visitType));
            case Decl.Sort sort -> {}
        }
    }

    private Type visitType(Type type) {
        if (type instanceof Type.Named named) {
            visit(types.get(named.name()));
        }
        type.children().forEach(this::visitType);
        return type;
    }

    /** Code that a pass moved into a procedure may mention a type that one of its type parameters would hide. */
    private static Procedure withVisibleTypes(Procedure procedure) {
        if (procedure.typeParameters().isEmpty()) {
            return procedure;
        }
        Set<String> mentioned = procedure.expressions().stream()
                .flatMap(expr -> Exprs.types(expr).stream())
                .flatMap(type -> type instanceof Type.Named named ? Stream.of(named.name()) : Stream.empty())
                .collect(Collectors.toSet());
        NameSupply names = new NameSupply(mentioned);
        procedure.typeParameters().forEach(names::reserve);
        List<String> parameters =
                Lists.map(procedure.typeParameters(), name -> mentioned.contains(name) ? names.numbered(name) : name);
        Procedure renamed = procedure.mapTypes(
                type -> type.replace(Type.variables(procedure.typeParameters()), Type.variables(parameters)));
        return new Procedure(
                procedure.name(),
                parameters,
                renamed.parameters(),
                renamed.contract(),
                renamed.body(),
                renamed.metadata());
    }
}
