package strata.frontends.c.read;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import strata.dsl.ir.Lists;
import strata.frontends.c.read.tree.CStmt;

/** The reserved words of C and CIVL-C. */
final class Keywords {
    /** They say nothing of how a value is stored. */
    static final Set<String> IGNORED = Set.of(
            "const",
            "volatile",
            "restrict",
            "inline",
            "register",
            "auto",
            "_Atomic",
            "__const",
            "__volatile__",
            "__restrict",
            "__restrict__",
            "__inline",
            "__inline__",
            "__const__",
            "__volatile",
            "$pure");

    static final Set<String> NUMERIC = Set.of(
            "_Bool", "char", "short", "int", "long", "signed", "unsigned", "float", "double", "_Complex", "$real");
    static final Set<String> UNSUPPORTED = Set.of(
            "_Imaginary", "__real__", "__imag__", "__int128", "__int128_t", "__uint128_t", "__float128", "__complex__");

    static final Set<String> ASSEMBLY = Set.of("asm", "__asm__", "__asm");

    static final Set<String> SPECIFIERS = union(List.of(
            IGNORED,
            NUMERIC,
            UNSUPPORTED,
            Lists.map(List.of(CStmt.Specifier.values()), CStmt.Specifier::spelling),
            List.of(
                    "void",
                    "$proc",
                    "$scope",
                    "struct",
                    "union",
                    "enum",
                    "typeof",
                    "__typeof__",
                    "__attribute__",
                    "_Alignas",
                    "__auto_type",
                    "__thread")));

    static final Set<String> ALL = union(List.of(
            SPECIFIERS,
            ASSEMBLY,
            List.of(
                    "if",
                    "else",
                    "while",
                    "do",
                    "for",
                    "switch",
                    "case",
                    "default",
                    "goto",
                    "break",
                    "continue",
                    "return",
                    "sizeof",
                    "_Alignof",
                    "_Generic",
                    "_Static_assert",
                    "$when",
                    "$choose",
                    "$atomic",
                    "$run",
                    "$for",
                    "$parfor",
                    "$spawn",
                    "$forall",
                    "$exists",
                    "$sum",
                    "$lambda")));

    private Keywords() {}

    private static Set<String> union(List<Collection<String>> groups) {
        return groups.stream().flatMap(Collection::stream).collect(Collectors.toUnmodifiableSet());
    }
}
