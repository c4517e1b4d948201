package strata.frontends.java.compiler;

import java.io.IOException;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;
import strata.frontends.java.encode.Location;

/** Hides a module's declaration on the source path, so that all sources are compiled as if on the class path. */
final class WithoutModules extends ForwardingJavaFileManager<StandardJavaFileManager> {
    WithoutModules(StandardJavaFileManager files) {
        super(files);
    }

    @Override
    public @Nullable JavaFileObject getJavaFileForInput(Location location, String className, JavaFileObject.Kind kind)
            throws IOException {
        return location == StandardLocation.SOURCE_PATH && className.equals("module-info")
                ? null
                : super.getJavaFileForInput(location, className, kind);
    }
}
