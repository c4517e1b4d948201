package strata.dsl.ir;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** A top-level declaration. Procedures and globals are visible everywhere, the rest from their declaration on. */
public sealed interface Decl
        permits Procedure,
                Decl.Sort,
                Decl.Alias,
                Decl.Datatypes,
                Decl.Func,
                Decl.RecGroup,
                Decl.Axiom,
                Decl.Distinct,
                Decl.Global {
    Metadata metadata();

    default Range place() {
        return metadata().place();
    }

    default boolean isAxiom() {
        return this instanceof Axiom || this instanceof Distinct;
    }

    /** The names that this declares. */
    List<String> names();

    /** Changes every expression. Those in the metadata of a type or a global, which nothing reads, stay. */
    default Decl mapExprs(UnaryOperator<Expr> change) {
        return this;
    }

    default List<FunctionDef> functions() {
        return List.of();
    }

    /** Every outermost expression, at any depth of statements. */
    default List<Expr> expressions() {
        List<Expr> found = new ArrayList<>();
        mapExprs(Stmts.collecting(found));
        return found;
    }

    /** Whether some expression in this declaration, at any depth, passes the test. */
    default boolean contains(Predicate<Expr> test) {
        for (Expr expr : expressions()) {
            if (expr.contains(test)) {
                return true;
            }
        }
        return false;
    }

    /** The functions that are applied anywhere in this declaration. */
    default Set<String> mentionedFunctions() {
        Set<String> found = new LinkedHashSet<>();
        expressions().forEach(expr -> found.addAll(Exprs.functions(expr)));
        return found;
    }

    /** The functions that its triggers apply. */
    default Set<String> triggerFunctions() {
        Set<String> found = new HashSet<>();
        expressions()
                .forEach(expr -> expr.walk(node -> {
                    if (node instanceof Expr.Quantifier quantifier) {
                        quantifier
                                .triggers()
                                .forEach(terms -> terms.forEach(term -> found.addAll(Exprs.functions(term))));
                    }
                }));
        return found;
    }

    /** An opaque type. */
    record Sort(String name, List<String> parameters, Metadata metadata) implements Decl {
        public Sort {
            parameters = List.copyOf(parameters);
        }

        @Override
        public List<String> names() {
            return List.of(name);
        }
    }

    /** A synonym. Its uses are already expanded. */
    record Alias(String name, List<String> parameters, Type type, Metadata metadata) implements Decl {
        public Alias {
            parameters = List.copyOf(parameters);
        }

        @Override
        public List<String> names() {
            return List.of(name);
        }
    }

    /** Datatypes that may mention each other. */
    record Datatypes(List<Datatype> group, Metadata metadata) implements Decl {
        public Datatypes {
            group = List.copyOf(group);
        }

        @Override
        public List<String> names() {
            return Lists.flatMap(
                    group, datatype -> Lists.append(Lists.map(datatype.members(), Map.Entry::getKey), datatype.name()));
        }
    }

    record Func(FunctionDef function) implements Decl {
        @Override
        public Metadata metadata() {
            return function.metadata();
        }

        @Override
        public List<String> names() {
            return List.of(function.name());
        }

        @Override
        public List<FunctionDef> functions() {
            return List.of(function);
        }

        @Override
        public Decl mapExprs(UnaryOperator<Expr> change) {
            return new Func(function.mapExprs(change));
        }
    }

    /** Functions that may call themselves and each other. */
    record RecGroup(List<FunctionDef> functions, Metadata metadata) implements Decl {
        public RecGroup {
            functions = List.copyOf(functions);
        }

        @Override
        public List<String> names() {
            return Lists.map(functions, FunctionDef::name);
        }

        @Override
        public Decl mapExprs(UnaryOperator<Expr> change) {
            return new RecGroup(Lists.map(functions, function -> function.mapExprs(change)), metadata.mapExprs(change));
        }
    }

    /** Holds for the procedures that follow it. */
    record Axiom(@Nullable String label, Expr condition, Metadata metadata) implements Decl {
        @Override
        public List<String> names() {
            return List.of();
        }

        @Override
        public Decl mapExprs(UnaryOperator<Expr> change) {
            return new Axiom(label, change.apply(condition), metadata.mapExprs(change));
        }
    }

    /** An axiom that the terms differ pairwise. */
    record Distinct(@Nullable String label, List<Expr> terms, Metadata metadata) implements Decl {
        public Distinct {
            terms = List.copyOf(terms);
        }

        @Override
        public List<String> names() {
            return List.of();
        }

        @Override
        public Decl mapExprs(UnaryOperator<Expr> change) {
            return new Distinct(label, Lists.map(terms, change), metadata.mapExprs(change));
        }
    }

    record Global(Expr.Var variable, Metadata metadata) implements Decl {
        @Override
        public List<String> names() {
            return List.of(variable.name());
        }
    }
}
