package strata.driver.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import strata.driver.Verifier;
import strata.driver.api.Strata;
import strata.driver.io.SourceFiles;
import strata.driver.io.Stamps;
import strata.driver.patch.Patch;
import strata.driver.verdict.Report;
import strata.dsl.ir.Program;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.Language;

/** One check of one version of a document, with the files that it depends on. */
final class Job {
    enum Depth {
        TYPES,
        PROOFS
    }

    private final Document document;
    private final Depth depth;
    private final Neighbours neighbours;
    private final Stamps stamps = new Stamps();
    private final Interim interim = new Interim();
    private volatile Optional<Patch> patch = Optional.empty();
    private volatile boolean isVerifying;

    Job(Document document, Depth depth, Neighbours neighbours) {
        this.document = document;
        this.depth = depth;
        this.neighbours = neighbours;
    }

    Document document() {
        return document;
    }

    Depth depth() {
        return depth;
    }

    Optional<Patch> patch() {
        return patch;
    }

    boolean isStale() {
        return stamps.haveChanged();
    }

    /** What has been decided so far, if that is more than last time and the report is yet to come. */
    Optional<Interim.News> news() {
        return isVerifying ? interim.news() : Optional.empty();
    }

    /** A fault must not look like a file without errors. */
    Report run(Supplier<Strata> settings) {
        String name = document.source().name();
        try {
            Strata strata = amongNeighbours(settings.get());
            return strata.attempt(name, () -> load(strata)).report(program -> switch (depth) {
                case TYPES -> Report.accepted(name);
                case PROOFS -> verify(strata, program);
            });
        } catch (RuntimeException | AssertionError | LinkageError e) {
            return Report.refused(
                    name,
                    Refusal.of(
                            Code.INTERNAL,
                            Range.startOf(name),
                            "strata has a fault (" + e + "); `strata verify` on this file prints a trace to report"));
        } finally {
            isVerifying = false;
        }
    }

    private boolean isJava() {
        return document.language().equals(Optional.of(Language.JAVA));
    }

    private Strata amongNeighbours(Strata strata) {
        return isJava()
                ? new Strata(
                        neighbours.around(document, strata.lowering(), stamps), strata.verifier(), strata.deadline())
                : strata;
    }

    /** Each file is stamped before it is read, so that no change can fall between the two. */
    private Program load(Strata strata) {
        String name = document.source().name();
        Frontend frontend =
                document.language().orElseGet(() -> SourceFiles.language(name)).frontend();
        frontend.companion(name).map(Path::of).ifPresent(stamps::file);
        List<Source> sources = SourceFiles.withCompanions(frontend, List.of(document.source()), Path.of(""));
        frontend.includes(sources, strata.lowering(), stamps::file);
        return strata.load(frontend, sources).orThrow();
    }

    private Report verify(Strata strata, Program program) {
        Verifier usual = strata.verifier();
        Verifier telling = new Verifier(
                usual.plan(), usual.questions(), usual.solving(), usual.scrutiny(), interim, usual.inferring());
        isVerifying = true;
        Report report = new Strata(strata.lowering(), telling, strata.deadline())
                .verify(document.source().name(), program);
        if (!report.inferred().clauses().isEmpty()) {
            patch = Optional.of(Patch.of(
                            document.source(),
                            report.inferred().clauses(),
                            usual.inferring().notation(program)))
                    .filter(found -> !found.insertions().isEmpty());
        }
        return isJava() ? new Callees(strata, document.source()).improve(report, program) : report;
    }
}
