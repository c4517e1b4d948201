package strata.dsl.print;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Predicate;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Decl;
import strata.dsl.ir.DependencyOrder;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.source.Range;

/** Prints programs. */
public final class CorePrinter {
    private final Layout layout;

    private CorePrinter(Layout layout) {
        this.layout = layout;
    }

    /** Prints everything, so that reading the text gives the same program with the same source places. */
    public static String print(Program program) {
        return print(program, true, place -> true);
    }

    /** Prints for people: places in the given file, which is where the program was read from, are left out. */
    public static String printPlain(Program program, String readFrom) {
        return print(
                program,
                !program.file().equals(readFrom),
                place -> !place.file().equals(readFrom));
    }

    /** Prints an expression for a message. */
    public static String print(Expr expr) {
        Layout layout = new Layout("", place -> false);
        layout.exprs.print(expr);
        return layout.out.toString();
    }

    private static String print(Program program, boolean namesFile, Predicate<Range> showsPlace) {
        Layout layout = new Layout(program.file(), showsPlace);
        layout.text("program Core" + (namesFile ? " from " + Tokens.string(program.file()) : "") + ";");
        CorePrinter printer = new CorePrinter(layout);
        Decl previous = null;
        for (Decl declaration : DependencyOrder.of(program).declarations()) {
            if (previous == null
                    || previous.getClass() != declaration.getClass()
                    || isLong(previous)
                    || isLong(declaration)) {
                layout.line();
            }
            printer.declaration(declaration);
            previous = declaration;
        }
        return layout.out.append('\n').toString();
    }

    private static boolean isLong(Decl declaration) {
        return declaration instanceof Procedure
                || declaration instanceof Decl.Datatypes
                || declaration.functions().stream()
                        .anyMatch(function -> function.body() != null && !isConstant(function));
    }

    private static boolean isConstant(FunctionDef function) {
        return function.parameters().isEmpty()
                && function.typeParameters().isEmpty()
                && function.requires().isEmpty();
    }

    private void declaration(Decl declaration) {
        declaration.functions().forEach(function -> layout.exprs.declare(function.name(), function.signature()));
        layout.exprs.hide(NameSupply.localNames(declaration));
        layout.line(declaration.metadata());
        switch (declaration) {
            case Procedure procedure -> procedure(procedure);
            case Decl.Sort sort -> layout.sort(sort);
            case Decl.Alias alias ->
                layout.text("type " + Tokens.name(alias.name()) + TypePrinter.kinds(alias.parameters()) + " := "
                        + TypePrinter.print(alias.type()) + ";");
            case Decl.Datatypes datatypes -> datatypes(datatypes.group());
            case Decl.Func func -> function(func.function());
            case Decl.RecGroup group -> {
                layout.text("rec");
                group.functions()
                        .forEach(function -> layout.line(function.metadata()).function(function));
                layout.text(";");
            }
            case Decl.Axiom axiom -> layout.text("axiom " + Layout.label(axiom.label()), axiom.condition(), ";");
            case Decl.Distinct distinct -> {
                layout.text("distinct " + Layout.label(distinct.label()) + "[");
                layout.exprs.printAll(distinct.terms());
                layout.text("];");
            }
            case Decl.Global global -> layout.text("var " + TypePrinter.binding(global.variable()) + ";");
        }
    }

    private void function(FunctionDef function) {
        if (!isConstant(function)) {
            layout.function(function);
            return;
        }
        layout.text((function.inline() ? "inline " : "") + "const " + Tokens.name(function.name()) + " : "
                + TypePrinter.print(function.result()));
        if (function.body() != null) {
            layout.text(" := ", function.body(), "");
        }
        layout.text(";");
    }

    private void datatypes(List<Datatype> group) {
        for (Datatype datatype : group) {
            datatype.members().forEach(member -> layout.exprs.declare(member.getKey(), member.getValue()));
            if (!datatype.equals(group.getFirst())) {
                layout.line();
            }
            layout.text("datatype " + Tokens.name(datatype.name()) + TypePrinter.kinds(datatype.parameters()) + " ");
            layout.braced(() -> {
                for (Datatype.Constructor constructor : datatype.constructors()) {
                    boolean last = constructor.equals(datatype.constructors().getLast());
                    layout.line()
                            .text(Tokens.name(constructor.name()) + "(" + TypePrinter.bindings(constructor.fields())
                                    + (last ? ")" : "),"));
                }
            });
        }
        layout.text(";");
    }

    private void procedure(Procedure procedure) {
        layout.text("procedure " + Tokens.name(procedure.name()) + TypePrinter.parameters(procedure.typeParameters())
                + procedure.parameters().stream()
                        .map(parameter ->
                                StmtPrinter.prefix(parameter.mode()) + TypePrinter.binding(parameter.variable()))
                        .collect(joining(", ", "(", ")")));
        Contract contract = procedure.contract();
        if (!contract.equals(Contract.NONE)) {
            layout.line().text("spec ");
            layout.braced(() -> {
                if (!contract.modifies().isEmpty()) {
                    layout.line().text("modifies " + Layout.names(contract.modifies()) + ";");
                }
                contract.requires().forEach(clause -> layout.clause("requires", clause, ";"));
                contract.ensures().forEach(clause -> layout.clause("ensures", clause, ";"));
            });
        }
        new StmtPrinter(layout).body(procedure.body());
        layout.text(";");
    }
}
