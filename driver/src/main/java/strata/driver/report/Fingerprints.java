package strata.driver.report;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import strata.driver.io.Sha256;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Lists;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;

/** Names each alert by the text at its places, so that the name outlives lines that move and changes of indentation. */
final class Fingerprints {
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final int BYTES = 8;

    private final Excerpts excerpts;
    private final Map<List<String>, Integer> seen = new HashMap<>();

    Fingerprints(Excerpts excerpts) {
        this.excerpts = excerpts;
    }

    /** Checks that read alike are numbered. Ask for those that pass too, so that mending one renames no other. */
    String of(CheckId check) {
        return next(
                check.place(),
                Lists.concat(
                        List.of(check.kind().id(), check.procedure(), line(check.place())),
                        Lists.map(check.related(), this::line)));
    }

    String of(Diagnostic diagnostic) {
        Range place = diagnostic.place();
        return next(
                place, List.of(diagnostic.code().id(), place.equals(Range.startOf(place.file())) ? "" : line(place)));
    }

    private String line(Range place) {
        return SPACE.matcher(excerpts.source(place.file())
                        .flatMap(source -> source.line(place.line()))
                        .orElse(""))
                .replaceAll("");
    }

    private String next(Range place, List<String> parts) {
        String hash = HexFormat.of().formatHex(Sha256.of(String.join("\n", parts)), 0, BYTES);
        return hash + ":" + seen.merge(List.of(place.file(), hash), 1, Integer::sum);
    }
}
