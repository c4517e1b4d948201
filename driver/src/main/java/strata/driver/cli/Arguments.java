package strata.driver.cli;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.source.Spelling;

/** A parsed command line. Flags go anywhere, and of a flag that does not repeat the last one counts. */
record Arguments(@Nullable Command command, List<Given> flags, List<String> files) {
    record Given(Flag flag, String value) {}

    static Arguments parse(List<String> words) {
        Map<String, Flag> known = Flag.byName();
        CommandLine line = tokenize(words, known);
        List<Given> flags = Lists.map(
                List.of(line.getOptions()),
                option -> new Given(requireNonNull(known.get(option.getLongOpt())), option.getValue("")));
        List<String> rest = line.getArgList();
        if (rest.isEmpty()) {
            return new Arguments(null, flags, List.of());
        }
        List<String> names = Lists.map(List.of(Command.values()), Command::id);
        if (!names.contains(rest.getFirst())) {
            throw new UsageException(
                    "there is no command `" + rest.getFirst() + "`" + Spelling.suggest(rest.getFirst(), names));
        }
        Command command = Command.valueOf(rest.getFirst().toUpperCase(Locale.ROOT));
        for (Given given : flags) {
            if (!command.takes(given.flag())) {
                throw new UsageException("`" + command.id() + "` does not take " + given.flag());
            }
        }
        return new Arguments(command, flags, List.copyOf(rest.subList(1, rest.size())));
    }

    private static CommandLine tokenize(List<String> words, Map<String, Flag> known) {
        Options options = new Options();
        known.forEach((name, flag) -> options.addOption(new Option(
                flag == Flag.OUTPUT
                        ? "o"
                        : flag == Flag.DEFINE ? "D" : flag == Flag.INCLUDE ? "I" : flag == Flag.HELP ? "h" : null,
                name,
                !flag.argument.isEmpty(),
                flag.help)));
        try {
            return DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .setStripLeadingAndTrailingQuotes(false)
                    .get()
                    .parse(
                            options,
                            words.stream()
                                    .map(word -> word.replaceFirst("^-D(?=[\\w$])", "--define=")
                                            .replaceFirst("^-I(?=[^=])", "--include="))
                                    .toArray(String[]::new));
        } catch (UnrecognizedOptionException e) {
            String typed = e.getOption().replaceFirst("=.*", "");
            List<String> spellings = Lists.map(List.copyOf(known.keySet()), name -> "--" + name);
            throw new UsageException(
                    spellings.contains(typed)
                            ? "`" + typed + "` takes no value"
                            : "there is no flag `" + typed + "`" + Spelling.suggest(typed, spellings));
        } catch (MissingArgumentException e) {
            throw new UsageException("`--" + e.getOption().getLongOpt() + "` needs a value");
        } catch (ParseException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    /** What each report is about: a file, or for a comparison the implementation's last. */
    List<String> subjects() {
        return command == Command.COMPARE
                ? last(Flag.IMPL).stream().toList()
                : files.isEmpty() ? last(Flag.COMPILE_COMMANDS).stream().toList() : files;
    }

    boolean has(Flag flag) {
        return !all(flag).isEmpty();
    }

    List<String> all(Flag flag) {
        return flags.stream()
                .filter(given -> given.flag() == flag)
                .map(Given::value)
                .toList();
    }

    Optional<String> last(Flag flag) {
        return all(flag).reversed().stream().findFirst();
    }

    Optional<Long> number(Flag flag, long least, long most) {
        return last(flag).map(text -> {
            if (!text.matches("-?[0-9]{1,18}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
                throw new UsageException(
                        flag + " takes a whole number from " + least + " to " + most + ", not `" + text + "`");
            }
            return Long.valueOf(text);
        });
    }

    Optional<Integer> count(Flag flag, int least) {
        return number(flag, least, Integer.MAX_VALUE).map(Long::intValue);
    }

    <T> Optional<T> choice(Flag flag, List<T> choices, Function<T, String> id) {
        return last(flag).map(text -> choose(flag, text, choices, id));
    }

    /** The value of a flag whose help lists its values as {@code a|b|c}; the first is the default. */
    String word(Flag flag) {
        List<String> words = List.of(flag.argument.split("\\|", -1));
        return choice(flag, words, word -> word).orElse(words.getFirst());
    }

    static <T> T choose(Flag flag, String text, List<T> choices, Function<T, String> id) {
        return choices.stream()
                .filter(choice -> id.apply(choice).equals(text))
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        flag + " takes one of " + String.join(", ", Lists.map(choices, id)) + ", not `" + text + "`"));
    }

    static List<String> split(String list) {
        return Lists.map(List.of(list.split(",", -1)), String::strip);
    }

    /** The {@code KEY=VALUE} pairs of a repeatable flag. */
    Map<String, String> pairs(Flag flag) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : all(flag)) {
            int equals = pair.indexOf('=');
            if (equals < 1) {
                throw new UsageException(flag + " takes " + flag.argument + ", not `" + pair + "`");
            }
            pairs.put(
                    pair.substring(0, equals).strip(),
                    pair.substring(equals + 1).strip());
        }
        return pairs;
    }
}
