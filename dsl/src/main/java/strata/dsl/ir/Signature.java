package strata.dsl.ir;

import java.util.List;

/** What something that can be applied takes and gives. */
public record Signature(Head head, List<String> typeParameters, List<Type> parameters, Type result) {
    public Signature {
        typeParameters = List.copyOf(typeParameters);
        parameters = List.copyOf(parameters);
    }

    /** Whether the arguments' types settle every type parameter. */
    public boolean isFixedByArguments() {
        return Type.variables(typeParameters).stream()
                .allMatch(variable -> parameters.stream().anyMatch(type -> type.contains(variable::equals)));
    }
}
