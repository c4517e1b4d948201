package strata.frontends.c.lower;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Literal;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Global;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Names;
import strata.frontends.c.check.QualifiedType;
import strata.frontends.c.check.Symbol;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Activation;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.tokens.Bundled;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.CTrees;

/** Declares types, variables and functions. Static objects are initialised by the program's entry, in the order of the text. */
final class Declarations {
    private final Context context;
    private final IdentityHashMap<CStmt.Declarator, Global> staticLocals = new IdentityHashMap<>();

    /** The variables in registers that start without a value. */
    final Set<Expr> withoutValue = new HashSet<>();

    Declarations(Context context) {
        this.context = context;
    }

    void bind(String name, Symbol symbol, Range place) {
        Symbol earlier = context.names.symbols.put(name, symbol);
        boolean agrees = earlier == null
                || (earlier instanceof Symbol.Alias first
                        && symbol instanceof Symbol.Alias second
                        && first.declared().type().fits(second.declared().type()))
                || (earlier instanceof Symbol.Static one
                        && symbol instanceof Symbol.Static other
                        && one.global().equals(other.global()))
                || (earlier instanceof Symbol.Constant(Meaning.Callee old)
                        && (old.link().isModelled()
                                || (symbol instanceof Symbol.Constant(Meaning.Callee now)
                                        && (old.link().equals(now.link()) || old.link().isLibrary))));
        if (!agrees && Bundled.owns(place) && symbol instanceof Symbol.Constant(Meaning.Callee unused)) {
            // A header here may declare more than the system's does, so the program's own name stays.
            context.names.symbols.put(name, earlier);
        } else if (!agrees) {
            throw Refusal.of(Code.DUPLICATE, place, "`" + name + "` is already declared");
        }
    }

    void declare(CStmt.Declaration declaration) {
        Set<CStmt.Specifier> specifiers = declaration.specifiers();
        context.flow().place = declaration.place();
        if (declaration.declarators().stream()
                .anyMatch(declarator -> !CTrees.children(declarator).isEmpty())) {
            context.flow().beginStatement(declaration.place());
        }
        QualifiedType base =
                context.types.base(declaration.base(), declaration.declarators().isEmpty());
        boolean isInterface = specifiers.contains(CStmt.Specifier.INPUT) || specifiers.contains(CStmt.Specifier.OUTPUT);
        if (isInterface && !context.isAtFileScope()) {
            throw Refusal.of(
                    Code.MISPLACED, declaration.place(), "an `$input` or `$output` is declared outside functions");
        }
        for (CStmt.Declarator declarator : declaration.declarators()) {
            QualifiedType declared = context.types.derive(base, declarator.derivations());
            if (isInterface) {
                OpenArrays.forbidIn(declared.type(), "in an `$input` or `$output`", declarator.place());
            } else if (!specifiers.contains(CStmt.Specifier.TYPEDEF)
                    && takesItsLengths(declared, declarator.initializer())) {
                declared = OpenArrays.holder(declared, declarator.place());
            }
            CType type = declared.type();
            if (specifiers.contains(CStmt.Specifier.TYPEDEF)) {
                bind(declarator.name(), new Symbol.Alias(declared), declarator.place());
            } else if (type instanceof CType.Function function) {
                context.functions.declare(declaration, declarator, function, false);
            } else if (type == CType.Plain.VOID) {
                throw TypeRules.mismatch(declarator.place(), "a variable cannot be `void`");
            } else if (context.isAtFileScope()
                    || specifiers.contains(CStmt.Specifier.STATIC)
                    || specifiers.contains(CStmt.Specifier.EXTERN)) {
                permanent(specifiers, declarator, declared);
            } else {
                local(declarator, declared);
                context.flow().sequence();
            }
        }
    }

    /** Whether it is an array whose lengths may change. A list or a string fixes them, and one without a value is a sequence. */
    private static boolean takesItsLengths(QualifiedType declared, @Nullable CExpr initializer) {
        return initializer == null
                ? OpenArrays.lacksInnerLength(declared.type())
                : declared.type() instanceof CType.Array
                        && !Layout.isComplete(declared.type())
                        && !Initializers.isList(initializer)
                        && !(initializer instanceof CExpr.Text)
                        && !declared.isConst();
    }

    private void local(CStmt.Declarator declarator, QualifiedType declared) {
        CType type = declared.type();
        Range place = declarator.place();
        CExpr initializer = declarator.initializer();
        // The name is in scope in its own initialiser, which may decide its length.
        CType completed = initializer == null || Layout.isComplete(type)
                ? type
                : context.initializers.plan(type, initializer).type();
        Meaning variable = context.storage.local(declarator.name(), declared.withType(completed), place);
        bind(declarator.name(), new Symbol.Local(variable, context.function, place), place);
        if (variable instanceof Meaning.InRegister register
                && (initializer == null || CTrees.freeNames(initializer).contains(declarator.name()))) {
            context.flow().into(register.variable(), Intrinsic.UNDEFINED, List.of());
            withoutValue.add(register.variable());
        }
        if (initializer != null) {
            Activation.Extent declaredSoFar = context.function.extent;
            context.initializers.write(variable, context.initializers.plan(completed, initializer), place);
            // Temporaries end with the initialiser, but a compound literal lasts to the end of its block.
            if (!CTrees.contains(initializer, node -> node instanceof CExpr.Braces)) {
                context.function.closeTo(declaredSoFar);
            }
            context.storage.seal(variable);
        }
    }

