package strata.frontends;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import strata.frontends.boogie.BoogieFrontend;
import strata.frontends.c.CFrontend;
import strata.frontends.c.COptions;
import strata.frontends.heyvl.HeyvlFrontend;
import strata.frontends.java.JavaFrontend;
import strata.frontends.pgcl.PgclFrontend;

/** The input languages, by name and by file extension. */
public enum Language {
    CORE(".st"),
    BOOGIE(".bpl"),
    HEYVL(".heyvl"),
    PGCL(".pgcl"),
    JAVA(".java"),
    C(".c"),
    CIVL(".cvl");

    private final String extension;

    Language(String extension) {
        this.extension = extension;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Language> ofFile(String name) {
        return Arrays.stream(values())
                .filter(language -> name.toLowerCase(Locale.ROOT).endsWith(language.extension))
                .findFirst();
    }

    /** Only the front end in use is loaded. */
    public Frontend frontend() {
        return switch (this) {
            case CORE -> new CoreFrontend();
            case BOOGIE -> new BoogieFrontend();
            case HEYVL -> new HeyvlFrontend();
            case PGCL -> new PgclFrontend();
            case JAVA -> new JavaFrontend();
            case C -> new CFrontend(COptions.Numbers.MACHINE);
            case CIVL -> new CFrontend(COptions.Numbers.IDEAL);
        };
    }
}
