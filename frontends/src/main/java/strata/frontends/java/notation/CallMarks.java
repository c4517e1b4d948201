package strata.frontends.java.notation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import strata.dsl.ir.Body;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.tree.Modifier;

/** Marks the methods whose body says nothing about a call, and those whose every use is a call in the program. */
public final class CallMarks {
    private static final Pattern USE =
            Pattern.compile("::\\s*+(\\p{javaJavaIdentifierPart}++)|(\\p{javaJavaIdentifierPart}++)\\s*+\\(");
    private static final Pattern COMMENT_OR_TEXT = Pattern.compile(
            "\"\"\"(?s:.*?)\"\"\"|\"(?:[^\"\\\\\\n]|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)'|//(?!\\s*@)[^\\n]*+|/\\*(?!\\s*@)(?s:.*?)\\*/");
    /** An escape could hide a use from a search of the text. */
    private static final Pattern ASCII_ESCAPE = Pattern.compile("\\\\u++00[0-7]");

    /** A method's simple name, in one file. */
    private record Name(String file, String word) {}

    private CallMarks() {}

    public static Program apply(Program program, List<JavaMethod> methods, List<Source> sources) {
        Map<Range, JavaMethod> byPlace = new HashMap<>();
        methods.stream()
                .filter(JavaMethod::isWritten)
                .forEach(method -> byPlace.put(method.declaration().place(), method));
        Map<Name, Integer> unexplained = unexplainedUses(program, byPlace, sources);
        return program.mapProcedures(procedure -> {
            JavaMethod method = byPlace.get(procedure.place());
            if (method == null || procedure.body() instanceof Body.Absent) {
                return procedure;
            }
            if (method.canBeOverridden()) {
                return procedure.withMetadata(procedure.metadata().with(Key.OVERRIDABLE));
            }
            boolean isPrivate = method.is(Modifier.PRIVATE)
                    && !method.isConstructor()
                    && !method.isPure()
                    && unexplained.getOrDefault(name(method), 1) <= 0;
            return isPrivate ? procedure.withMetadata(procedure.metadata().with(Key.PRIVATE)) : procedure;
        });
    }

    private static Name name(JavaMethod method) {
        return new Name(method.declaration().place().file(), method.name());
    }

    /**
     * How often the text uses each name, beyond the declarations and the calls that were lowered. A method reference counts, and so
     * does a call in a specification, or in code that could not be lowered.
     */
    private static Map<Name, Integer> unexplainedUses(
            Program program, Map<Range, JavaMethod> byPlace, List<Source> sources) {
        Map<Name, Integer> uses = new HashMap<>();
        for (Source source :
                Lists.filter(sources, each -> !ASCII_ESCAPE.matcher(each.text()).find())) {
            USE.matcher(COMMENT_OR_TEXT.matcher(source.text()).replaceAll(" "))
                    .results()
                    .forEach(use -> uses.merge(
                            new Name(source.name(), use.group(use.group(1) == null ? 2 : 1)), 1, Integer::sum));
        }
        byPlace.values().stream()
                .filter(method -> !method.isConstructor())
                .forEach(method -> uses.computeIfPresent(name(method), (name, count) -> count - 1));
        Index index = new Index(program);
        Set<Range> seen = new HashSet<>();
        for (Stmt.Call call : Lists.flatMap(
                program.procedures(), caller -> Stmts.find(caller.body().statements(), Stmt.Call.class))) {
            JavaMethod callee = byPlace.get(index.procedure(call.procedure()).place());
            if (callee != null
                    && callee.is(Modifier.PRIVATE)
                    && call.place().file().equals(name(callee).file())
                    && seen.add(call.place())) {
                uses.computeIfPresent(name(callee), (name, count) -> count - 1);
            }
        }
        return uses;
    }
}
