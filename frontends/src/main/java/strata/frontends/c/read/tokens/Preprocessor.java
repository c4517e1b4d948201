package strata.frontends.c.read.tokens;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

/** Runs the directives of one translation unit. */
public final class Preprocessor {
    private static final int DEEPEST_INCLUDE = 200;
    private static final List<String> OWN_MACROS = List.of("_CIVL", "__strata__", "__extension__=");

    private static final Pattern PACK = Pattern.compile("pack\\((push|pop)?,?(0|1|2|4|8|16)?\\)");

    /** Macros of other languages, compilers and machines, which gcc does not define here either. */
    private static final Pattern FOREIGN = Pattern.compile(
            "__cplusplus|_WIN(32|64)|_MSC_VER|__(APPLE|MACH|clang|CYGWIN|MINGW32|FreeBSD|CUDACC|i386|arm|aarch64)__|__INTEL_COMPILER");

    /**
     * A unit's tokens.
     *
     * @param headers the bundled headers that the user's files include
     * @param settings the words of each {@code #pragma strata}
     * @param absentMacros the names that a condition took for undefined, though a compiler or a system header may define them
     */
    public record Output(
            List<CToken> tokens, List<String> headers, List<List<CToken>> settings, Map<String, Range> absentMacros) {}

    /** An {@code #if} that has not ended. */
    private static final class Section {
        final Range place;
        boolean isOn;
        boolean wasTaken;
        boolean hadElse;

        Section(Range place) {
            this.place = place;
        }
    }

    private final Path directory;
    private final List<String> folders;
    private final Predicate<List<CToken>> evaluator;
    private final Macros macros = new Macros();
    private final List<CToken> output = new ArrayList<>();
    private final Set<String> headers = new LinkedHashSet<>();
    private final Set<String> once = new HashSet<>();
    private final List<List<CToken>> settings = new ArrayList<>();
    private final Map<String, Range> absentMacros = new LinkedHashMap<>();
    private final List<String> definitions;
    private int depth;
    private Consumer<Path> lookups = path -> {};

    /** The values of {@code #pragma pack}, the present one first. It becomes an attribute of each struct. */
    private final Deque<String> packings = new ArrayDeque<>(List.of("0"));

    /** @param evaluator says whether a constant expression, whose macros are expanded, is true */
    public Preprocessor(
            Path directory, List<String> folders, List<String> definitions, Predicate<List<CToken>> evaluator) {
        this.directory = directory;
        this.folders = folders;
        this.evaluator = evaluator;
        this.definitions = Lists.concat(OWN_MACROS, definitions);
    }

    /** Has each path at which a header is looked for told first, whether or not there is a file. */
    public Preprocessor telling(Consumer<Path> listener) {
        lookups = listener;
        return this;
    }

    public Output run(Source source) {
        if (!Bundled.owns(Range.startOf(source.name()))) {
            bundled(Bundled.header(Bundled.PREDEFINED).orElseThrow());
            bundled(Bundled.header(Bundled.ATOMIC_BUILT_INS).orElseThrow());
        }
        Range place = Range.startOf("--define");
        for (String definition : definitions) {
            macros.define(
                    CLexer.tokens(
                            definition.contains("=") ? definition.replaceFirst("=", " ") : definition + " 1", place),
                    place);
        }
        bundled(Bundled.header(Bundled.PRELUDE).orElseThrow());
        file(source);
        output.add(CToken.of(
                CToken.Kind.END,
                "",
                source.range(source.text().length(), source.text().length())));
        // What the program defines later, as it does an include guard, is its own.
        absentMacros.keySet().removeIf(macros::has);
        return new Output(output, List.copyOf(headers), settings, absentMacros);
    }

    private void bundled(Source header) {
        if (once.add(header.name()) || header.name().endsWith("/assert.h")) {
            file(header);
        }
    }

