package strata.backends.machine.explorer.code;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** A concurrent program, whose procedures are compiled when first needed. */
public final class Image {
    private final List<Procedure> procedures;
    private final List<Expr.Var> globals;
    private final Map<String, Integer> procedureNumbers = new HashMap<>();
    private final Map<String, Integer> globalNumbers = new HashMap<>();
    private final Set<String> objects = new HashSet<>();
    private final Set<Intrinsic> used = EnumSet.noneOf(Intrinsic.class);
    private final Set<Expr.Var> undefined;
    private final Set<CheckKind> checked = EnumSet.noneOf(CheckKind.class);
    private final Index index;
    private final HostFiles files;
    private final @Nullable Routine[] routines;
    private final List<Range> sites = new ArrayList<>();
    private final int entry;
    private boolean isIdeal;
    private boolean ordersAtomics;

    /**
     * Prepares a program, leaving out the asserts of other kinds.
     *
     * @throws Refusal if it has no entry, or something that the explorer cannot honour
     */
    public Image(Program program, Set<CheckKind> checked, Path directory) {
        files = new HostFiles(directory);
        this.checked.addAll(checked);
        index = new Index(program);
        procedures = program.procedures();
        globals = Lists.map(program.all(Decl.Global.class), Decl.Global::variable);
        undefined = program.all(Decl.Global.class).stream()
                .filter(global -> global.metadata().has(Key.UNDEFINED))
                .map(Decl.Global::variable)
                .collect(Collectors.toSet());
        procedures.forEach(procedure -> procedureNumbers.put(procedure.name(), procedureNumbers.size()));
        globals.forEach(global -> globalNumbers.put(global.name(), globalNumbers.size()));
        routines = new Routine[procedures.size()];
        sites.add(Range.startOf(program.file()));
        for (Procedure procedure : procedures) {
            for (Stmt.Concurrent statement : Stmts.find(procedure.body().statements(), Stmt.Concurrent.class)) {
                used.add(statement.intrinsic());
                ordersAtomics |= statement.intrinsic() == Intrinsic.BEGIN_ACCESS
                        && !statement.operands().getLast().equals(Literal.FALSE);
                isIdeal |= statement.intrinsic() == Intrinsic.STORE
                        && !statement.cell().isBounded()
                        && (statement.cell().type() == Basic.INT
                                || statement.cell().type() == Basic.REAL);
                if (statement.intrinsic() == Intrinsic.GLOBAL) {
                    objects.add(statement.targets().getFirst().name());
                }
            }
        }
        // A replica is a thread too.
        if (used.contains(Intrinsic.REPLICATE)) {
            used.add(Intrinsic.FORK);
        }
        program.declarations().stream().filter(Decl::isAxiom).findFirst().ifPresent(axiom -> {
            throw Refusal.unsupported(axiom.place(), "a concurrent program has no axioms; assume it in the entry");
        });
        Procedure first = procedures.stream()
                .filter(procedure -> procedure.metadata().has(Key.ENTRY))
                .findFirst()
                .or(() -> procedures.stream()
                        .filter(procedure -> procedure.name().equals("main"))
                        .findFirst())
                .orElseThrow(
                        () -> Refusal.of(
                                Code.UNDECLARED,
                                Range.startOf(program.file()),
                                "a concurrent program starts at `main`, or at the procedure marked `@[entry]`, and this has neither"));
        entry = number(first.name());
    }

    public Routine entry() {
        return routine(entry);
    }

    public Routine routine(int number) {
        Routine routine = routines[number];
        if (routine == null) {
            routine = new StatementCompiler(this, procedures.get(number), number == entry).compile(number);
            routines[number] = routine;
        }
        return routine;
    }

    public HostFiles files() {
        return files;
    }

    public List<Procedure> procedures() {
        return procedures;
    }

    public List<Expr.Var> globals() {
        return globals;
    }

    /** Whether a global stands for the address of an object, and is no variable. */
    public boolean isObject(int global) {
        return objects.contains(globals.get(global).name());
    }

    boolean startsArbitrary(int global) {
        return !isObject(global) && !undefined.contains(globals.get(global));
    }

    public boolean uses(Intrinsic intrinsic) {
        return used.contains(intrinsic);
    }

    /** Whether the program makes values that stay symbolic in a run that samples what it can. */
    public boolean hasSymbols() {
        return uses(Intrinsic.ARBITRARY) || uses(Intrinsic.SCRAMBLE);
    }

    /** Whether it stores unbounded integers or exact reals, which have no width that a format could mistake. */
    public boolean hasIdealNumbers() {
        return isIdeal;
    }

    /** Whether a thread may end without another coming to know what it did. */
    public boolean hasFreeThreads() {
        return uses(Intrinsic.INTERLEAVE) || uses(Intrinsic.REPLICATE);
    }

    /** Whether the order of some atomic accesses can matter. */
    public boolean ordersAtomics() {
        return ordersAtomics;
    }

    public boolean checks(CheckKind kind) {
        return checked.contains(kind);
    }

    public Range site(int number) {
        return sites.get(number);
    }

    int newSite(Range place) {
        sites.add(place);
        return sites.size() - 1;
    }

    int number(String procedure) {
        return requireNonNull(procedureNumbers.get(procedure));
    }

    int global(String name) {
        return requireNonNull(globalNumbers.get(name));
    }

    Index index() {
        return index;
    }
}
