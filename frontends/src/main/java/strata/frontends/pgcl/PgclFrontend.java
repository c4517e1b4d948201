package strata.frontends.pgcl;

import java.util.List;
import java.util.Map;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.meta.Assumption;
import strata.dsl.meta.Key;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.Lowering;
import strata.frontends.heyvl.Declaration;
import strata.frontends.heyvl.HeyvlFrontend;
import strata.frontends.heyvl.HeyvlPrinter;
import strata.frontends.notation.ExpectationNotation;
import strata.frontends.notation.Notation;

/** Lowers pGCL to Core, by way of HeyVL. */
public final class PgclFrontend implements Frontend {
    @Override
    public void parse(List<Source> sources) {
        sources.forEach(PgclProgram::new);
    }

    @Override
    public Program lower(List<Source> sources, Lowering options) {
        String file = sources.getLast().name();
        if (options.proof().isEmpty() && sources.stream().allMatch(PgclFrontend::isEmpty)) {
            return HeyvlFrontend.lower(file, List.of());
        }
        Encoding encoding = encoding(sources, options);
        List<Declaration> questions = List.copyOf(encoding.questions());
        Program program = questions.isEmpty()
                ? HeyvlFrontend.lower(file, List.of(encoding.procedure()))
                : HeyvlFrontend.lower(file, questions)
                        .mapProcedures(each -> each.withMetadata(each.metadata().with(Key.ASKS_VALUE)));
        List<Range> answered = Lists.map(questions, Declaration::place);
        return encoding.program().questions().stream()
                .filter(place -> !answered.contains(place))
                .findFirst()
                .map(place -> program.mapProcedures(main -> main.withMetadata(main.metadata()
                        .trusting(new Assumption("a query claims nothing, and was not answered", place)))))
                .orElse(program);
    }

    @Override
    public Notation notation(Program program) {
        return ExpectationNotation.PGCL;
    }

    /** The program and its claim as HeyVL text. */
    public String toHeyvl(List<Source> sources, Lowering options) {
        return HeyvlPrinter.print(encoding(sources, options).procedure());
    }

    /** Whether the file has neither a program nor a claim. */
    private static boolean isEmpty(Source source) {
        return source.text().lines().allMatch(Header::isBlankOrComment)
                && Header.read(source, Map.of()).options().isEmpty();
    }

    private static Encoding encoding(List<Source> sources, Lowering options) {
        Source source = sources.getLast();
        if (sources.size() > 1) {
            throw Refusal.of(Code.USAGE, Range.startOf(source.name()), "a pGCL program is one file");
        }
        return new Encoding(new PgclProgram(source), Header.read(source, options.proof()));
    }
}
