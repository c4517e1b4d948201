package strata.dsl.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An inductive datatype. */
public record Datatype(String name, List<String> parameters, List<Constructor> constructors) {
    public Datatype {
        parameters = List.copyOf(parameters);
        constructors = List.copyOf(constructors);
    }

    public record Constructor(String name, List<Expr.Var> fields) {
        public Constructor {
            fields = List.copyOf(fields);
        }

        public int indexOf(String field) {
            return Lists.map(fields, Expr.Var::name).indexOf(field);
        }
    }

    /** This datatype applied to its own parameters. */
    public Type.Named type() {
        return new Type.Named(name, Type.variables(parameters));
    }

    /** The constructors with the parameters replaced. */
    public List<Constructor> constructorsAt(List<Type> arguments) {
        Map<String, Type> bindings = Lists.zip(parameters, arguments);
        return Lists.map(
                constructors,
                constructor -> new Constructor(
                        constructor.name(),
                        Lists.map(
                                constructor.fields(),
                                field -> new Expr.Var(field.name(), field.type().substitute(bindings)))));
    }

    /** The constructors, testers and selectors, by their names in Core. */
    public List<Map.Entry<String, Signature>> members() {
        List<Map.Entry<String, Signature>> members = new ArrayList<>();
        List<Type> self = List.of(type());
        for (Constructor constructor : constructors) {
            Head.Is tester = new Head.Is(name, constructor.name());
            members.add(Map.entry(
                    constructor.name(),
                    new Signature(
                            new Head.Construct(constructor.name()),
                            parameters,
                            Lists.map(constructor.fields(), Expr.Var::type),
                            type())));
            members.add(Map.entry(tester.spelling(), new Signature(tester, parameters, self, Basic.BOOL)));
            for (Expr.Var field : constructor.fields()) {
                Head.Select checked = new Head.Select(name, constructor.name(), field.name(), true);
                for (Head.Select selector : List.of(checked, checked.unchecked())) {
                    members.add(
                            Map.entry(selector.spelling(), new Signature(selector, parameters, self, field.type())));
                }
            }
        }
        return members;
    }
}
