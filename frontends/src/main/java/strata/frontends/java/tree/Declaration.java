package strata.frontends.java.tree;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Range;

/** What a class holds. */
public sealed interface Declaration {
    /** A frame that names one of the model fields in {@code groups} covers this field. */
    record Field(Variable variable, List<String> groups) implements Declaration {}

    /**
     * A method, or a constructor if it has no result type.
     *
     * @param place from its name to the end of its body
     */
    record Method(
            String name,
            Set<Modifier> modifiers,
            List<TypeVariable> typeParameters,
            List<Variable> parameters,
            @Nullable TypeName result,
            List<TypeName> thrown,
            List<SpecCase> cases,
            Statement.@Nullable Block body,
            Range namePlace,
            Range place)
            implements Declaration {}

    record Initializer(boolean isStatic, Statement body) implements Declaration {}

    /** A formula that JML adds to the contracts of the class's methods. */
    record Promise(When when, boolean isStatic, Expression formula) implements Declaration {}

    enum When {
        /** Before and after each method, and after each constructor. */
        INVARIANT,
        /** After each constructor. */
        INITIALLY,
        /** After each method, over both of its states. */
        CONSTRAINT
    }

    /**
     * A constant of an enum, with the arguments for its constructor.
     *
     * @param body where its own class ends, if it has one
     */
    record Constant(
            String name,
            List<Expression> arguments,
            @Nullable Range body,
            Range place) implements Declaration {}

    /** A formula that is believed in every method of the class. */
    record Axiom(Expression formula) implements Declaration {}

    record Represents(String field, Expression value) implements Declaration {}

    /** Valid, but beyond strata. It bears on every method of the class. */
    record Unsupported(String what, Range place) implements Declaration {}

    /**
     * A class, an interface, a record, or an enum with its constants. One that is declared inside code is a member of the class around it.
     *
     * @param place that of its name
     */
    record TypeDeclaration(
            String name,
            Form form,
            Set<Modifier> modifiers,
            List<TypeVariable> typeParameters,
            List<TypeName> extended,
            List<TypeName> implemented,
            List<String> constants,
            List<Declaration> members,
            Range place,
            Range whole)
            implements Declaration {}

    enum Form {
        CLASS,
        INTERFACE,
        ENUM
    }
}
