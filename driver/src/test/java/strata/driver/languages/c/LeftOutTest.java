package strata.driver.languages.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;

/** What the explorer leaves out is named, as a bound or an assumption, in the programs that it concerns and no others. */
class LeftOutTest {
    private static final String PRELUDE = """
            #include <assert.h>
            #include <errno.h>
            #include <math.h>
            #include <stdio.h>
            #include <stdlib.h>
            #include <string.h>
            struct stack { int cells[4], top; } stack;
            struct tree { struct tree *left, *right; };
            int count, other, cells[4];
            int next(void) { return ++count; }
            int later(void) { return next(); }
            int peek(void) { return count; }
            int bump(int *cell) { return ++*cell; }
            int pair(int first, int second) { return first - second; }
            int pure(int n) { int spare[1] = { n }; return n < 2 ? spare[0] : pure(n - 1) + pure(n - 2); }
            struct tree *node(struct tree *left, struct tree *right) {
              struct tree *made = malloc(sizeof *made);
              made->left = left;
              made->right = right;
              return made;
            }
            """;

    private final Workspace workspace;

    LeftOutTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    @Test
    void aFileIsReadNamedAndNeverWritten() {
        workspace.write("size.txt", "12\n");
        String reads = "FILE *in = fopen(\"size.txt\", \"r\"); assert(fscanf(in, \"%d\", &count) == 1 && count == 12);";
        assertThat(boundsOf(reads + "fputs(\"0\", fopen(\"size.txt\", \"w\"));"))
                .containsExactly("failedOpens", "file size.txt");
        assertThat(boundsOf(reads)).containsExactly("file size.txt");
    }

    @Test
    void aSourceWithTooManyValuesIsNamed() {
        assertThat(
                        boundsOf(
                                "for (int i = 0; i < 40; i++) if (rand() > 5) count = count % 7 + i; else other += rand() > 9;"))
                .containsExactly("rand");
    }

    private Set<String> boundsOf(String statements) {
        Invocation report = workspace.verify("c", PRELUDE + "int main(void) { " + statements + " }", "--no-check=leak");
        Set<String> bounds = report.json().getAsJsonObject("bounds").keySet();
        assertThat(report.status()).as("%s", report).isEqualTo(bounds.isEmpty() ? "verified" : "bounded");
        return bounds;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pair(next(), later());",
                "other = peek() - next();",
                "count += next();",
                "cells[count] = next();",
                "int i = 0; cells[i] = i++;",
                "int i = 0; i = i++;",
                "int i = 0; other = i + bump(&i);",
                "other = bump(&stack.top) + stack.top;",
                "int (*call)(void) = next; other = call() + count;",
                "int both[] = { next(), next() };",
                "char text[4] = \"a\"; pair(strlen(text), sprintf(text, \"abc\"));",
                "pair(errno, sqrt(-1) > 0);"
            })
    void operandsThatAffectEachOtherBoundAPass(String statements) {
        assertThat(boundsOf(statements)).containsExactly("evaluationOrders");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "other = next(); count = next(); other += next(); cells[other % 4] = next(); other = next() && next();",
                "printf(\"%d %d %f\", pure(5) + pure(4), peek() + count, sqrt(2) + sqrt(3));",
                "struct stack *s = &stack; int *from = cells; s->cells[s->top++] = *from++; other = bump(from) + count;",
                "node(node(NULL, NULL), node(NULL, NULL)); int i = 0, j = 0; pair(bump(&cells[0]), i++ + j++);",
                "if (count > 0) pair(next(), next());"
            })
    void ordinaryExpressionsDoNot(String statements) {
        assertThat(boundsOf(statements)).isEmpty();
    }

    @Test
    void longDoubleBoundsTheRunsThatComputeWithIt() {
        assertThat(boundsOf("long double sum = 1; sum += 1e-18; assert(sum == 1);"))
                .containsExactly("longDoubleBits");
        assertThat(boundsOf("other = 0.1L == 0.1L;")).containsExactly("longDoubleBits");
        assertThat(boundsOf("assert(sizeof(long double) == 16); if (count > 0) other = 0.5L;"))
                .isEmpty();
    }

    @Test
    void anAssertionThatMayFailByTheRoundingOfLongDoubleIsUndecided() {
        Invocation report =
                workspace.verify("c", PRELUDE + "int main(void) { long double sum = 1; assert(sum + 1e-18 > 1); }");
        assertThat(report.status()).isEqualTo("unproven");
    }

    @Test
    void aCallIsAlsoTriedWithItsArgumentsFromTheRight() {
        String program =
                "#include <assert.h>\nint n; int next(void) { return ++n; } int minus(int a, int b) { return a - b; }"
                        + " int main(void) { int d = minus(next(), next()); assert(CLAIM); }";
        assertThat(workspace.verify("c", program.replace("CLAIM", "d == -1")).status())
                .isEqualTo("failed");
        assertThat(workspace
                        .verify("c", program.replace("CLAIM", "d == -1"), "--argument-order=left")
                        .status())
                .isEqualTo("bounded");
        assertThat(workspace.verify("c", program.replace("CLAIM", "d * d == 1")).status())
                .isEqualTo("bounded");
    }

    @Test
    void aProcessAtTheBoundLetsTheOthersRun() {
        String program =
                "int seen; void work(void) { seen = SEEN; $assert(seen < 5); } int main(void) { while (1) $spawn work(); }";
        assertThat(workspace
                        .verify("cvl", program, "--proc-bound=3", "-DSEEN=seen+1")
                        .status())
                .isEqualTo("failed");
        Invocation report = workspace.verify("cvl", program, "--proc-bound=3", "-DSEEN=1");
        assertThat(report.status()).isEqualTo("bounded");
        assertThat(report.json().getAsJsonObject("bounds").keySet()).containsExactly("processes");
    }

    @Test
    void assigningAConstantIsRejected() {
        String program = "struct s { int x; }; void set(QUALIFIER struct s *p) { p->x++; } int main(void) {}";
        assertThat(workspace.verify("c", program, "-DQUALIFIER=const").status()).isEqualTo("rejected");
        assertThat(workspace.verify("c", program, "-DQUALIFIER=volatile").status())
                .isEqualTo("verified");
    }

    @Test
    void assumptionsStandAtTheFirstUseOfTheirFeature() {
        String program = """
                #ifndef __GUARD__
                #define __GUARD__
                #include <stdlib.h>
                int down(int n) { return n > 0 ? down(n - 1) : 0; }
                int main(void) {
                #if __ODD_MACHINE__ || defined _WIN32
                #endif
                  free(malloc(1));
                  free(malloc(2));
                }
                #endif
                """;
        assertThat(workspace.verify("c", program).entries("assumptions"))
                .map(each -> each.get("line") + " " + each.get("text").getAsString())
                .containsExactlyInAnyOrder(
                        "4 the stack has no limit",
                        "5 no two states have the same 128-bit hash",
                        "6 no compiler or system header defines the macro `__ODD_MACHINE__`",
                        "8 allocation never fails, and is aligned");
    }
}
