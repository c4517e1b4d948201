package strata.transforms.quantitative;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import strata.dsl.ir.Body;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.transforms.Pass;

/** Joins each upper bound C with the lower bound P after it into the claim vc[C](0) &le; vc[P](infinity). */
public final class PairEntailments implements Pass {
    @Override
    public boolean takesExpectations() {
        return true;
    }

    @Override
    public Program run(Program program) {
        List<Procedure> written = Lists.filter(
                program.procedures(),
                procedure -> !(procedure.body() instanceof Body.Absent)
                        && !procedure.metadata().has(Key.OWNER));
        Map<String, Procedure> pairs = new HashMap<>();
        for (int i = 0; i < written.size(); i += 2) {
            Procedure first = require(written.get(i), Direction.UPPER);
            if (i + 1 == written.size()) {
                throw Refusal.of(
                        Code.MISPLACED, first.place(), "no lower bound (`proc`) follows `" + first.name() + "`");
            }
            Procedure second = require(written.get(i + 1), Direction.LOWER);
            pairs.put(second.name(), pair(first, second));
        }
        return program.flatMap(declaration -> declaration instanceof Procedure procedure && written.contains(procedure)
                ? Stream.ofNullable(pairs.get(procedure.name())).toList()
                : List.of(declaration));
    }

    private static Procedure require(Procedure procedure, Direction direction) {
        if (!procedure.metadata().direction().equals(Optional.of(direction))) {
            throw Refusal.of(
                    Code.MISPLACED,
                    procedure.place(),
                    "`" + procedure.name() + "` must be " + direction.description()
                            + ": an entailment is a `coproc` and then a `proc`");
        }
        QuantitativePass.requireExpanded(procedure, true);
        return procedure;
    }

    private static Procedure pair(Procedure upper, Procedure lower) {
        List<String> upperUnsigned = upper.metadata().unsigned();
        List<String> lowerUnsigned = lower.metadata().unsigned();
        if (!upper.parameters().equals(lower.parameters())
                || upper.variables().stream()
                        .anyMatch(variable ->
                                upperUnsigned.contains(variable.name()) != lowerUnsigned.contains(variable.name()))) {
            throw Refusal.of(
                    Code.MISMATCH,
                    lower.place(),
                    "`" + upper.name() + "` and `" + lower.name()
                            + "` must have the same parameter names, types and order");
        }
        // The two bodies' locals must not share names, since one may be unsigned and the other not.
        NameSupply names = NameSupply.avoiding(new Program("", List.of(upper, lower)));
        Map<String, String> apart = new HashMap<>();
        Stmts.find(upper.body().statements(), Stmt.Declare.class)
                .forEach(declare -> apart.computeIfAbsent(declare.variable().name(), names::numbered));
        Metadata metadata = lower.metadata()
                .withUnsigned(Lists.map(upperUnsigned, name -> apart.getOrDefault(name, name)))
                .withMarks(Key.APPROX, Lists.map(upper.metadata().marks(Key.APPROX), Direction.UPPER::forChecks))
                .withAll(Key.RELIES_ON, Lists.append(upper.metadata().places(Key.RELIES_ON), upper.place()))
                .with(Key.SUMMARY, "`" + upper.name() + "` entails `" + lower.name() + "`");
        Stmt entails = Stmt.Quantitative.between(
                Effect.ENTAILS,
                Stmts.mapExprs(whole(upper), expr -> Exprs.rename(expr, apart)),
                whole(lower),
                lower.metadata().origin());
        return lower.withContract(Contract.NONE)
                .withBody(new Body.Structured(List.of(entails)))
                .withMetadata(metadata);
    }

    private static List<Stmt> whole(Procedure procedure) {
        Claim claim = Claim.of(procedure);
        List<Stmt> assumed = Lists.map(
                procedure.contract().requires(), clause -> claim.step(Effect.ASSUME, clause.expr(), clause.metadata()));
        return Lists.concat(Lists.concat(assumed, procedure.body().statements()), claim.postconditions(procedure));
    }
}
