package strata.driver.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import strata.driver.api.Strata;
import strata.driver.io.SourceFiles;
import strata.driver.patch.Patch;
import strata.driver.patch.Patcher;
import strata.driver.verdict.Report;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.source.Code;
import strata.dsl.source.Encoding;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

/** The command {@code infer}. */
record Patching(Arguments arguments, Console console) {
    Report perform(String file, Loading.Input input, Program program, Strata strata) {
        if (program.concurrency().isPresent() || file.equals("-")) {
            throw Refusal.of(Code.USAGE, Range.startOf(file), "`infer` takes a sequential program in a file");
        }
        Patcher.Outcome outcome = new Patcher(strata, input.frontend(), input.sources()).patch(file, program);
        // Nothing is written unless all of it can be.
        Map<Patch, byte[]> stored = Lists.zip(outcome.patches(), Lists.map(outcome.patches(), this::stored));
        stored.forEach((patch, bytes) -> {
            Charset encoding = Encoding.of(bytes);
            if (arguments.has(Flag.WRITE)) {
                console.write(
                        patch.source().name(),
                        patch.applyTo(new String(bytes, encoding)).getBytes(encoding));
            } else if (arguments.word(Flag.FORMAT).equals("text")) {
                console.out()
                        .writeBytes(patch.diff(new String(bytes, encoding))
                                .getBytes(encoding.name().startsWith("UTF-") ? UTF_8 : encoding));
            }
        });
        return outcome.report();
    }

    private byte[] stored(Patch patch) {
        String name = patch.source().name();
        try {
            byte[] bytes = Files.readAllBytes(console.directory().resolve(name));
            if (!Source.decode(name, bytes).text().equals(patch.source().text())) {
                throw new IOException("it changed while it was being verified");
            }
            Charset encoding = Encoding.of(bytes);
            if (!Arrays.equals(new String(bytes, encoding).getBytes(encoding), bytes)) {
                throw new IOException("it holds bytes that a patch would not keep");
            }
            return bytes;
        } catch (IOException e) {
            throw SourceFiles.unreadable(name, "the file", e);
        }
    }
}
