package strata.frontends.c.read.tree;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a type says of the accesses to its objects. */
public enum Qualifier {
    CONST,
    VOLATILE,
    RESTRICT,
    ATOMIC;

    /** Also in gcc's spellings, such as {@code __const}. */
    public static Optional<Qualifier> named(String word) {
        return Optional.ofNullable(
                switch (word) {
                    case "const", "__const", "__const__" -> CONST;
                    case "volatile", "__volatile", "__volatile__" -> VOLATILE;
                    case "restrict", "__restrict", "__restrict__" -> RESTRICT;
                    case "_Atomic" -> ATOMIC;
                    default -> null;
                });
    }

    public static Set<Qualifier> union(Set<Qualifier> first, Set<Qualifier> second) {
        return first.containsAll(second)
                ? first
                : Stream.concat(first.stream(), second.stream()).collect(Collectors.toUnmodifiableSet());
    }

    /** Each with a space after it. */
    public static String spelling(Set<Qualifier> qualifiers) {
        return qualifiers.stream()
                .sorted()
                .map(each -> (each == ATOMIC ? "_Atomic" : each.name().toLowerCase(Locale.ROOT)) + " ")
                .collect(joining());
    }
}