    private void file(Source source) {
        List<CToken> tokens = CLexer.tokens(source);
        Deque<Section> sections = new ArrayDeque<>();
        List<CToken> text = new ArrayList<>();
        UnaryOperator<CToken> renumber = token -> token;
        for (int start = 0, end = 0; start < tokens.size(); start = end) {
            do {
                end++;
            } while (end < tokens.size() && !tokens.get(end).startsLine());
            List<CToken> line = Lists.map(tokens.subList(start, end), renumber);
            boolean isOn = sections.stream().allMatch(section -> section.isOn);
            if (!line.getFirst().is("#")) {
                text.addAll(isOn ? line : List.of());
            } else if (line.size() > 1) {
                flush(text);
                List<CToken> rest = line.subList(2, line.size());
                if (!conditional(line.get(1), rest, sections) && isOn) {
                    if (line.get(1).is("line") || line.get(1).kind() == CToken.Kind.NUMBER) {
                        renumber = renumbering(
                                macros.expand(line.get(1).is("line") ? rest : line.subList(1, line.size())),
                                tokens.get(start).place(),
                                line.getFirst().place());
                    } else {
                        directive(line.get(1), rest, source);
                    }
                }
            }
        }
        flush(text);
        if (!sections.isEmpty()) {
            throw Refusal.of(Code.SYNTAX, sections.getFirst().place, "this has no `#endif`");
        }
    }

    private static UnaryOperator<CToken> renumbering(List<CToken> operands, Range physical, Range presumed) {
        if (operands.isEmpty() || !operands.getFirst().text().matches("[0-9]{1,9}")) {
            throw Refusal.of(Code.SYNTAX, presumed, "`#line` needs a number");
        }
        int shift = Math.max(1, Integer.parseInt(operands.getFirst().text())) - physical.line() - 1;
        String named = operands.size() > 1 && operands.get(1).kind() == CToken.Kind.STRING
                ? Constants.bytes(operands.get(1))
                : presumed.file();
        // A file cannot make itself part of the library.
        String file = Bundled.owns(Range.startOf(named)) ? presumed.file() : named;
        return token -> {
            Range at = token.place();
            return new CToken(
                    token.kind(),
                    token.text(),
                    new Range(file, at.line() + shift, at.column(), at.endLine() + shift, at.endColumn()),
                    token.startsLine(),
                    token.followsSpace(),
                    token.hidden());
        };
    }

    private void flush(List<CToken> text) {
        List<CToken> expanded = macros.expand(text);
        text.clear();
        for (int i = 0; i < expanded.size(); i++) {
            CToken token = expanded.get(i);
            if (token.is("_Pragma")
                    && i + 3 < expanded.size()
                    && expanded.get(i + 2).kind() == CToken.Kind.STRING) {
                pragma(CLexer.tokens(Constants.bytes(expanded.get(i + 2)), token.place()), token.place());
                i += 3;
            } else {
                output.add(token);
                if ((token.is("struct") || token.is("union"))
                        && !packings.getFirst().equals("0")
                        && !Bundled.owns(token.place())) {
                    output.addAll(CLexer.tokens("__attribute__(($pack(" + packings.getFirst() + ")))", token.place()));
                }
            }
        }
    }

    private boolean conditional(CToken name, List<CToken> rest, Deque<Section> sections) {
        if (name.is("if") || name.is("ifdef") || name.is("ifndef")) {
            sections.push(new Section(name.place()));
        } else if (!name.is("elif") && !name.is("else") && !name.is("endif")) {
            return false;
        }
        if (sections.isEmpty() || (sections.getFirst().hadElse && !name.is("endif"))) {
            throw Refusal.of(Code.SYNTAX, name.place(), "`#" + name.text() + "` has no `#if` that it could belong to");
        }
        Section section = sections.pop();
        if (!name.is("endif")) {
            section.hadElse = name.is("else");
            section.isOn = !section.wasTaken
                    && sections.stream().allMatch(outer -> outer.isOn)
                    && (section.hadElse || holds(name, rest));
            section.wasTaken |= section.isOn;
            sections.push(section);
        }
        return true;
    }

