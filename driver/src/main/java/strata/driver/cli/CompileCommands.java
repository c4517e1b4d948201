package strata.driver.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.COptions;

/** A project's {@code compile_commands.json}: its C files, each with the folders and macros that it is built with. */
final class CompileCommands {
    private static final Pattern WORD =
            Pattern.compile("(?:[^\\s\"'\\\\]++|\\\\.|\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+')++");
    private static final Pattern QUOTED = Pattern.compile("\\\\(.)|\"((?:[^\"\\\\]++|\\\\.)*+)\"|'([^']*+)'");
    private static final Pattern OPTION = Pattern.compile("(-[DUI]|-isystem|-iquote|-idirafter)(.*)");

    /** With these, a program means something else than it does here. */
    private static final Pattern UNSUPPORTED = Pattern.compile(
            "-m32|-mx32|-f(unsigned-char|no-signed-char|short-enums|short-wchar|unsigned-bitfields|pack-struct.*)|-include.*|-imacros.*|@.*");

    private final Path here;
    private final Range place;
    private final Optional<Path> named;
    private final Map<String, COptions.Build> builds = new LinkedHashMap<>();

    private CompileCommands(Path here, Range place, Optional<Path> named) {
        this.here = here;
        this.place = place;
        this.named = named;
    }

    /**
     * The files of the program, by their names from the console's folder. A file that the command names keeps its spelling.
     *
     * @throws Refusal if the database is damaged, has no C, or has a flag that is not supported
     */
    static Map<String, COptions.Build> read(String database, Optional<String> main, Console console) {
        Path here = console.directory().toAbsolutePath().normalize();
        CompileCommands reader = new CompileCommands(
                here,
                Range.startOf(database),
                main.map(file -> here.resolve(file).normalize()));
        try {
            for (JsonElement entry :
                    JsonParser.parseString(console.read(database).text()).getAsJsonArray()) {
                reader.add(entry.getAsJsonObject(), here.resolve(database).resolveSibling(""), main);
            }
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException | InvalidPathException e) {
            throw Refusal.of(
                    Code.UNREADABLE,
                    reader.place,
                    "this is no list of entries that each have `directory`, `file`, and `arguments` or `command`");
        }
        if (reader.builds.isEmpty()) {
            throw Refusal.of(Code.USAGE, reader.place, "this compiles no C file");
        }
        return reader.builds;
    }

    /** Of two entries for one file, the first counts. */
    private void add(JsonObject entry, Path home, Optional<String> main) {
        Path folder = home.resolve(text(entry, "directory"));
        Path file = folder.resolve(text(entry, "file")).normalize();
        if (!file.toString().endsWith(".c")) {
            return;
        }
        List<String> folders = new ArrayList<>();
        List<String> definitions = new ArrayList<>();
        for (Iterator<String> words = words(entry).iterator(); words.hasNext(); ) {
            String word = words.next();
            Matcher option = OPTION.matcher(word);
            if (UNSUPPORTED.matcher(word).matches()) {
                throw Refusal.unsupported(
                        place, "`" + shown(file) + "` is compiled with `" + word + "`, which is not supported");
            }
            if (option.matches()) {
                String value = option.group(2).isEmpty() && words.hasNext() ? words.next() : option.group(2);
                switch (option.group(1)) {
                    case "-D" -> definitions.add(value);
                    case "-U" -> definitions.removeIf(definition -> definition.split("[=(]", 2)[0].equals(value));
                    default -> folders.add(shown(folder.resolve(value).normalize()));
                }
            }
        }
        boolean isNamed = named.equals(Optional.of(file));
        builds.putIfAbsent(
                isNamed ? main.orElseThrow() : shown(file),
                new COptions.Build(folders, definitions, named.isPresent() && !isNamed));
    }

    private String shown(Path path) {
        return (path.startsWith(here) ? here.relativize(path) : path).toString();
    }

    private static List<String> words(JsonObject entry) {
        if (entry.has("arguments")) {
            return Lists.map(entry.get("arguments").getAsJsonArray().asList(), JsonElement::getAsString);
        }
        return WORD.matcher(text(entry, "command"))
                .results()
                .map(word -> QUOTED.matcher(word.group()).replaceAll(CompileCommands::unquoted))
                .toList();
    }

    private static String unquoted(MatchResult part) {
        return Matcher.quoteReplacement(
                part.group(1) != null
                        ? part.group(1)
                        : part.group(2) != null ? part.group(2).replaceAll("\\\\([\"\\\\$`])", "$1") : part.group(3));
    }

    private static String text(JsonObject entry, String field) {
        return Optional.ofNullable(entry.get(field))
                .orElseThrow(() -> new JsonParseException(field))
                .getAsString();
    }
}
