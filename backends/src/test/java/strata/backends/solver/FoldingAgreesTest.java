package strata.backends.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Script;
import strata.backends.smt.Side;
import strata.dsl.eval.Folding;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Signature;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Range;

/** Constant folding and the SMT-LIB encoding are two definitions of each operator, so each checks the other. */
class FoldingAgreesTest {
    private static final int SAMPLES = 12;
    private static final List<String> STRINGS = List.of("", "a", "ab", "ba", "aab", "\uD83D\uDE00a", "\uFFFD");
    private static final List<Float> FLOATS =
            List.of(0f, -0f, 1f, -2.5f, 0.1f, 3e38f, Float.MIN_VALUE * 7, Float.NaN, Float.NEGATIVE_INFINITY);

    private final Random random = new Random(1);

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Optional<Literal> sample(Type type) {
        return Optional.ofNullable(
                switch (type) {
                    case Basic.BOOL -> Literal.of(random.nextBoolean());
                    case Basic.INT -> Literal.of(random.nextInt(13) - 6);
                    case Basic.REAL ->
                        new Literal.Real(new Rational(
                                BigInteger.valueOf(random.nextInt(13) - 6),
                                BigInteger.valueOf(1L + random.nextInt(3))));
                    case Basic.STRING -> new Literal.Text(pick(STRINGS));
                    case Basic.RMODE -> Literal.Rounding.RNE;
                    case Type.BitVec(int width) ->
                        new Literal.Bits(BigInteger.valueOf(pick(List.of(0, 1, 2, 3, 4, 4, 5, 7, 7))), width);
                    case Type.Variable variable
                    when !Op.admits(variable.name(), Basic.INT) ->
                        Literal.Floating.of(pick(FLOATS).floatValue());
                    default -> null;
                });
    }

    private List<Stmt> claims(String name) {
        Signature signature = Op.named(name).or(() -> Op.named("bv3." + name)).orElseThrow();
        List<Stmt> claims = new ArrayList<>();
        for (int i = 0; i < SAMPLES && signature.isFixedByArguments(); i++) {
            List<Literal> operands = Lists.flatMap(
                    signature.parameters(), type -> sample(type).stream().toList());
            if (operands.size() == signature.parameters().size()) {
                Op op = (Op) signature.head();
                Expr term = op == Op.BV_FROM_INT
                        ? new Expr.App(op, List.copyOf(operands), signature.result())
                        : op.of(List.<Expr>copyOf(operands));
                Folding.fold(op, operands, term.type())
                        .map(value -> Op.EQ.of(term, value))
                        .ifPresent(claim -> claims.add(Stmt.Check.asserting(
                                CorePrinter.print(claim), claim, Metadata.at(Range.startOf("t")))));
            }
        }
        return claims;
    }

    @ParameterizedTest
    @ValueSource(strings = {"z3", "cvc5"})
    void theSolverProvesEveryFoldedValue(String solver) {
        List<Stmt> claims =
                Lists.flatMap(Lists.append(Op.spellings().stream().sorted().toList(), "as_bv3"), this::claims);
        Procedure procedure = Procedure.ofChecks("P", List.of(), List.of(), claims, Metadata.at(Range.startOf("t")));
        Script script = new Encoder(new Program("t", List.of(procedure)))
                .encode(procedure, Aim.PROOFS, check -> Set.of(Side.VALIDITY));
        assertThat(script.queries()).hasSizeGreaterThan(900);
        try (Conversation conversation =
                new Conversation(new SolverSetup(ConversationTest.installed(solver), Map.of()), script)) {
            script.queries()
                    .forEach(query -> assertThat(conversation.ask(Duration.ofSeconds(20)))
                            .as(query.check().label())
                            .isEqualTo(new Answer.Unsat()));
        }
    }
}
