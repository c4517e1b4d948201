package strata.dsl.ir;

import java.util.ArrayList;
import java.util.Optional;
import strata.dsl.source.Range;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A well-typed Core program.
 *
 * @param file the source file that most of its places lie in
 */
public record Program(String file, List<Decl> declarations) {
    public Program {
        declarations = List.copyOf(declarations);
    }

    public <D extends Decl> List<D> all(Class<D> wanted) {
        return declarations.stream()
                .filter(wanted::isInstance)
                .map(wanted::cast)
                .toList();
    }

    public List<Procedure> procedures() {
        return all(Procedure.class);
    }

    public Program with(List<Decl> changed) {
        return new Program(file, changed);
    }

    public Program flatMap(Function<Decl, List<? extends Decl>> change) {
        return with(Lists.flatMap(declarations, change));
    }

    public Program mapProcedures(UnaryOperator<Procedure> change) {
        return with(Lists.map(
                declarations,
                declaration -> declaration instanceof Procedure procedure ? change.apply(procedure) : declaration));
    }

/** Where the program first uses the concurrent layer, which makes it the explorer's to check. */
public Optional<Range> concurrency() {
for (Decl declaration : declarations) {
if (declaration instanceof Procedure procedure) {
List<Stmt.Concurrent> found = Stmts.find(procedure.body().statements(), Stmt.Concurrent.class);
if (!found.isEmpty()) { return Optional.of(found.getFirst().place()); }
}
}
return declarations.stream().filter(Program::mentionsPointer).map(Decl::place).findFirst();
}

private static boolean mentionsPointer(Decl declaration) {
List<Type> types = new ArrayList<>();
declaration.expressions().forEach(expr -> expr.walk(node -> { types.add(node.type()); node.binds().forEach(bound -> types.add(bound.type())); }));
declaration.functions().forEach(function -> { types.add(function.result()); function.parameters().forEach(parameter -> types.add(parameter.type())); });
if (declaration instanceof Procedure procedure) { procedure.variables().forEach(variable -> types.add(variable.type())); }
if (declaration instanceof Decl.Global global) { types.add(global.variable().type()); }
if (declaration instanceof Decl.Datatypes datatypes) {
datatypes.group().forEach(datatype -> datatype.constructors().forEach(constructor -> constructor.fields().forEach(field -> types.add(field.type()))));
}
return types.stream().distinct().anyMatch(type -> type.contains(part -> part == Basic.POINTER));
}
}
