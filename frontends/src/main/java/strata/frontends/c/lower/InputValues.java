package strata.frontends.c.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Spelling;
import strata.frontends.c.check.Global;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.CParser;
import strata.frontends.c.read.tree.CExpr;

/** The values that the command gives to {@code $input} variables, and the inputs that two compared programs share. */
final class InputValues {
    private final Map<String, String> given;
    private final Set<String> declared = new TreeSet<>();
    private final Map<String, Global> first = new HashMap<>();
    private final List<Mark> marks = new ArrayList<>();

    InputValues(Map<String, String> given) {
        this.given = given;
    }

    /** A verdict for one value of an input is bounded by it. */
    List<Mark> marks() {
        return List.copyOf(marks);
    }

    Optional<CExpr> given(String name, Range place) {
        String text = given.get(name);
        if (declared.add(name) && text != null) {
            boolean isWhole = text.matches("-?[0-9]{1,18}");
            marks.add(Mark.bounded(
                    place,
                    "`" + name + "` is fixed to " + text,
                    isWhole ? name : name + " = " + text,
                    isWhole ? Long.parseLong(text) : 1));
        }
        try {
            return Optional.ofNullable(text)
                    .map(value -> CParser.expression(
                            place, value.equals("true") ? "1" : value.equals("false") ? "0" : value));
        } catch (Refusal refusal) {
            throw Refusal.of(
                    Code.USAGE,
                    place,
                    "`" + text + "` is no value for `" + name + "`: "
                            + refusal.diagnostics().getFirst().message());
        }
    }

    /** Copies an input from the earlier program, if that has it. */
    boolean share(Global input, Flow flow) {
        Global earlier = first.putIfAbsent(input.name, input);
        if (earlier != null) {
            flow.run(Intrinsic.COPY, input.address, earlier.address, sameSize(earlier, input, flow));
        }
        return earlier != null;
    }

    static Expr sameSize(Global earlier, Global later, Flow flow) {
        if (!earlier.type.fits(later.type)) {
            throw TypeRules.mismatch(
                    later.place,
                    "`" + later.name + "` is `" + earlier.type.show() + "` at " + earlier.place + ", and `"
                            + later.type.show() + "` here");
        }
        Expr size = Layout.size(later.type, later.place);
        Expr agree = Layout.apply(Op.EQ, Layout.size(earlier.type, later.place), size);
        if (!agree.equals(Literal.TRUE)) {
            flow.emit(Stmt.Check.asserting(
                    "size_" + later.name,
                    agree,
                    Metadata.at(later.place)
                            .describing(CheckKind.ASSERTION, "`" + later.name + "` has one size in both programs")));
        }
        return size;
    }

    void checkAllUsed(String file) {
        for (String name : given.keySet()) {
            if (!declared.contains(name)) {
                throw Refusal.of(
                        Code.USAGE,
                        Range.startOf(file),
                        "`" + name + "` is not an `$input` of the program" + Spelling.suggest(name, declared));
            }
        }
    }
}
