package strata.backends.smt;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.print.TypePrinter;

/**
 * The SMT-LIB names of one script. Each holds an {@code @}, which no word of the standard or of a solver does, and is
 * handed out once, so nothing that an author writes can collide with anything else.
 */
final class Symbols {
    /** What a symbol stands for. */
    sealed interface Meaning {}

    record Variable(String name) implements Meaning {}

    /** @param unfoldings how often a recursive definition has been unfolded to get here */
    record Defined(String name, int unfoldings) implements Meaning {}

    record Sort(Type type) implements Meaning {}

    record Constructor(Type type, String name) implements Meaning {}

    record Field(Type type, String name) implements Meaning {}

    record Operator(Type type, Op op) implements Meaning {}

    private final Map<Meaning, String> symbols = new HashMap<>();
    private final Map<String, Meaning> meanings = new HashMap<>();
    private final Map<String, Integer> counters = new HashMap<>();

    String of(Meaning meaning) {
        String known = symbols.get(meaning);
        if (known != null) {
            return known;
        }
        String base = sanitize(hint(meaning));
        String symbol = base;
        while (symbol.indexOf('@') < 0 || meanings.containsKey(symbol)) {
            symbol = base + "@" + (counters.merge(base, 1, Integer::sum) - 1);
        }
        symbols.put(meaning, symbol);
        meanings.put(symbol, meaning);
        return symbol;
    }

    Optional<Meaning> meaning(String symbol) {
        return Optional.ofNullable(meanings.get(symbol));
    }

    private static String hint(Meaning meaning) {
        return switch (meaning) {
            case Variable(String name) -> name;
            case Defined(String name, int unfoldings) -> name + "^".repeat(unfoldings);
            case Sort(Type type) -> TypePrinter.print(type);
            // The same in every script: some versions of Z3 remember a datatype after its scope has been popped.
            case Constructor(Type type, String name) -> name + "@" + TypePrinter.print(type);
            case Field(Type type, String name) -> name + "@" + TypePrinter.print(type);
            case Operator operator -> operator.op().spelling();
        };
    }

    private static String sanitize(String hint) {
        StringBuilder out = new StringBuilder();
        hint.chars()
                .forEach(c -> out.append(
                        c < 128 && (Character.isLetterOrDigit(c) || "_$.?!@<>^".indexOf(c) >= 0) ? (char) c : '_'));
        return !out.isEmpty() && (Character.isLetter(out.charAt(0)) || out.charAt(0) == '$')
                ? out.toString()
                : "_" + out;
    }
}
