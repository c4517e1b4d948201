package strata.transforms;

import java.util.List;

/** Adds passes from outside strata. {@link java.util.ServiceLoader} finds it, through the thread's context class loader. */
public interface PassProvider {
    /** Whatever a pass that is not exact returns gets marked with the approximation that its entry declares. */
    List<PassInfo> passes();
}
