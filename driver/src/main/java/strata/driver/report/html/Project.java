package strata.driver.report.html;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strata.driver.io.SourceFiles;
import strata.driver.report.Excerpts;
import strata.driver.report.Explanation;
import strata.driver.report.FailingRun;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Report;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Assumption;
import strata.dsl.meta.Mark;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Source;

/** The reports of a command, sorted into files, with a link to each of their lines. */
final class Project {
    static final int MOST_MOVES = 300;

    private final List<Report> programs;
    private final List<Check> checks = new ArrayList<>();
    private final List<Listing> listings;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<String, Highlighter> highlighted = new HashMap<>();

    Project(List<Report> programs, Excerpts excerpts) {
        this.programs = programs;
        for (Report program : programs) {
            program.results()
                    .forEach(result -> checks.add(new Check(
                            "c" + checks.size(), program, result, Explanation.of(result, program.inferred()))));
        }
        Map<String, List<Report>> named = byFile(programs, program -> Range.startOf(program.file()));
        Map<String, List<Check>> checked = byFile(checks, Check::place);
        Map<String, List<Diagnostic>> said = byFile(all(Report::diagnostics), Diagnostic::place);
        Map<String, List<Inferred.Clause>> inferred =
                byFile(all(program -> program.inferred().clauses()), Inferred.Clause::place);
        Map<String, List<Assumption>> assumed = byFile(all(Report::assumptions), Assumption::place);
        Set<String> given = Set.copyOf(excerpts.given());
        Set<String> needed = new TreeSet<>(given);
        Stream.of(checked, said, inferred, assumed).forEach(files -> needed.addAll(files.keySet()));
        Set<String> names = new TreeSet<>(needed);
        names.addAll(named.keySet());
        checks.forEach(check -> placesOf(check.result()).forEach(place -> names.add(place.file())));

        Map<String, Listing.Urgency> urgency = new HashMap<>();
        List<Listing> found = new ArrayList<>();
        for (String name : names) {
            // A program can name any file as its place, and the page must not give away whatever that is.
            Optional<Source> source = given.contains(name) || SourceFiles.isSourceOrHeader(name)
                    ? excerpts.source(name)
                    : Optional.empty();
            if (source.isPresent()
                    || needed.contains(name)
                    || named.getOrDefault(name, List.of()).stream().anyMatch(this::needsHeading)) {
                found.add(new Listing(
                        name,
                        source,
                        named.getOrDefault(name, List.of()),
                        checked.getOrDefault(name, List.of()),
                        said.getOrDefault(name, List.of()),
                        inferred.getOrDefault(name, List.of()),
                        assumed.getOrDefault(name, List.of())));
                urgency.put(name, found.getLast().urgency());
            }
        }
        found.sort(Comparator.comparing(listing -> requireNonNull(urgency.get(listing.name()))));
        listings = List.copyOf(found);
        listings.forEach(listing -> numbers.put(listing.name(), numbers.size()));
    }

    /** The headline stands for a lone folder, unless there is more to say of it. */
    private boolean needsHeading(Report program) {
        return programs.size() > 1
                || !program.assumptions().isEmpty()
                || !program.bounds().isEmpty()
                || !program.printed().isEmpty()
                || !program.outputs().isEmpty();
    }

    private <T> List<T> all(Function<Report, List<T>> part) {
        return programs.stream()
                .flatMap(program -> part.apply(program).stream())
                .distinct()
                .toList();
    }

    private static <T> Map<String, List<T>> byFile(List<T> items, Function<T, Range> place) {
        return items.stream()
                .collect(Collectors.groupingBy(item -> place.apply(item).file()));
    }

    private static List<Range> placesOf(CheckResult result) {
        return Lists.concat(
                Lists.concat(result.id().related(), Lists.map(result.marks(), Mark::place)),
                FailingRun.of(result, MOST_MOVES)
                        .map(run -> Lists.map(run.steps(), FailingRun.Step::place))
                        .orElse(List.of()));
    }

    List<Report> programs() {
        return programs;
    }

    List<Check> checks() {
        return Collections.unmodifiableList(checks);
    }

    /** The most urgent first. */
    List<Listing> listings() {
        return listings;
    }

    String anchor(String file) {
        return "f" + numbers.get(file);
    }

    String anchor(String file, int line) {
        return anchor(file) + "-" + line;
    }

    /** The place's line, or else its file, if the page has that. */
    Optional<String> link(Range place) {
        return listing(place.file())
                .map(listing -> "#" + (hasLine(place) ? anchor(place.file(), place.line()) : anchor(place.file())));
    }

    boolean hasLine(Range place) {
        return source(place.file()).flatMap(source -> source.line(place.line())).isPresent();
    }

    Optional<Highlighter> highlighted(String file) {
        return source(file).map(source -> highlighted.computeIfAbsent(file, unused -> new Highlighter(source)));
    }

    private Optional<Source> source(String file) {
        return listing(file).flatMap(Listing::source);
    }

    private Optional<Listing> listing(String file) {
        return Optional.ofNullable(numbers.get(file)).map(listings::get);
    }

    /** Writes a place as a link. Within the file that is spoken of, its line is enough. */
    void place(Html html, Range place, String within) {
        String words =
                place.file().equals(within) ? "line " + place.line() : shortName(place.file()) + ":" + place.line();
        link(place).ifPresentOrElse(link -> html.leaf("a", words, "href", link), () -> html.text(words));
    }

    static String shortName(String file) {
        return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    }
}
