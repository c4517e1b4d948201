package strata.driver.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.ir.Lists;

/**
 * A command line of Boogie's, in strata's terms.
 *
 * @param words a command of strata's that does the same, but for the choice of procedures
 * @param notes what to say of the flags that have no effect
 */
record BoogieFlags(List<String> words, List<Pattern> only, List<Pattern> except, int errorLimit, List<String> notes) {
    private static final Pattern FLAG = Pattern.compile("[-/]([A-Za-z]+)(?::(.*))?");
    private static final int ERROR_LIMIT = 5;
    /** These change how Boogie searches or what else it prints, and not what is true. */
    private static final Pattern TUNING = Pattern.compile(
            "vcs[A-Z]\\w*|trace\\w*|proverOpt|proverWarnings|z3opt|z3exe|p|rlimit|randomSeed|randomizeVcIterations"
                    + "|errorTrace|enhancedErrorMessages|typeEncoding|monomorphize|useArrayAxioms|useArrayTheory|prune|normalizeNames|normalizeDeclarationOrder"
                    + "|emitDebugInformation|coalesceBlocks|liveVariableAnalysis|removeEmptyBlocks|timeLimitPerAssertionInPercent|restartProver|env|verifySnapshots"
                    + "|printVerifiedProceduresCount|keepQuantifier|noPruneInfeasibleEdges");

    /** @throws UsageException for a flag that strata does not know to be harmless */
    static BoogieFlags parse(List<String> given) {
        List<String> words = new ArrayList<>(List.of("verify", "--from=boogie", "--no-confirm"));
        List<String> files = new ArrayList<>();
        List<Pattern> only = new ArrayList<>();
        List<Pattern> except = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        int errorLimit = ERROR_LIMIT;
        boolean infers = false;
        for (String word : given) {
            Matcher flag = FLAG.matcher(word);
            if (!flag.matches()) {
                files.add(word);
                continue;
            }
            String value = Objects.requireNonNullElse(flag.group(2), "");
            switch (flag.group(1)) {
                case "nologo" -> {}
                case "timeLimit" ->
                    words.add("--solver-timeout=" + (number(word, value) == 0 ? 1_000_000 : number(word, value)));
                case "processTimeLimit" ->
                    words.addAll(number(word, value) == 0 ? List.of() : List.of("--timeout=" + value));
                case "loopUnroll" -> words.add("--unroll=" + number(word, value));
                case "vcsCores" -> words.add("--parallel=" + number(word, value));
                case "errorLimit" -> errorLimit = number(word, value) == 0 ? Integer.MAX_VALUE : number(word, value);
                case "inferModifies", "doModSetAnalysis" -> words.add("--infer-modifies");
                case "lib" -> words.add("--lib=" + value);
                case "define" -> words.add("--define=" + value);
                case "proc" -> only.add(glob(value));
                case "noProc" -> except.add(glob(value));
                case "infer", "contractInfer" -> infers = true;
                case "noinfer" -> infers = false;
                case "noVerify" -> words.add("--type-check");
                default -> {
                    if (!TUNING.matcher(flag.group(1)).matches()) {
                        throw new UsageException(
                                "`" + word + "` is not implemented, and ignoring it could change the result");
                    }
                    notes.add("`" + word + "` only tunes Boogie, and has no effect");
                }
            }
        }
        if (files.isEmpty()) {
            throw new UsageException("`boogie` needs a file");
        }
        words.addAll(infers ? List.of() : List.of("--no-infer"));
        files.subList(0, files.size() - 1).forEach(file -> words.add("--link=" + file));
        return new BoogieFlags(Lists.append(words, files.getLast()), only, except, errorLimit, notes);
    }

    private static int number(String word, String value) {
        if (!value.matches("[0-9]{1,7}")) {
            throw new UsageException("`" + word + "` takes a whole number");
        }
        return Integer.parseInt(value);
    }

    private static Pattern glob(String text) {
        return Pattern.compile(
                Arrays.stream(text.split("\\*", -1)).map(Pattern::quote).collect(joining(".*")));
    }

    boolean selects(String procedure) {
        return (only.isEmpty()
                        || only.stream()
                                .anyMatch(pattern -> pattern.matcher(procedure).matches()))
                && except.stream()
                        .noneMatch(pattern -> pattern.matcher(procedure).matches());
    }
}
