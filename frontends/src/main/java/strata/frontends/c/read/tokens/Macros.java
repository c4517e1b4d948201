package strata.frontends.c.read.tokens;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** The macros in force, and their expansion. What a macro's body contributes gets the place of its use. */
final class Macros {
    private static final long MOST_TOKENS = 2_000_000;
    private static final int DEEPEST = 2000;

    /** Without parentheses it has no list of parameters. The last of a variadic one takes all further arguments. */
    private record Macro(@Nullable List<String> parameters, boolean isVariadic, List<CToken> body) {}

    private final Map<String, Macro> defined = new HashMap<>();
    private final IdentityHashMap<Set<String>, Map<String, Set<String>>> hiddenSets = new IdentityHashMap<>();
    private final Map<String, Deque<Optional<Macro>>> pushed = new HashMap<>();
    private int counter;
    private long produced;
    private int depth;

    boolean has(String name) {
        return defined.containsKey(name)
                || name.equals("__LINE__")
                || name.equals("__FILE__")
                || name.equals("__COUNTER__")
                || name.equals("__has_include");
    }

    void push(String name) {
        pushed.computeIfAbsent(name, unused -> new ArrayDeque<>()).push(Optional.ofNullable(defined.get(name)));
    }

    void pop(String name) {
        Deque<Optional<Macro>> saved = pushed.get(name);
        if (saved != null && !saved.isEmpty()) {
            saved.pop().ifPresentOrElse(macro -> defined.put(name, macro), () -> undefine(name));
        }
    }

    void undefine(String name) {
        defined.remove(name);
    }

    /** Takes what follows {@code #define}. */
    void define(List<CToken> line, Range place) {
        if (line.isEmpty() || line.getFirst().kind() != CToken.Kind.NAME) {
            throw Refusal.of(Code.SYNTAX, place, "a macro needs a name");
        }
        if (line.size() == 1 || !line.get(1).is("(") || line.get(1).followsSpace()) {
            defined.put(line.getFirst().text(), new Macro(null, false, List.copyOf(line.subList(1, line.size()))));
            return;
        }
        List<String> parameters = new ArrayList<>();
        int end = 2;
        for (; end < line.size() && !line.get(end).is(")"); end++) {
            CToken token = line.get(end);
            if (token.kind() == CToken.Kind.NAME) {
                parameters.add(token.text());
            } else if (token.is("...") && line.get(end - 1).kind() != CToken.Kind.NAME) {
                parameters.add("__VA_ARGS__");
            } else if (!token.is(",") && !token.is("...")) {
                throw Refusal.of(Code.SYNTAX, token.place(), "a macro's parameter is a name");
            }
        }
        if (end == line.size()) {
            throw Refusal.of(Code.SYNTAX, place, "the macro's parameters have no `)`");
        }
        defined.put(
                line.getFirst().text(),
                new Macro(parameters, line.get(end - 1).is("..."), List.copyOf(line.subList(end + 1, line.size()))));
    }

    List<CToken> expand(List<CToken> tokens) {
        if (!tokens.isEmpty() && depth > DEEPEST) {
            throw Refusal.of(
                    Code.SYNTAX, tokens.getFirst().place(), "macro arguments nest more than " + DEEPEST + " deep");
        }
        depth++;
        Deque<CToken> input = new ArrayDeque<>(tokens);
        List<CToken> output = new ArrayList<>();
        while (!input.isEmpty()) {
            CToken token = input.pop();
            Macro macro = token.kind() == CToken.Kind.NAME && !token.hidden().contains(token.text())
                    ? defined.get(token.text())
                    : null;
            if (macro == null
                    || (macro.parameters() != null
                            && (input.isEmpty() || !input.getFirst().is("(")))) {
                output.add(builtIn(token));
            } else {
                replace(token, macro, input).reversed().forEach(input::push);
            }
        }
        depth--;
        return output;
    }

    private CToken builtIn(CToken token) {
        if (token.is("__COUNTER__")) {
            return CToken.of(CToken.Kind.NUMBER, Integer.toString(counter++), token.place());
        }
        return token.is("__LINE__")
                ? CToken.of(CToken.Kind.NUMBER, Integer.toString(token.place().line()), token.place())
                : token.is("__FILE__")
                        ? CToken.of(
                                CToken.Kind.STRING,
                                Constants.quoted(Constants.encoded(token.place().file())),
                                token.place())
                        : token;
    }

