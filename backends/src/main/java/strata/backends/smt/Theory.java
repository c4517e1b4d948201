package strata.backends.smt;

import java.util.function.Consumer;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;

/** The commands of one script that stay in force, with the sorts and operators that they have declared. */
final class Theory {
    private final Aim aim;
    private final Symbols symbols = new Symbols();
    private final StringBuilder pending = new StringBuilder();
    private final Sorts sorts;
    private final AxiomaticOperators operators;
    private boolean weakened;

    Theory(Index index, Aim aim) {
        this.aim = aim;
        Consumer<String> commands = command -> pending.append(command).append('\n');
        sorts = new Sorts(index, symbols, aim, commands);
        operators = new AxiomaticOperators(symbols, sorts, commands);
    }

    Aim aim() {
        return aim;
    }

    Symbols symbols() {
        return symbols;
    }

    Sorts sorts() {
        return sorts;
    }

    void command(String command) {
        pending.append(command).append('\n');
    }

    /** The commands added since the last call. */
    String drain() {
        String commands = pending.toString();
        pending.setLength(0);
        return commands;
    }

    String variable(Expr.Var variable) {
        return symbols.of(new Symbols.Variable(variable.name()));
    }

    String member(Type datatype, Symbols.Meaning member) {
        sorts.of(datatype);
        return symbols.of(member);
    }

    String axiomatic(Op op, Type type) {
        return operators.symbol(op, type);
    }

    /** Records that some definition is only partly stated. */
    void weaken() {
        weakened = true;
    }

    /** Whether a model of the commands so far may be no model of the program. */
    boolean isWeakened() {
        return weakened || sorts.hasOpaqueSequence();
    }
}
