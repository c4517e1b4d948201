package strata.dsl.parse;

import java.util.Optional;
import java.util.Set;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.XtextPackage;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.eclipse.xtext.parser.DefaultEcoreElementFactory;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.antlr.AntlrDatatypeRuleToken;
import org.eclipse.xtext.parser.antlr.AntlrTokenDefProvider;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;
import strata.dsl.source.Diagnostics;
import strata.dsl.source.Source;
import strata.dsl.xtext.core.CorePackage;
import strata.dsl.xtext.core.ProgramNode;
import strata.dsl.xtext.parser.antlr.CoreAntlrTokenFileProvider;
import strata.dsl.xtext.parser.antlr.internal.InternalCoreLexer;
import strata.dsl.xtext.parser.antlr.internal.InternalCoreParser;
import strata.dsl.xtext.services.CoreGrammarAccess;

/** The generated parser, wired by hand: Guice and Xtext's linker would double the start-up time and are not needed. */
final class SyntaxParser {
    private final CoreGrammarAccess grammar;
    private final AntlrTokenDefProvider tokenTypes = new AntlrTokenDefProvider();

    SyntaxParser() {
        // EMF's registries are shared by the whole process and are not thread-safe.
        synchronized (SyntaxParser.class) {
            Resource.Factory.Registry.INSTANCE
                    .getExtensionToFactoryMap()
                    .putIfAbsent("xtextbin", new BinaryGrammarResourceFactoryImpl());
            EPackage.Registry.INSTANCE.putIfAbsent(XtextPackage.eNS_URI, XtextPackage.eINSTANCE);
            EPackage.Registry.INSTANCE.putIfAbsent(CorePackage.eNS_URI, CorePackage.eINSTANCE);
            grammar = new CoreGrammarAccess(new GrammarProvider("strata.dsl.xtext.Core", XtextResourceSet::new));
        }
        tokenTypes.setAntlrTokenFileProvider(new CoreAntlrTokenFileProvider());
    }

    Optional<ParsedFile> parse(Source source, Diagnostics diagnostics) {
        SyntaxErrors errors = new SyntaxErrors(source, diagnostics);
        IParseResult result = recover(source, errors);
        if (result.hasSyntaxErrors() || errors.any()) {
            errors.reportSkipped(result);
            return Optional.empty();
        }
        return Optional.of(new ParsedFile(source, (ProgramNode) result.getRootASTElement(), diagnostics));
    }

    Set<String> keywords() {
        return GrammarUtil.getAllKeywords(grammar.getGrammar());
    }

    /** As much of a tree as the text allows. After an error, any part of a node may be missing. */
    IParseResult recover(Source source, SyntaxErrors errors) {
        XtextTokenStream tokens =
                new XtextTokenStream(new InternalCoreLexer(new ANTLRStringStream(source.text())), tokenTypes);
        tokens.setInitialHiddenTokens("RULE_WS", "RULE_ML_COMMENT", "RULE_SL_COMMENT");
        InternalCoreParser parser = new InternalCoreParser(tokens, grammar);
        parser.setTokenTypeMap(tokenTypes.getTokenDefMap());
        parser.setSyntaxErrorProvider(errors);
        parser.setNodeModelBuilder(new NodeModelBuilder());
        parser.setSemanticModelBuilder(new VerbatimFactory());
        try {
            return parser.parse("ProgramNode");
        } catch (RecognitionException e) {
            throw new IllegalStateException("the parser failed to recover from a syntax error", e);
        }
    }

    /** Stores each token as written; {@link ParsedFile} decodes it, where errors have a place. */
    private static final class VerbatimFactory extends DefaultEcoreElementFactory {
        VerbatimFactory() {
            setConverterService(new IValueConverterService() {
                @Override
                public Object toValue(String text, String rule, INode node) {
                    return text;
                }

                @Override
                public String toString(Object value, String rule) {
                    return value.toString();
                }
            });
        }

        @Override
        protected Object getTokenAsStringIfPossible(Object token) {
            if (token instanceof Token simple) {
                return simple.getText();
            }
            return token instanceof AntlrDatatypeRuleToken compound ? compound.getText() : token;
        }
    }
}
