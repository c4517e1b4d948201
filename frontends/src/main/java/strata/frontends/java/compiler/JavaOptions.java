package strata.frontends.java.compiler;

import java.nio.file.Path;
import java.util.List;

/**
 * What the command says about Java.
 *
 * @param directory what relative paths start from
 * @param sourcePath the roots of sources that are read to understand the program, and not checked
 * @param classPath folders and archives of compiled classes
 * @param isWholeProgram whether no code but the program's calls it or extends its classes
 */
public record JavaOptions(Path directory, List<String> sourcePath, List<String> classPath, boolean isWholeProgram) {
    public static final JavaOptions DEFAULT = new JavaOptions(Path.of(""), List.of(), List.of(), false);

    public JavaOptions {
        sourcePath = List.copyOf(sourcePath);
        classPath = List.copyOf(classPath);
    }
}
