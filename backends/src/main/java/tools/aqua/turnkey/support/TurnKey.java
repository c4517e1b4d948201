package tools.aqua.turnkey.support;

import java.io.InputStream;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import strata.backends.z3.NativeLibrary;

/** Stands in for the loader that comes with Z3's jar, which unpacks 35 MB again on every start. */
public final class TurnKey {
    private TurnKey() {}

    public static void load(String prefix, Function<String, @Nullable InputStream> resources) {
        new NativeLibrary(prefix, resources).load(System.getProperty(NativeLibrary.FOLDER_PROPERTY));
    }
}
