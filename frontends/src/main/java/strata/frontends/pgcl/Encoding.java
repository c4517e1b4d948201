package strata.frontends.pgcl;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Calculus;
import strata.dsl.meta.Direction;
import strata.frontends.heyvl.Command;
import strata.frontends.heyvl.Declaration;
import strata.frontends.heyvl.Operator;
import strata.frontends.heyvl.Sort;
import strata.frontends.heyvl.Term;

/** Joins a program and its header into the procedure that states the claim. */
record Encoding(PgclProgram program, Header header) {
    /** A procedure for each value that is asked for: that of {@code --post} alone, or without any claim those of the queries. */
    List<Declaration.Proc> questions() {
        if (!Set.of(ProofOption.POST, ProofOption.CALCULUS)
                .containsAll(header.options().keySet())) {
            return List.of();
        }
        List<PgclProgram.Query> asked = header.all(ProofOption.POST).isEmpty()
                ? program.queries()
                : List.of(new PgclProgram.Query(current(ProofOption.POST), program.length(), header.place()));
        return Lists.map(
                asked, query -> question(asked.size() == 1 ? "main" : "query_" + (asked.indexOf(query) + 1), query));
    }

    private Declaration.Proc question(String name, PgclProgram.Query query) {
        if (calculus().inductive() != Direction.UPPER) {
            throw header.error(
                    "a value is computed under wp or ert; " + calculus().id() + " needs `--pre`");
        }
        boolean timed = calculus() == Calculus.ERT;
        Term unknown = new Term.Infinity(query.place());
        return new Declaration.Proc(
                name,
                Direction.UPPER,
                Optional.of(calculus()),
                List.of(),
                program.outputs(),
                List.of(unknown),
                List.of(query.post()),
                Optional.of(program.fromLeastState(
                        query.statements(), timed, timed ? Optional.empty() : Optional.of(unknown))),
                query.place());
    }

    Declaration.Proc procedure() {
        if (header.all(ProofOption.ENCODING).isEmpty()
                && !header.all(ProofOption.PRE).isEmpty()) {
            return header.all(ProofOption.K).isEmpty()
                    ? without(ProofOption.INVARIANT).ruleless()
                    : bound(false);
        }
        return switch (header.one(ProofOption.ENCODING)) {
            case "encode-k-induction" -> bound(false);
            case "encode-bmc" -> bound(true);
            case "encode-omega-invariant" -> without(ProofOption.PRE).omega();
            case "encode-ost-rule" ->
                without(ProofOption.PRE)
                        .claim(
                                Direction.LOWER,
                                Calculus.WP,
                                List.of(initial(ProofOption.INVARIANT)),
                                List.of(current(ProofOption.POST)),
                                only(
                                        Command.Annotation.OST,
                                        Lists.map(
                                                List.of(
                                                        ProofOption.INVARIANT,
                                                        ProofOption.PAST_INVARIANT,
                                                        ProofOption.C,
                                                        ProofOption.POST),
                                                this::current)));
            case "encode-past-rule" ->
                without(ProofOption.PRE, ProofOption.POST)
                        .claim(
                                Direction.LOWER,
                                Calculus.ERT,
                                List.of(),
                                List.of(),
                                only(
                                        Command.Annotation.PAST,
                                        Lists.map(
                                                List.of(ProofOption.INVARIANT, ProofOption.EPS, ProofOption.K),
                                                this::current)));
            case "encode-ast" -> without(ProofOption.PRE, ProofOption.POST).almostSure();
            default ->
                throw header.error(
                        "`--encoding` is one of encode-k-induction, encode-bmc, encode-omega-invariant, encode-ost-rule, encode-past-rule and encode-ast");
        };
    }

    /** A part of a claim that the encoding does not read would seem to be verified. */
    private Encoding without(ProofOption... unread) {
        for (ProofOption option : unread) {
            if (!header.all(option).isEmpty()) {
                throw header.error("this encoding does not check `" + option.flag() + "`");
            }
        }
        return this;
    }

    private Term current(ProofOption option) {
        return program.option(header.one(option), header, false);
    }

    private Term initial(ProofOption option) {
        return program.option(header.one(option), header, true);
    }

    private Term number(int value) {
        return new Term.Numeral(BigDecimal.valueOf(value), header.place());
    }

    private Declaration.Proc ruleless() {
        return claim(
                calculus().inductive(),
                calculus(),
                List.of(initial(ProofOption.PRE)),
                List.of(current(ProofOption.POST)),
                List.of());
    }

