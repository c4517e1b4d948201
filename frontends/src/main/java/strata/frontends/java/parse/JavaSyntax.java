package strata.frontends.java.parse;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.Position;
import com.github.javaparser.Problem;
import com.github.javaparser.ast.CompilationUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.java.tree.SourceFile;

/** Parses a Java file with its annotations. */
public final class JavaSyntax {
    private static final Pattern LEXICAL_PLACE = Pattern.compile("line (\\d+), column (\\d+)");

    private JavaSyntax() {}

    /**
     * Reads the file.
     *
     * @throws Refusal if the Java or the JML is malformed
     */
    public static SourceFile read(Source source) {
        ParserConfiguration configuration = new ParserConfiguration()
                .setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_21)
                .setAttributeComments(false)
                .setTabSize(1);
        ParseResult<CompilationUnit> parsed = new JavaParser(configuration).parse(source.text());
        if (!parsed.isSuccessful()) {
            throw new Refusal(Lists.map(parsed.getProblems(), problem -> diagnostic(source, problem)));
        }
        CompilationUnit unit = parsed.getResult().orElseThrow();
        Annotations annotations = new Annotations(
                source, parsed.getCommentsCollection().orElseThrow().getComments());
        SourceFile file = new DeclarationReader(annotations).file(unit);
        annotations.requireAllTaken();
        return file;
    }

    private static Diagnostic diagnostic(Source source, Problem problem) {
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
                new Range(source.name(), at.line, at.column, at.line, at.column + 1),
                message.replaceFirst("^Parse error\\. Found +(\"[^ ]*\"|<EOF>).*", "unexpected $1 after this"));
    }
}
