package strata.frontends.pgcl;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Calculus;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

/** The {@code // ARGS:} line among a file's opening comments, with the command line's options over it. */
record Header(Map<ProofOption, List<String>> options, Range place) {
    private static final List<String> SEARCH_HINTS = List.of("--checker", "--assert-inductive", "--assert-refute");
    private static final Pattern LINE = Pattern.compile("\\s*(?://|#)\\s*ARGS:(.*)");
    private static final Pattern PIECE =
            Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"|'([^']*)'|\\\\(.)|([^\\s\"'\\\\]+)|(\\s+)");

    static Header read(Source source, Map<ProofOption, List<String>> overrides) {
        Map<ProofOption, List<String>> options = new EnumMap<>(ProofOption.class);
        List<String> opening =
                source.text().lines().takeWhile(Header::isBlankOrComment).toList();
        Range place = Range.startOf(source.name());
        for (int i = 0; i < opening.size() && options.isEmpty(); i++) {
            Matcher line = LINE.matcher(opening.get(i));
            if (line.matches()) {
                place = new Range(source.name(), i + 1, 1, i + 1, opening.get(i).length() + 1);
                collect(words(line.group(1), place), place, options);
            }
        }
        options.putAll(overrides);
        return new Header(options, place);
    }

    static boolean isBlankOrComment(String line) {
        return line.matches("(?s)\\s*((//|#).*)?");
    }

    private static void collect(List<String> words, Range place, Map<ProofOption, List<String>> options) {
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String[] word = rest.next().split("=", 2);
            // kipro2's options: one names the calculus, and the others only say what to try or to expect.
            if (word[0].equals("--ert")) {
                options.put(ProofOption.CALCULUS, List.of(Calculus.ERT.id()));
                continue;
            }
            if (SEARCH_HINTS.contains(word[0])
                    && (word.length == 2 || (rest.hasNext() && !rest.next().isEmpty()))) {
                continue;
            }
            ProofOption option = Arrays.stream(ProofOption.values())
                    .filter(known -> known.flag().equals(word[0]))
                    .findFirst()
                    .orElseThrow(() -> Refusal.of(Code.SYNTAX, place, "there is no option `" + word[0] + "`"));
            if (word.length == 1 && !rest.hasNext()) {
                throw Refusal.of(Code.SYNTAX, place, "`" + option.flag() + "` needs a value");
            }
            options.merge(option, List.of(word.length == 1 ? rest.next() : word[1]), Lists::concat);
        }
    }

    /** Splits as a shell does. A comment may follow. */
    private static List<String> words(String text, Range place) {
        List<String> words = new ArrayList<>(List.of(""));
        Matcher piece = PIECE.matcher(text);
        for (int at = 0;
                at < text.length() && !(words.getLast().isEmpty() && text.startsWith("//", at));
                at = piece.end()) {
            if (!piece.region(at, text.length()).lookingAt()) {
                throw Refusal.of(Code.SYNTAX, place, "a quotation in the header is not closed");
            }
            if (piece.group(5) != null) {
                words.add("");
            } else {
                words.add(words.removeLast()
                        + (piece.group(1) != null
                                ? piece.group(1).replaceAll("\\\\([\\\\\"])", "$1")
                                : Stream.of(2, 3, 4)
                                        .map(piece::group)
                                        .filter(Objects::nonNull)
                                        .collect(joining())));
            }
        }
        return Lists.filter(words, word -> !word.isEmpty());
    }

    List<String> all(ProofOption option) {
        return options.getOrDefault(option, List.of());
    }

    String one(ProofOption option) {
        if (all(option).size() != 1) {
            throw error("the claim needs exactly one `" + option.flag()
                    + "`, in the `// ARGS:` header or on the command line");
        }
        return all(option).getFirst();
    }

    Refusal error(String message) {
        return Refusal.of(Code.USAGE, place, message);
    }
}
