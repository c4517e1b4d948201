package strata.frontends;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import strata.dsl.ir.Program;
import strata.dsl.parse.CoreReader;
import strata.dsl.source.Source;

/** The input languages, by name and by file extension. */
public enum Language {
    CORE(List.of(".st"));

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> extensions;

    Language(List<String> extensions) {
        this.extensions = extensions;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Language> ofFile(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(language -> language.extensions.stream().anyMatch(lower::endsWith))
                .findFirst();
    }

    /**
     * Lowers the files, as one program.
     *
     * @throws Refusal if they are ill-formed or use something unsupported
     */
    public Program lower(List<Source> sources) {
        return switch (this) {
            case CORE -> CoreReader.read(sources);
        };
    }

    /**
     * Parses the files and no more.
     *
     * @throws Refusal if the files have syntax errors
     */
    public void parse(List<Source> sources) {
        switch (this) {
            case CORE -> CoreReader.checkSyntax(sources);
        }
    }
}