    private boolean holds(CToken name, List<CToken> condition) {
        if (condition.isEmpty()) {
            throw Refusal.of(Code.SYNTAX, name.place(), "`#" + name.text() + "` needs a condition");
        }
        if (name.is("ifdef") || name.is("ifndef")) {
            return isDefined(condition.getFirst()) == name.is("ifdef");
        }
        List<CToken> tokens = Lists.map(
                withoutDefined(macros.expand(withoutDefined(condition))),
                token -> token.kind() == CToken.Kind.NAME ? zeroFor(token) : token);
        return evaluator.test(Lists.append(
                tokens, CToken.of(CToken.Kind.END, "", condition.getLast().place())));
    }

    private boolean isDefined(CToken name) {
        if (!macros.has(name.text()) && name.text().startsWith("_")) {
            noteAbsent(name);
        }
        return macros.has(name.text());
    }

    private CToken zeroFor(CToken name) {
        noteAbsent(name);
        return CToken.of(CToken.Kind.NUMBER, "0", name.place());
    }

    private void noteAbsent(CToken name) {
        if (!Bundled.owns(name.place()) && !FOREIGN.matcher(name.text()).matches()) {
            absentMacros.putIfAbsent(name.text(), name.place());
        }
    }

    private List<CToken> withoutDefined(List<CToken> condition) {
        List<CToken> tokens = new ArrayList<>();
        for (int i = 0; i < condition.size(); i++) {
            CToken token = condition.get(i);
            int name = i + 1 < condition.size() && condition.get(i + 1).is("(") ? i + 2 : i + 1;
            if (token.is("defined") && name < condition.size()) {
                tokens.add(CToken.of(CToken.Kind.NUMBER, isDefined(condition.get(name)) ? "1" : "0", token.place()));
                i = name == i + 2 ? name + 1 : name;
            } else if (token.is("__has_include")) {
                int close = name;
                while (close < condition.size() && !condition.get(close).is(")")) {
                    close++;
                }
                tokens.add(CToken.of(
                        CToken.Kind.NUMBER,
                        hasHeader(condition.subList(name, close), token.place()) ? "1" : "0",
                        token.place()));
                i = close;
            } else {
                tokens.add(token);
            }
        }
        return tokens;
    }

    private void directive(CToken name, List<CToken> rest, Source within) {
        switch (name.text()) {
            case "define" -> macros.define(rest, name.place());
            case "undef" -> rest.stream().limit(1).forEach(macro -> macros.undefine(macro.text()));
            case "include" ->
                include(
                        rest.isEmpty() || rest.getFirst().kind() != CToken.Kind.NAME ? rest : macros.expand(rest),
                        name.place(),
                        within);
            case "pragma" -> {
                if (!rest.isEmpty() && rest.getFirst().is("once")) {
                    once.add(identity(within.name()));
                } else {
                    pragma(rest, name.place());
                }
            }
            case "error" -> throw Refusal.of(Code.SYNTAX, name.place(), "#error " + Macros.spelling(rest));
            case "warning", "ident" -> {}
            default -> throw Refusal.of(Code.SYNTAX, name.place(), "there is no directive `#" + name.text() + "`");
        }
    }

    /** C ignores the pragmas that it does not know. Those that would change what a program does are refused. */
    private void pragma(List<CToken> words, Range place) {
        switch (words.isEmpty() ? "" : words.getFirst().text()) {
            case "omp" -> {
                output.add(CToken.of(
                        CToken.Kind.PRAGMA,
                        "#pragma omp",
                        place.through(words.getLast().place())));
                output.addAll(macros.expand(words.subList(1, words.size())));
                output.add(
                        CToken.of(CToken.Kind.END, "", words.getLast().place().last()));
            }
            case "strata" -> settings.add(words);
            case "pack" -> pack(macros.expand(words), place);
            case "push_macro", "pop_macro" ->
                words.stream()
                        .filter(word -> word.kind() == CToken.Kind.STRING)
                        .map(Constants::bytes)
                        .forEach(words.getFirst().is("push_macro") ? macros::push : macros::pop);
            case "CIVL" -> {
                if (words.size() > 1 && words.get(1).is("ACSL")) {
                    throw Refusal.unsupported(
                            place, "`#pragma CIVL ACSL`, which makes comments part of the program, is not supported");
                }
                output.addAll(macros.expand(words.subList(1, words.size())));
            }
            case "acc", "weak" ->
                throw Refusal.unsupported(place, "`#pragma " + words.getFirst().text() + "` is not supported");
            default -> {}
        }
    }

