package strata.transforms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Program;
import strata.dsl.meta.Metadata;
import strata.dsl.parse.CoreReader;
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

class PipelineTest {
    @Test
    void parsesAndPrints() {
        assertThat(Pipeline.parse(" callElim, unroll(3) ,filterProcedures(procedures=A, B)"))
                .hasToString("callElim,unroll(k=3),filterProcedures(procedures=A,B)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            calElim                 # did you mean `callElim`
            callElim,               # is not a pipeline
            unroll(k=3              # is not a pipeline
            unroll                  # needs the option `k`
            unroll(k=-1)            # from 0 up
            kInduction(k=0)         # from 1 up
            unroll(n=3)             # has no option `n`
            symbolicEval(cse=maybe) # `true` or `false`
            """)
    void explainsAMalformedPipeline(String text, String message) {
        assertThatThrownBy(() -> Pipeline.parse(text).validate())
                .isInstanceOf(PipelineException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            symbolicEval    # callElim        # procedure P() { call P(); };
            symbolicEval    # loopElim        # procedure P() { while * { } };
            symbolicEval    # contractElim    # procedure P() spec { ensures false; };
            symbolicEval    # precondElim     # procedure P(x : int) { assume 1 / x == 1; };
            symbolicEval    # termCheck       # rec function f(x : int) : int decreases x { f(x) };
            unroll(k=1)     # cfgToStructured # procedure P() cfg a { a: { goto a; } };
            kInduction(k=2) # callElim        # procedure P() { while * { call P(); } };
            precondElim     # liftInternalFuncDecls # procedure P() { type T; };
            """)
    void namesThePassThatMustComeFirst(String pass, String first, String text) {
        Program program = CoreReader.read(new Source("t", text));
        assertThatThrownBy(() -> Pipeline.parse(pass).run(program))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("run `" + first + "` first");
    }

    @Test
    void recheckNamesThePassThatBrokeTheProgram() {
        Program broken =
                new Program("t", List.of(new Decl.Axiom(null, Literal.of(1), Metadata.at(Range.startOf("t")))));
        assertThatThrownBy(() -> new Recheck().after("culprit", broken, Duration.ZERO))
                .hasMessageContaining("`culprit` left an ill-formed program");
    }

    @Test
    void passiveFormStaysLinear() {
        IntFunction<Integer> size = branches -> CorePrinter.print(Pipeline.parse("symbolicEval")
                        .run(CoreReader.read(new Source(
                                "t",
                                "procedure P(inout x : int) {\n"
                                        + "if (x > 7) { x := x + x; } else { x := x * x; } assert x != 3;\n"
                                                .repeat(branches)
                                        + "};"))))
                .length();
        assertThat(size.apply(400)).isLessThan(size.apply(100) * 5);
    }
}
