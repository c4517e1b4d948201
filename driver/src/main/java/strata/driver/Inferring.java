package strata.driver;

import java.time.Duration;
import java.util.Optional;
import strata.dsl.ir.Program;
import strata.frontends.Language;
import strata.frontends.notation.Notation;

/**
 * Whether invariants and contracts are inferred for the checks that do not pass without.
 *
 * @param budget the time that the costly guessers share. By default 10 s, or 1 s for each procedure that needs them
 * @param thorough whether they also try the loops that have an invariant
 * @param language the one in which clauses are written, where the name of the program's file does not say
 */
public record Inferring(boolean enabled, Optional<Duration> budget, boolean thorough, Optional<Language> language) {
    public static final Inferring DEFAULT = new Inferring(true, Optional.empty(), false, Optional.empty());
    public static final Inferring NONE = new Inferring(false, Optional.empty(), false, Optional.empty());

    public Notation notation(Program program) {
        return language.or(() -> Language.ofFile(program.file()))
                .orElse(Language.CORE)
                .frontend()
                .notation(program);
    }
}
