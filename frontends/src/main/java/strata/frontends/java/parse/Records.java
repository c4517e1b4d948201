package strata.frontends.java.parse;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Operator;
import strata.frontends.java.tree.SpecCase;
import strata.frontends.java.tree.Statement;
import strata.frontends.java.tree.Variable;

/** Writes out the members that the language gives a record. */
final class Records {
    private Records() {}

    /** Adds the fields, and the accessors and the constructor that the members lack. */
    static void complete(String name, List<Variable> components, List<Declaration> members, Range place) {
        for (Variable component : components) {
            if (methods(members)
                    .noneMatch(each -> each.name().equals(component.name())
                            && each.parameters().isEmpty())) {
                members.add(accessor(component));
            }
        }
        List<String> types = typesOf(components);
        if (methods(members)
                .noneMatch(each ->
                        each.result() == null && typesOf(each.parameters()).equals(types))) {
            List<SpecCase.Item> ensures =
                    Lists.map(components, each -> new SpecCase.Ensures(same(field(each), parameter(each))));
            members.add(constructor(
                    name,
                    Set.of(Modifier.PUBLIC, Modifier.PURE),
                    components,
                    List.of(new SpecCase(SpecCase.Behavior.ANY, ensures)),
                    List.of(),
                    place,
                    place));
        }
        members.addAll(
                0,
                Lists.map(
                        components,
                        each -> new Declaration.Field(
                                new Variable(
                                        each.name(),
                                        each.type(),
                                        withNullness(each, Modifier.PRIVATE, Modifier.FINAL),
                                        null,
                                        each.place()),
                                List.of())));
    }

    /** The canonical constructor, which sets the fields after these statements. */
    static Declaration constructor(
            String name,
            Set<Modifier> modifiers,
            List<Variable> components,
            List<SpecCase> cases,
            List<Statement> first,
            Range namePlace,
            Range place) {
        List<Statement> stores = Lists.map(
                components,
                each -> new Statement.Evaluate(
                        new Expression.Assign(field(each), null, parameter(each), false, each.place()), each.place()));
        return new Declaration.Method(
                name,
                modifiers,
                List.of(),
                components,
                null,
                List.of(),
                cases,
                new Statement.Block(Lists.concat(first, stores), place),
                namePlace,
                place);
    }

    private static Declaration accessor(Variable component) {
        Range at = component.place();
        SpecCase.Item ensures = new SpecCase.Ensures(same(new Expression.Name("\\result", at), field(component)));
        return new Declaration.Method(
                component.name(),
                withNullness(component, Modifier.PUBLIC, Modifier.PURE),
                List.of(),
                List.of(),
                component.type(),
                List.of(),
                List.of(new SpecCase(SpecCase.Behavior.ANY, List.of(ensures))),
                new Statement.Block(List.of(new Statement.Return(field(component), at)), at),
                at,
                at);
    }

    private static Set<Modifier> withNullness(Variable component, Modifier first, Modifier second) {
        Set<Modifier> modifiers = EnumSet.of(first, second);
        Stream.of(Modifier.NULLABLE, Modifier.NON_NULL).filter(component::is).forEach(modifiers::add);
        return modifiers;
    }

    private static Stream<Declaration.Method> methods(List<Declaration> members) {
        return members.stream().filter(Declaration.Method.class::isInstance).map(Declaration.Method.class::cast);
    }

    private static List<String> typesOf(List<Variable> variables) {
        return Lists.map(
                variables,
                each -> each.type().name().replaceFirst(".*\\.", "")
                        + each.type().dimensions());
    }

    private static Expression same(Expression left, Expression right) {
        return new Expression.Binary(Operator.IDENTICAL, left, right, left.place());
    }

    private static Expression parameter(Variable component) {
        return new Expression.Name(component.name(), component.place());
    }

    private static Expression field(Variable component) {
        return new Expression.Member(
                new Expression.This(false, component.place()), component.name(), component.place());
    }
}