    private Calculus calculus() {
        return header.all(ProofOption.CALCULUS).isEmpty()
                        && header.all(ProofOption.ENCODING).isEmpty()
                ? Calculus.WP
                : Calculus.byId(header.one(ProofOption.CALCULUS))
                        .orElseThrow(() -> header.error("`--calculus` is wp, wlp, uwlp or ert"));
    }

    private Declaration.Proc bound(boolean refutes) {
        Calculus calculus = calculus();
        List<String> depths = header.all(ProofOption.K);
        List<String> invariants = Lists.concat(
                program.isOneLoop() ? header.all(ProofOption.PRE) : List.of(), header.all(ProofOption.INVARIANT));
        int loops = program.loops();
        if (depths.size() != loops || (!refutes && invariants.size() != loops)) {
            throw header.error("each of the " + loops + " loops needs a `--k`"
                    + (refutes
                            ? ""
                            : " and an `--invariant`; a program that is one loop has `--pre` as its first invariant"));
        }
        List<PgclProgram.Rule> rules = IntStream.range(0, loops)
                .mapToObj(i -> new PgclProgram.Rule(
                        refutes ? Command.Annotation.UNROLL : Command.Annotation.K_INDUCTION,
                        List.of(
                                program.option(depths.get(i), header, false),
                                refutes
                                        ? calculus == Calculus.UWLP
                                                ? new Term.Infinity(header.place())
                                                : number(calculus == Calculus.WLP ? 1 : 0)
                                        : program.option(invariants.get(i), header, false))))
                .toList();
        return claim(
                calculus.inductive(),
                calculus,
                List.of(initial(ProofOption.PRE)),
                List.of(current(ProofOption.POST)),
                rules);
    }

    private Term reserved(String name) {
        if (program.declares(name)) {
            throw header.error("this encoding keeps the name `" + name + "` for itself");
        }
        return new Term.Name(name, header.place());
    }

    private Declaration.Proc omega() {
        Calculus calculus = calculus();
        Term limit = new Term.Quantified(
                calculus.inductive() == Direction.LOWER ? Term.Binder.INF : Term.Binder.SUP,
                List.of(new Term.Binding("n", Sort.Scalar.UINT, header.place())),
                List.of(),
                initial(ProofOption.INVARIANT),
                header.place());
        return claim(
                calculus.inductive().dual(),
                calculus,
                List.of(limit),
                List.of(current(ProofOption.POST)),
                only(Command.Annotation.OMEGA_INVARIANT, List.of(reserved("n"), current(ProofOption.INVARIANT))));
    }

    private Declaration.Proc almostSure() {
        String invariant = header.all(ProofOption.INVARIANT).isEmpty() ? "true" : header.one(ProofOption.INVARIANT);
        return claim(
                Direction.LOWER,
                Calculus.WP,
                List.of(new Term.Unary(Operator.IVERSON, program.option(invariant, header, true), header.place())),
                List.of(number(1)),
                only(
                        Command.Annotation.AST,
                        List.of(
                                program.option(invariant, header, false),
                                current(ProofOption.VARIANT),
                                reserved("v"),
                                current(ProofOption.PROB),
                                current(ProofOption.DECREASE))));
    }

    private List<PgclProgram.Rule> only(Command.Annotation rule, List<Term> arguments) {
        if (program.loops() != 1 || !program.hasTopLevelLoop()) {
            throw header.error("this encoding needs exactly one loop, at the top level");
        }
        return List.of(new PgclProgram.Rule(rule, arguments));
    }

    private Declaration.Proc claim(
            Direction direction, Calculus calculus, List<Term> pres, List<Term> posts, List<PgclProgram.Rule> rules) {
        if (!header.all(ProofOption.CALCULUS).isEmpty() && calculus() != calculus) {
            throw header.error("this encoding is for `--calculus " + calculus.id() + "` only");
        }
        List<Term> bounds = program
                .initialBounds()
                .<Term>map(inside -> new Term.Unary(
                        Operator.EMBED,
                        direction == Direction.LOWER ? inside : new Term.Unary(Operator.NOT, inside, inside.place()),
                        inside.place()))
                .stream()
                .toList();
        return new Declaration.Proc(
                "main",
                direction,
                Optional.of(calculus),
                program.inputs(),
                program.outputs(),
                Lists.concat(pres, bounds),
                posts,
                Optional.of(program.body(
                        rules,
                        calculus == Calculus.ERT,
                        calculus == Calculus.ERT
                                        || calculus == Calculus.UWLP
                                        || header.all(ProofOption.PRE).isEmpty()
                                ? Optional.empty()
                                : Optional.of(pres.getFirst()))),
                header.place());
    }
}
