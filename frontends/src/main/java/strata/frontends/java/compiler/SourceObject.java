package strata.frontends.java.compiler;

import java.net.URI;
import javax.tools.SimpleJavaFileObject;
import strata.dsl.parse.Symbol.Kind;
import strata.dsl.source.Source;
import strata.frontends.java.tree.SourceFile;

/** A source as the compiler reads it. Its file may have any name. */
final class SourceObject extends SimpleJavaFileObject {
    private final Source source;

    SourceObject(Source source, int number) {
        super(URI.create("source:/" + number + "/" + SourceFile.className(source.name()) + ".java"), Kind.SOURCE);
        this.source = source;
    }

    Source source() {
        return source;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source.text();
    }

    @Override
    public boolean isNameCompatible(String simpleName, Kind wanted) {
        return wanted == Kind.SOURCE && !simpleName.equals("module-info");
    }
}
