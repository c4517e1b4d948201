package strata.frontends.java.parse;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.Position;
import com.github.javaparser.Problem;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.Name;
import com.github.javaparser.ast.expr.SimpleName;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.java.tree.SourceFile;

/** Parses a Java file with its annotations. */
public final class JavaSyntax {
    private static final Pattern LEXICAL_PLACE = Pattern.compile("line (\\d+), column (\\d+)");

    private static final Pattern NO_CODE = Pattern.compile("//[^\\n]*|(?s:/\\*.*?\\*/)|\"(?:\\\\.|[^\"\\\\])*+\"");
    private static final Pattern CLASS_NAME = Pattern.compile("\\b(?:class|enum)\\s+(\\p{javaJavaIdentifierPart}+)");
    private static final Pattern HEADER =
            Pattern.compile("(\\bnew\\s+)?(\\p{javaJavaIdentifierPart}++)\\s*\\([^;{}]*\\)\\s*(?:throws[^;{}]*)?;");

    private JavaSyntax() {}

    /**
     * Reads the file.
     *
     * @throws Refusal if the Java or the JML is malformed
     */
    public static SourceFile read(Source source) {
        return read(SourceText.of(source), ParserConfiguration.LanguageLevel.JAVA_25);
    }

    /**
     * Reads a {@code .jml} file, which is Java without bodies.
     *
     * @throws Refusal if the Java or the JML is malformed
     */
    public static SourceFile readSpecification(Source source) {
        SourceText text = SourceText.of(source);
        return read(text.withBodiesAt(constructorEnds(text.text())), ParserConfiguration.LanguageLevel.RAW);
    }

    /** JavaParser takes a method without a body, but no such constructor. */
    private static Set<Integer> constructorEnds(String text) {
        String code = NO_CODE.matcher(text)
                .replaceAll(found -> " ".repeat(found.group().length()));
        Set<String> classes =
                CLASS_NAME.matcher(code).results().map(found -> found.group(1)).collect(Collectors.toSet());
        return HEADER.matcher(code)
                .results()
                .filter(header -> header.group(1) == null && classes.contains(header.group(2)))
                .map(header -> header.end() - 1)
                .collect(Collectors.toSet());
    }

    private static SourceFile read(SourceText source, ParserConfiguration.@Nullable LanguageLevel level) {
        ParserConfiguration configuration = new ParserConfiguration()
                .setLanguageLevel(level)
                .setAttributeComments(false)
                .setTabSize(1);
        ParseResult<CompilationUnit> parsed = new JavaParser(configuration).parse(source.text());
        if (!parsed.isSuccessful()) {
            throw new Refusal(Lists.map(parsed.getProblems(), problem -> diagnostic(source, problem)));
        }
        CompilationUnit unit = parsed.getResult().orElseThrow();
        unit.walk(LambdaExpr.class, lambda -> requireBody(lambda, source));
        unit.walk(SimpleName.class, name -> name.setIdentifier(SourceText.identifier(name.getIdentifier())));
        unit.walk(Name.class, name -> name.setIdentifier(SourceText.identifier(name.getIdentifier())));
        Annotations annotations = new Annotations(
                source, parsed.getCommentsCollection().orElseThrow().getComments());
        SourceFile file = new DeclarationReader(annotations).file(unit);
        annotations.requireAllTaken();
        return file;
    }

    /** JavaParser takes `()` or `(a, b)` alone for a lambda, and makes up its body. */
    private static void requireBody(LambdaExpr lambda, SourceText source) {
        if (lambda.getBody().getRange().isEmpty()) {
            Position at = lambda.getBegin().orElse(Position.HOME);
            throw Refusal.of(Code.SYNTAX, source.at(at.line, at.column), "expected `->` after these parameters");
        }
    }

    private static Diagnostic diagnostic(SourceText source, Problem problem) {
        String message = problem.getMessage().lines().findFirst().orElse("");
        Position at = problem.getLocation()
                .flatMap(tokens -> tokens.getBegin().getRange())
                .map(range -> range.begin)
                .orElse(Position.HOME);
        Matcher lexical = LEXICAL_PLACE.matcher(message);
        if (problem.getLocation().isEmpty() && lexical.find()) {
            at = new Position(Integer.parseInt(lexical.group(1)), Math.max(1, Integer.parseInt(lexical.group(2))));
        }
        return Diagnostic.error(
                Code.SYNTAX,
                source.at(at.line, at.column),
                message.replaceFirst("^Parse error\\. Found +(\"[^ ]*\"|<EOF>).*", "unexpected $1 after this"));
    }
}
