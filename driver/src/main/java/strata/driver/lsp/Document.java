package strata.driver.lsp;

import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentItem;
import strata.driver.io.SourceFiles;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.frontends.Language;

/** One version of an editor's buffer. Its source is named by its path, so that a C file finds the headers beside it. */
record Document(String uri, int version, Optional<Language> language, Source source) {
    static Document of(TextDocumentItem item) {
        String name = path(item.getUri()).map(Path::toString).orElse(item.getUri());
        return new Document(
                item.getUri(),
                item.getVersion(),
                Language.ofFile(name)
                        .or(() -> Optional.of(Language.CORE).filter(core -> "strata".equals(item.getLanguageId()))),
                new Source(name, item.getText()));
    }

    /** Empty for what is not a file. */
    static Optional<Path> path(String uri) {
        try {
            return uri.startsWith("file:") ? Optional.of(Path.of(URI.create(uri))) : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    Document edited(int newVersion, String text) {
        return new Document(uri, newVersion, language, new Source(source.name(), text));
    }

    boolean isCore() {
        return language.equals(Optional.of(Language.CORE));
    }

    /** Whether it is checked only as a part of other files. */
    boolean isHeader() {
        return language.isEmpty() && SourceFiles.isSourceOrHeader(source.name());
    }

    boolean holds(Range place) {
        return place.file().equals(source.name());
    }

    /** A place in this file or another. One whose file cannot be named stands at the start of this one. */
    Location locate(Range place) {
        try {
            return new Location(
                    holds(place)
                            ? uri
                            : Path.of(place.file())
                                    .toAbsolutePath()
                                    .normalize()
                                    .toUri()
                                    .toString(),
                    range(place));
        } catch (InvalidPathException e) {
            return new Location(uri, range(Range.startOf(source.name())));
        }
    }

    static org.eclipse.lsp4j.Range range(Range place) {
        return new org.eclipse.lsp4j.Range(
                new Position(place.line() - 1, place.column() - 1),
                new Position(place.endLine() - 1, place.endColumn() - 1));
    }
}
