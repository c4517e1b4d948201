package strata.frontends.java.scope;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Variable;

/**
 * A method with the terms that stand for its receiver and parameters: those of a call, or its own.
 *
 * @param dispatches whether an override may run in its place
 */
public record Invocation(JavaMethod method, @Nullable Expr self, List<Expr> arguments, boolean dispatches) {
    public List<Expr> inputs() {
        return self == null ? arguments : Lists.concat(List.of(self), arguments);
    }

    /** The context of a contract that this method has from itself or from one that it overrides. */
    public Context context(ProgramScope program, JavaMethod author, Time now, Time before) {
        Map<String, Local> locals = new LinkedHashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            Value value = new Value(author.parameterTypes().get(i), arguments.get(i));
            Variable parameter = author.declaration().parameters().get(i);
            if (locals.put(
                            parameter.name(),
                            new Local(
                                    value,
                                    value.term(),
                                    Local.Kind.PARAMETER,
                                    program.nullness.parameterExcludesNull(method, i)
                                            && !method.owner().isSpecification()))
                    != null) {
                throw Refusal.of(
                        Code.DUPLICATE, parameter.place(), "parameter `" + parameter.name() + "` is declared twice");
            }
        }
        return new Context(
                author.owner(),
                author.declaration().typeParameters(),
                self,
                builds(program) ? self : null,
                locals,
                now,
                before,
                Overflow.ofSpecs(author));
    }

    /** Whether the receiver may be under construction: in a constructor, or in a helper that one calls. */
    public boolean builds(ProgramScope program) {
        return method.isConstructor()
                || (method.is(Modifier.HELPER)
                        && !method.isStatic()
                        && Lists.flatMap(program.classes.subtypes(method.owner()), JavaClass::ancestors).stream()
                                .flatMap(type -> type.constructors().stream())
                                .anyMatch(each -> program.effects.mayRun(each, method)));
    }
}
