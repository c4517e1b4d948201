package strata.frontends.java.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.SourceFile;
import strata.frontends.java.tree.Variable;

/** Gives a source the specifications of its {@code .jml} file. A contract there replaces the one in the source. */
public final class SpecificationFile {
    private final List<Range> replaced = new ArrayList<>();

    /** The methods whose own contracts were set aside so far. */
    public List<Range> replaced() {
        return List.copyOf(replaced);
    }

    /**
     * Joins the two files.
     *
     * @throws Refusal if the specification declares something that the source does not have
     */
    public SourceFile join(SourceFile source, SourceFile specification) {
        List<Declaration> types = joined(List.copyOf(source.types()), List.copyOf(specification.types()));
        return new SourceFile(
                source.prefix(),
                Lists.concat(source.imports(), specification.imports()),
                Lists.map(types, Declaration.TypeDeclaration.class::cast),
                true,
                Lists.concat(source.lookalikes(), specification.lookalikes()));
    }

    private List<Declaration> joined(List<Declaration> own, List<Declaration> specified) {
        List<Declaration> members = new ArrayList<>(own);
        for (Declaration member : specified) {
            List<Integer> matches = IntStream.range(0, own.size())
                    .filter(i -> declareTheSame(own.get(i), member))
                    .boxed()
                    .toList();
            if (matches.size() == 1) {
                members.set(matches.getFirst(), joined(own.get(matches.getFirst()), member));
            } else {
                requireOfJml(member);
                members.add(member);
            }
        }
        return members;
    }

    private static boolean declareTheSame(Declaration own, Declaration specified) {
        return switch (specified) {
            case Declaration.TypeDeclaration type ->
                own instanceof Declaration.TypeDeclaration other && other.name().equals(type.name());
            case Declaration.Field field ->
                own instanceof Declaration.Field other
                        && other.variable().name().equals(field.variable().name());
            case Declaration.Method method ->
                own instanceof Declaration.Method other
                        && other.name().equals(method.name())
                        && (other.result() == null) == (method.result() == null)
                        && parameters(other).equals(parameters(method));
            case Declaration.Constant constant ->
                own instanceof Declaration.Constant other && other.name().equals(constant.name());
            case Declaration.Represents clause ->
                own instanceof Declaration.Represents other && other.field().equals(clause.field());
            default -> false;
        };
    }

    /** JML wants the same names in both files. A type may be qualified in one of them only. */
    private static List<String> parameters(Declaration.Method method) {
        return Lists.map(
                method.parameters(),
                each -> each.type().name().replaceFirst(".*\\.", "")
                        + "[]".repeat(each.type().dimensions()) + " " + each.name());
    }

    private static void requireOfJml(Declaration member) {
        Range stray = switch (member) {
            case Declaration.TypeDeclaration type -> type.place();
            case Declaration.Field(Variable variable, List<String> groups)
            when !isOfJml(variable.modifiers()) -> variable.place();
            case Declaration.Method method when !isOfJml(method.modifiers()) -> method.namePlace();
            case Declaration.Initializer block -> block.body().place();
            default -> null;
        };
        if (stray != null) {
            throw Refusal.of(
                    Code.UNDECLARED,
                    stray,
                    "the source has no one declaration like this, with the same names and types");
        }
    }

    private static boolean isOfJml(Set<Modifier> modifiers) {
        return modifiers.contains(Modifier.GHOST) || modifiers.contains(Modifier.MODEL);
    }

    private Declaration joined(Declaration own, Declaration specified) {
        return switch (own) {
            case Declaration.TypeDeclaration type
            when specified instanceof Declaration.TypeDeclaration other ->
                new Declaration.TypeDeclaration(
                        type.name(),
                        type.form(),
                        joined(type.modifiers(), other.modifiers()),
                        type.typeParameters(),
                        type.extended(),
                        type.implemented(),
                        type.constants(),
                        joined(type.members(), other.members()),
                        type.place(),
                        type.whole());
            case Declaration.Field field
            when specified instanceof Declaration.Field other
                    && !isOfJml(field.variable().modifiers()) -> {
                requireOfJava(other.variable().modifiers(), other.variable().place());
                yield new Declaration.Field(
                        joined(field.variable(), other.variable()), Lists.concat(field.groups(), other.groups()));
            }
            case Declaration.Method method
            when specified instanceof Declaration.Method other && !isOfJml(method.modifiers()) -> joined(method, other);
            case Declaration.Constant constant -> constant;
            default -> specified;
        };
    }

    private static void requireOfJava(Set<Modifier> modifiers, Range place) {
        if (isOfJml(modifiers)) {
            throw Refusal.of(Code.DUPLICATE, place, "the source declares this in Java");
        }
    }

    private Declaration.Method joined(Declaration.Method method, Declaration.Method specified) {
        requireOfJava(specified.modifiers(), specified.namePlace());
        if (specified.body() != null && !specified.body().body().isEmpty()) {
            throw Refusal.of(Code.MISPLACED, specified.body().place(), "a `.jml` file gives a Java method no body");
        }
        if (!specified.cases().isEmpty() && !method.cases().isEmpty()) {
            replaced.add(method.namePlace());
        }
        return new Declaration.Method(
                method.name(),
                joined(method.modifiers(), specified.modifiers()),
                method.typeParameters(),
                IntStream.range(0, method.parameters().size())
                        .mapToObj(i -> joined(
                                method.parameters().get(i),
                                specified.parameters().get(i)))
                        .toList(),
                method.result(),
                method.thrown(),
                specified.cases().isEmpty() ? method.cases() : specified.cases(),
                method.body(),
                method.namePlace(),
                method.place());
    }

    private static Variable joined(Variable own, Variable specified) {
        return new Variable(
                own.name(), own.type(), joined(own.modifiers(), specified.modifiers()), own.initial(), own.place());
    }

    private static Set<Modifier> joined(Set<Modifier> own, Set<Modifier> specified) {
        Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
        modifiers.addAll(own);
        for (List<Modifier> rivals : Modifier.RIVALS) {
            if (!Collections.disjoint(rivals, specified)) {
                modifiers.removeAll(rivals);
            }
        }
        specified.stream().filter(each -> !each.belongsToJava()).forEach(modifiers::add);
        return modifiers;
    }
}
