package strata.transforms.calls;

import java.util.Optional;
import java.util.function.Predicate;
import strata.dsl.ir.Index;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.source.Refusal;

/** Puts callees' bodies in place of some calls. A copy checks the callee's contract and believes its free postconditions. */
public final class FollowCalls {
    private final Index index;
    private final NameSupply names;

    /** The program's bodies must be structured. */
    public FollowCalls(Program program) {
        index = new Index(program);
        names = NameSupply.avoiding(program);
    }

    /** Whether the call has a body to follow. */
    public boolean canFollow(Stmt.Call call) {
        return Inliner.canInline(index.procedure(call.procedure()));
    }

    /**
     * One procedure with the copies in it.
     *
     * @param chosen sees a call inside a copy with the calls that lead to it as its related places
     * @param depth how many copies of one callee may be open at once; runs that need more are dropped
     * @throws Refusal if that is too long
     */
    public Procedure in(Procedure caller, Predicate<Stmt.Call> chosen, int depth) {
        return in(caller, chosen, depth, Inliner.MAX_STATEMENTS);
    }

    /** Like {@link #in(Procedure, Predicate, int)}, but empty if the copies have more statements than this. */
    public Optional<Procedure> ifShort(Procedure caller, Predicate<Stmt.Call> chosen, int depth, int maxStatements) {
        try {
            return Optional.of(in(caller, chosen, depth, maxStatements));
        } catch (Refusal tooLong) {
            return Optional.empty();
        }
    }

    private Procedure in(Procedure caller, Predicate<Stmt.Call> chosen, int depth, int maxStatements) {
        Inliner.Policy policy = new Inliner.Policy(
                true,
                true,
                (call, callee) -> Optional.of((long) depth).filter(unused -> chosen.test(call)),
                maxStatements);
        return caller.mapStatements(new Inliner(caller, index, names.local(), policy)::expand);
    }
}
