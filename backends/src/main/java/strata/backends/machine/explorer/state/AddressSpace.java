package strata.backends.machine.explorer.state;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.Routine;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.Owner;

/** The global objects that some processes share, with the frames that their calls start as copies of. */
public final class AddressSpace {
    public final List<Handle> globals;
    private final @Nullable Frame[] templates;

    AddressSpace(List<Handle> globals, int routines) {
        this.globals = globals;
        templates = new Frame[routines];
    }

    public Frame frame(Routine routine, Owner owner) {
        Frame template = templates[routine.number];
        if (template == null) {
            template = Frame.template(routine, globals);
            templates[routine.number] = template;
        }
        return template.copy(owner);
    }

    AddressSpace withGlobals(List<Handle> others) {
        return new AddressSpace(others, templates.length);
    }
}