    private void pack(List<CToken> words, Range place) {
        Matcher form = PACK.matcher(words.stream().map(CToken::text).collect(joining()));
        if (!form.matches()) {
            throw Refusal.unsupported(place, "this form of `#pragma pack` is not supported");
        }
        if ("push".equals(form.group(1))) {
            packings.push(form.group(2) == null ? packings.getFirst() : form.group(2));
        } else if (form.group(1) == null) {
            packings.pop();
            packings.push(form.group(2) == null ? "0" : form.group(2));
        } else if (packings.size() > 1) {
            packings.pop();
        }
    }

    private boolean hasHeader(List<CToken> operand, Range place) {
        String written = Macros.spelling(operand);
        String name = written.replaceAll("^[<\"]|[>\"]$", "");
        boolean found = Bundled.header(name).isPresent()
                || find(name, written.startsWith("\""), place.file(), place).isPresent();
        if (!found) {
            absentMacros.putIfAbsent("__has_include(" + written + ")", place);
        }
        return found;
    }

    private void include(List<CToken> operand, Range place, Source within) {
        String written = Macros.spelling(operand);
        boolean isQuoted = written.startsWith("\"");
        int end = written.indexOf(isQuoted ? '"' : '>', 1);
        if (end < 2 || (!isQuoted && !written.startsWith("<"))) {
            throw Refusal.of(Code.SYNTAX, place, "`#include` needs a file name in quotes or angle brackets");
        }
        String name = written.substring(1, end);
        if (++depth > DEEPEST_INCLUDE) {
            throw Refusal.of(
                    Code.SYNTAX,
                    place,
                    "includes nest more than " + DEEPEST_INCLUDE + " deep; `" + name + "` may include itself");
        }
        Optional<Source> own = Bundled.owns(Range.startOf(within.name()))
                ? Optional.empty()
                : find(name, isQuoted, within.name(), place);
        if (own.isPresent()) {
            if (!once.contains(identity(own.get().name()))) {
                file(own.get());
            }
        } else {
            Source header = Bundled.header(name)
                    .orElseThrow(() -> isQuoted
                            ? Refusal.of(
                                    Code.UNREADABLE,
                                    place,
                                    "there is no file `" + name + "`; `-I` adds a folder to look in")
                            : Refusal.unsupported(
                                    place, "strata has no header <" + name + ">; `-I` adds a folder to look in"));
            if (!Bundled.owns(place)) {
                headers.add(name);
            }
            bundled(header);
        }
        depth--;
    }

    private static String identity(String file) {
        return new File(file).getAbsoluteFile().toURI().normalize().toString();
    }

    private Optional<Source> find(String name, boolean isQuoted, String within, Range place) {
        try {
            for (Path path : Lists.concat(
                    isQuoted ? List.of(Path.of(within).resolveSibling(name)) : List.of(),
                    Lists.map(folders, folder -> Path.of(folder).resolve(name)))) {
                lookups.accept(directory.resolve(path));
                if (Files.isRegularFile(directory.resolve(path))) {
                    return Optional.of(
                            Source.decode(path.normalize().toString(), Files.readAllBytes(directory.resolve(path))));
                }
            }
            return Optional.empty();
        } catch (IOException | InvalidPathException e) {
            throw Refusal.of(Code.UNREADABLE, place, "`" + name + "` cannot be read: " + e.getMessage());
        }
    }
}
