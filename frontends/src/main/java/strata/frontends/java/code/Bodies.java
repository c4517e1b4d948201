package strata.frontends.java.code;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.emit.Checkpoints;
import strata.frontends.java.emit.Construction;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Place;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Local;
import strata.frontends.java.scope.ProcedureScope;
import strata.frontends.java.spec.Header;
import strata.frontends.java.spec.Locations;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.Statement;

/** Lowers the body of a method, with what Java runs before that of a constructor or a static initializer. */
public final class Bodies {
    private final CodeEvaluator code;
    private final JavaMethod method;
    private final Range place;

    private Bodies(CodeEvaluator code) {
        this.code = code;
        this.method = code.method;
        this.place = method.declaration().namePlace();
    }

    public static List<Stmt> lower(ProcedureScope procedure, Header header, Statement.Block body) {
        CodeEvaluator code = new CodeEvaluator(procedure, header);
        return settled(code, code.collect(() -> new Bodies(code).emit(body)));
    }

    /** With the variables of its patterns, and without its claims. */
    static List<Stmt> settled(CodeEvaluator code, List<Stmt> body) {
        Metadata at = Metadata.at(code.method.declaration().namePlace()).with(Key.GENERATED);
        List<Stmt> bindings = Lists.map(
                List.copyOf(code.procedure.bindings.values()),
                each -> new Stmt.Declare(
                        (Expr.Var) each.entry(), Typing.zero(each.value().type()), at));
        return Lists.concat(bindings, code.procedure.flow.settle(body));
    }

    private void emit(Statement.Block body) {
        code.framing.enterMethod(code.specifying(place, code.header::entryCases));
        code.context().locals().forEach(this::copyIfAssigned);
        List<Statement> statements = body.body();
        if (method.role() == JavaMethod.Role.STATIC_INITIALIZER) {
            clearFields();
            code.initialization.runSuperclasses(place);
            if (method.owner().is(Declaration.Form.ENUM)) {
                constructConstants();
            }
            initializers();
        } else if (method.isConstructor()) {
            statements = afterDelegating(statements);
        }
        List<Stmt> rest = code.statements.lowered(new Statement.Block(statements, body.place()));
        code.emitAll(rest);
        if (!Stmts.canComplete(rest)) {
            return;
        }
        Range end = method.declaration().place().last();
        if (method.result() == Primitive.VOID) {
            code.jumps.leave(null, end);
        } else {
            code.require(
                    new Condition(CheckKind.ASSERTION, Literal.FALSE, end, "the method does not end without a result"));
        }
    }

    /** Core's inputs are read-only, and a contract means the values that the parameters had on entry. */
    private void copyIfAssigned(String name, Local parameter) {
        if (code.program.effects.hasItself(method, new Effects.AssignsParameter(name))) {
            Value entry = parameter.value();
            Value copy = new Value(entry.type(), code.declare(name, entry.term().type(), entry.term(), place));
            code.enter(code.context()
                    .binding(name, new Local(copy, entry.term(), Local.Kind.PARAMETER, parameter.excludesNull())));
        }
    }