    private void permanent(Set<CStmt.Specifier> specifiers, CStmt.Declarator declarator, QualifiedType declared) {
        CType type = declared.type();
        String name = declarator.name();
        Range place = declarator.place();
        Global global = staticLocals.get(declarator);
        boolean isRepeat = global != null;
        if (global == null) {
            global = context.isAtFileScope() || specifiers.contains(CStmt.Specifier.EXTERN)
                    ? linked(name, type, specifiers.contains(CStmt.Specifier.STATIC), place)
                    : context.assembly.global(name, type, place);
            staticLocals.put(declarator, global);
        }
        if (!isRepeat && !global.type.fits(type)) {
            throw TypeRules.mismatch(
                    place,
                    "`" + name + "` is `" + global.type.show() + "` at " + global.place + ", and `" + type.show()
                            + "` here");
        }
        global.type = Layout.isComplete(type) ? type : global.type;
        global.isThreadLocal |= specifiers.contains(CStmt.Specifier.THREAD_LOCAL);
        global.isReadOnly |= declared.isConst()
                && (declarator.initializer() != null || !specifiers.contains(CStmt.Specifier.EXTERN));
        bind(name, new Symbol.Static(declared, global), place);
        if (!isRepeat && (declarator.initializer() != null || !specifiers.contains(CStmt.Specifier.EXTERN))) {
            if (!context.isAtFileScope() && Layout.isComplete(type) && !(Layout.size(type, place) instanceof Literal)) {
                throw TypeRules.mismatch(place, "a static variable in a function has a fixed size");
            }
            if (!context.isAtFileScope()
                    && declarator.initializer() != null
                    && CTrees.freeNames(declarator.initializer()).stream()
                            .anyMatch(used -> context.names.find(used).orElse(null) instanceof Symbol.Local)) {
                throw TypeRules.mismatch(place, "a static variable's initialiser cannot use a local variable");
            }
            if (context.isLibrary && declarator.initializer() != null) {
                throw new IllegalStateException(
                        "the library is linked after `main` is called, too late to initialise " + name);
            }
            Global defined = global;
            Names scope = new Names(context.names);
            scope.scope = null;
            context.within(context.assembly.start, scope, () -> define(defined, specifiers, declarator));
        }
    }

    private Global linked(String name, CType type, boolean isStatic, Range place) {
        if (context.names
                        .outward()
                        .filter(names -> names.outer == null)
                        .findFirst()
                        .orElseThrow()
                        .symbols
                        .get(name)
                instanceof Symbol.Static earlier) {
            return earlier.global();
        }
        return isStatic ? context.assembly.global(name, type, place) : context.linkage.object(name, type, place);
    }

    private Global define(Global global, Set<CStmt.Specifier> specifiers, CStmt.Declarator declarator) {
        Range place = declarator.place();
        Flow flow = context.at(place);
        boolean isInput = specifiers.contains(CStmt.Specifier.INPUT);
        CExpr initializer = isInput
                ? context.assembly.inputs.given(global.name, place).orElse(declarator.initializer())
                : declarator.initializer();
        if (global.isInitialized) {
            if (isInput || initializer == null) {
                return global;
            }
            throw Refusal.of(Code.DUPLICATE, place, "`" + global.name + "` is already defined at " + global.place);
        }
        global.isDefined = true;
        global.isInitialized = isInput || initializer != null;
        global.place = place;
        Initializers.Plan plan = initializer == null ? null : context.initializers.plan(global.type, initializer);
        global.type = plan != null
                ? plan.type()
                : isInput && global.type instanceof CType.Array(CType element, Expr length) && length == null
                        ? new CType.Array(element, anyLength(global))
                        : global.type;
        if (plan != null
                && plan.type() instanceof CType.Struct struct
                && !struct.isUnion
                && !struct.fields.isEmpty()
                && !Layout.isComplete(struct.fields.getLast().type())) {
            global.extent = Initializers.extent(plan, place);
        }
        if (!global.isMade && Layout.isComplete(global.type) && !(Layout.size(global.type, place) instanceof Literal)) {
            context.assembly.make(global);
        }
        Meaning.InMemory object = new Meaning.InMemory(global.type, global.address, false);
        flow.scoped(() -> flow.indivisibly(() -> {
            if (!(isInput && context.assembly.inputs.share(global, flow))) {
                if (plan != null) {
                    context.initializers.write(object, plan, place);
                } else if (isInput) {
                    context.storage.scramble(object, global.name, place);
                }
            }
            return global;
        }));
        Shapes.annotate(context, global.address, global.type, place);
        global.isConstant = isInput;
        if (isInput) {
            flow.run(Intrinsic.FREEZE, global.address);
        }
        if (specifiers.contains(CStmt.Specifier.OUTPUT)) {
            context.linkage.outputs.put(global.name, global);
            flow.run(Intrinsic.CONCEAL, global.address);
        }
        return global;
    }

    private Expr anyLength(Global input) {
        Flow flow = context.flow();
        Expr.Var length = context.assembly.globalVariable("$length", Basic.INT, input.place);
        flow.into(
                length,
                Intrinsic.ARBITRARY,
                List.of(new Literal.Text("the length of " + input.name), Cell.U32.literal()));
        return length;
    }
}