    private List<CToken> replace(CToken name, Macro macro, Deque<CToken> input) {
        Set<String> outer = name.hidden();
        Map<String, List<CToken>> arguments = Map.of();
        Range place = name.place();
        if (macro.parameters() != null) {
            arguments = arguments(name, macro.parameters(), macro.isVariadic(), input);
            CToken close = input.pop();
            if (!close.hidden().containsAll(outer)) {
                outer = outer.stream().filter(close.hidden()::contains).collect(Collectors.toUnmodifiableSet());
            }
            place = place.through(close.place());
        }
        Set<String> hidden = hiding(outer, name.text());
        List<CToken> result = new ArrayList<>();
        for (CToken token : substitute(macro, arguments, place)) {
            Set<String> both = hidden;
            if (!hidden.containsAll(token.hidden())) {
                both = new HashSet<>(hidden);
                both.addAll(token.hidden());
            }
            result.add(new CToken(
                    token.kind(),
                    token.text(),
                    token.place(),
                    false,
                    result.isEmpty() ? name.followsSpace() : token.followsSpace(),
                    both));
        }
        produced = (depth == 1 && name.hidden().isEmpty() ? 0 : produced) + result.size() + 1L;
        if (produced > MOST_TOKENS) {
            throw Refusal.of(
                    Code.INPUT_LIMIT,
                    place,
                    "this macro expands to more than " + MOST_TOKENS + " tokens, by way of `" + name.text() + "`");
        }
        return result;
    }

    /** Every token keeps the set of the macros that made it, so equal sets are shared. */
    private Set<String> hiding(Set<String> outer, String name) {
        return hiddenSets
                .computeIfAbsent(outer, unused -> new HashMap<>())
                .computeIfAbsent(
                        name,
                        unused ->
                                Stream.concat(outer.stream(), Stream.of(name)).collect(Collectors.toUnmodifiableSet()));
    }

    /** Reads up to the closing parenthesis, and leaves that. */
    private static Map<String, List<CToken>> arguments(
            CToken name, List<String> parameters, boolean isVariadic, Deque<CToken> input) {
        List<List<CToken>> given = new ArrayList<>(List.of(new ArrayList<>()));
        input.pop();
        for (int open = 0; input.isEmpty() || open > 0 || !input.getFirst().is(")"); ) {
            if (input.isEmpty()) {
                throw Refusal.of(Code.SYNTAX, name.place(), "the arguments of macro `" + name.text() + "` have no `)`");
            }
            CToken token = input.pop();
            open += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            if (open == 0 && token.is(",") && !(isVariadic && given.size() == parameters.size())) {
                given.add(new ArrayList<>());
            } else {
                given.getLast().add(token);
            }
        }
        if (isVariadic && given.size() + 1 == parameters.size()) {
            given.add(List.of());
        }
        if (parameters.isEmpty() && given.getFirst().isEmpty()) {
            given.removeFirst();
        }
        if (given.size() != parameters.size()) {
            throw Refusal.of(
                    Code.ARITY,
                    name.place(),
                    "macro `" + name.text() + "` takes " + parameters.size() + " argument(s), but has " + given.size());
        }
        return Lists.zip(parameters, given);
    }

    private List<CToken> substitute(Macro macro, Map<String, List<CToken>> arguments, Range place) {
        List<CToken> body = macro.body();
        List<CToken> out = new ArrayList<>();
        Map<String, List<CToken>> expanded = new HashMap<>();
        boolean leftIsEmpty = false;
        for (int i = 0; i < body.size(); i++) {
            boolean pastes = body.get(i).is("##") && i > 0 && i + 1 < body.size();
            CToken token = body.get(pastes ? ++i : i);
            List<CToken> argument = arguments.get(token.text());
            List<CToken> piece = List.of(token.at(place));
            if (token.is("#")
                    && i + 1 < body.size()
                    && arguments.containsKey(body.get(i + 1).text())) {
                piece = List.of(CToken.of(
                        CToken.Kind.STRING,
                        '"'
                                + spelling(requireNonNull(
                                                arguments.get(body.get(++i).text())))
                                        .replace("\\", "\\\\")
                                        .replace("\"", "\\\"")
                                + '"',
                        place));
            } else if (argument != null) {
                piece = pastes || (i + 1 < body.size() && body.get(i + 1).is("##"))
                        ? argument
                        : expanded.computeIfAbsent(token.text(), unused -> expand(argument));
            }
            if (pastes && !leftIsEmpty && out.getLast().is(",") && argument != null && macro.isVariadic()) {
                // As in GNU C, a comma before empty variable arguments goes.
                if (piece.isEmpty()) {
                    out.removeLast();
                }
                out.addAll(piece);
            } else if (pastes && !leftIsEmpty && !piece.isEmpty()) {
                out.addAll(
                        CLexer.tokens(out.removeLast().text() + piece.getFirst().text(), place));
                out.addAll(piece.subList(1, piece.size()));
            } else {
                out.addAll(piece);
            }
            leftIsEmpty = out.isEmpty() || (piece.isEmpty() && (!pastes || leftIsEmpty));
        }
        return out;
    }

    static String spelling(List<CToken> tokens) {
        StringBuilder text = new StringBuilder();
        tokens.forEach(token ->
                text.append(token.followsSpace() && !text.isEmpty() ? " " : "").append(token.text()));
        return text.toString();
    }
}
