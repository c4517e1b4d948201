package strata.driver.lsp;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.driver.io.Stamps;
import strata.dsl.ir.Lists;
import strata.frontends.Lowering;
import strata.frontends.java.compiler.JavaOptions;

/** Finds the sources that a Java file can use: those under its own root, and those of the workspace's other modules. */
final class Neighbours {
    private static final Pattern PACKAGE = Pattern.compile("(?mU)^\\h*package\\s+([\\w.$]+)\\s*;");
    private static final Pattern FOREIGN_IMPORT = Pattern.compile("(?m)^\\h*import\\s+(?!(static\\s+)?javax?\\.)");
    private static final String USUAL_ROOT = "src/main/java";
    private static final int MODULE_DEPTH = 2;

    private final Set<Path> workspace = new ConcurrentSkipListSet<>();

    void add(String uri) {
        Document.path(uri).ifPresent(workspace::add);
    }

    void remove(String uri) {
        Document.path(uri).ifPresent(workspace::remove);
    }

    /** The options with the file's neighbours on the source path. All that is on it is stamped. */
    Lowering around(Document document, Lowering options, Stamps stamps) {
        Optional<Path> found = Document.path(document.uri()).filter(path -> path.getParent() != null);
        if (found.isEmpty()) {
            return options;
        }
        Path file = found.get();
        Path folder = requireNonNull(file.getParent());
        JavaOptions java = options.java();
        String text = document.source().text();
        Optional<Path> packageRoot = packageRoot(folder, text);
        Path own = packageRoot.orElse(folder);
        Set<Path> roots = new LinkedHashSet<>(Lists.map(java.sourcePath(), java.directory()::resolve));
        roots.add(own);
        workspace.stream().filter(file::startsWith).forEach(top -> addModules(top, MODULE_DEPTH, roots));
        roots.removeIf(root -> !Files.isDirectory(root));

        // A loose file may lie in a home folder, which is too large to watch without a reason.
        boolean isLoose = packageRoot.isEmpty() && !FOREIGN_IMPORT.matcher(text).find();
        Predicate<Path> matters = path -> path.toString().matches("(?s).*\\.(java|jml)") && !path.equals(file);
        roots.forEach(root -> stamps.folder(root, isLoose && root.equals(own) ? 1 : Integer.MAX_VALUE, matters));
        return new Lowering(
                options.checkedKinds(),
                options.defines(),
                options.proof(),
                options.c(),
                new JavaOptions(
                        java.directory(),
                        roots.stream().map(Path::toString).toList(),
                        java.classPath(),
                        java.isWholeProgram()));
    }

    /** The folder above those that spell the file's package. */
    private static Optional<Path> packageRoot(Path folder, String text) {
        Matcher declared = PACKAGE.matcher(text);
        if (!declared.find()) {
            return Optional.empty();
        }
        Path root = folder;
        for (String name : List.of(declared.group(1).split("\\.", -1)).reversed()) {
            if (root.getParent() == null || !String.valueOf(root.getFileName()).equals(name)) {
                return Optional.empty();
            }
            root = root.getParent();
        }
        return Optional.of(root);
    }

    private static void addModules(Path folder, int depth, Set<Path> roots) {
        roots.add(folder.resolve(USUAL_ROOT));
        File[] children =
                depth == 0 ? null : folder.toFile().listFiles(child -> child.isDirectory() && !child.isHidden());
        if (children != null) {
            Arrays.stream(children).sorted().forEach(child -> addModules(child.toPath(), depth - 1, roots));
        }
    }
}