    /** Lowers a constructor up to its {@code this(...)} or {@code super(...)}, and gives the rest. */
    private List<Statement> afterDelegating(List<Statement> statements) {
        int position = IntStream.range(0, statements.size())
                .filter(i -> statements.get(i) instanceof Statement.Delegate)
                .findFirst()
                .orElse(-1);
        Statement.Delegate call = position < 0
                ? new Statement.Delegate(true, null, List.of(), place)
                : (Statement.Delegate) statements.get(position);
        JavaClass owner = method.owner();
        Value self = new Value(owner.type(), requireNonNull(code.context().self()));
        boolean isBuilt = owner.is(Modifier.ANONYMOUS) && owner.superclass() != null;
        if (call.toSuper() && !isBuilt) {
            clearFields();
        }
        List<Statement> prologue = statements.subList(0, Math.max(0, position));
        if (!call.toSuper() && !prologue.isEmpty()) {
            requireNoStores(code.collect(() -> prologue.forEach(code.statements::lower)), call.place());
        }
        prologue.forEach(code.statements::lower);
        JavaType next = call.toSuper() ? owner.superclass() : owner.type();
        if (next != null && !isBuilt) {
            Allocation allocation = new Allocation(code, call.place());
            if (call.toSuper() && owner.qualifiesSuper()) {
                allocation.encloseSuperclass(self.term(), call.outer());
            }
            List<Value> arguments = allocation.arguments(next, call.arguments());
            if (!call.toSuper()) {
                code.announce(Checkpoints.Event.DELEGATES, place);
            }
            allocation.construct(next, self, arguments);
            if (!call.toSuper()) {
                code.announce(Checkpoints.Event.BUILT, place);
            }
        }
        if (next != null) {
            code.program
                    .classes
                    .find(next)
                    .ifPresent(type -> new Construction(code, place).knowSet(type.allFields(), self.term()));
        }
        if (call.toSuper()) {
            initializers();
        }
        return statements.subList(position + 1, statements.size());
    }

    /** The constructor that is called takes its object's fields to be zero. */
    private void requireNoStores(List<Stmt> prologue, Range call) {
        List<Expr.Var> heaps = Lists.map(
                Lists.filter(method.owner().fields(), field -> !field.isStatic()),
                field -> code.program.globals.of(field).variable());
        if (Stmts.find(prologue, Stmt.Assign.class).stream().anyMatch(store -> heaps.contains(store.target()))) {
            throw Refusal.unsupported(call, "a store into a field before `this(...)`");
        }
    }

    private void clearFields() {
        for (JavaField field : method.owner().fields()) {
            Locations.fields(code.program, List.of(field), code.context().self())
                    .forEach(location -> code.replace(location, Typing.zero(field.type()), field.place()));
        }
    }

    /** They run in source order, and cannot see the constructor's parameters. */
    private void initializers() {
        code.emitAll(code.collect(() -> {
            code.enter(code.context().withLocals(Map.of()));
            for (Declaration member : method.owner().declaration().members()) {
                if (member instanceof Declaration.Initializer block && block.isStatic() == method.isStatic()) {
                    code.statements.lower(block.body());
                } else if (member instanceof Declaration.Field field
                        && field.variable().is(Modifier.STATIC) == method.isStatic()) {
                    initialize(method.owner().field(field.variable().name()).orElseThrow());
                }
            }
        }));
    }

    private void initialize(JavaField field) {
        Expression initial = field.initial();
        if (initial == null) {
            return;
        }
        if (field.is(Modifier.MODEL)) {
            throw Refusal.of(Code.MISPLACED, initial.place(), "a model field gets its value from `represents`");
        }
        Expr value = field.is(Modifier.GHOST)
                ? code.assignments.ghostValue(initial, field.type())
                : code.assignable(initial, field.type()).term();
        if (code.program.constants.of(field).isEmpty()) {
            code.assignments.store(new Place.OfField(field, code.context().self(), null), value, field.place());
        }
    }

    /** Runs the constructor of each constant of an enum. */
    private void constructConstants() {
        JavaClass owner = method.owner();
        code.initialization.requireConstantsUnused();
        for (int i = 0;
                owner.constructsConstants()
                        && i < owner.declaration().constants().size();
                i++) {
            Declaration.Constant constant =
                    owner.members(Declaration.Constant.class).get(i);
            Expr object = Typing.constant(owner, i);
            Locations.fields(code.program, owner.classOfConstant(i).allFields(), object)
                    .forEach(field -> code.note(new Effects.Mutates(field.heap())));
            new Allocation(code, constant.place())
                    .build(owner.classOfConstant(i), object, code.evaluateAll(constant.arguments()));
        }
    }
}
