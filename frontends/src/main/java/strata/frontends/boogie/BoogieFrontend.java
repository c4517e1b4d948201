package strata.frontends.boogie;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.Lowering;
import strata.frontends.boogie.check.Unit;
import strata.frontends.boogie.lower.FunctionLowering;
import strata.frontends.boogie.lower.ProcedureLowering;
import strata.frontends.boogie.notation.BoogieNotation;
import strata.frontends.boogie.read.Declarations;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.read.SyntaxReader;
import strata.frontends.notation.Notation;

/** Lowers Boogie to Core. */
public final class BoogieFrontend implements Frontend {
    private final BoogieOptions dialect;

    public BoogieFrontend() {
        this(BoogieOptions.DEFAULT);
    }

    public BoogieFrontend(BoogieOptions dialect) {
        this.dialect = dialect;
    }

    private static Source baseLibrary() {
        try (InputStream in = requireNonNull(BoogieFrontend.class.getResourceAsStream("base.bpl"))) {
            return Source.decode("<base>", in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void parse(List<Source> sources) {
        new SyntaxReader(new Places(), Set.of()).read(sources);
    }

    @Override
    public Program lower(List<Source> sources, Lowering options) {
        Places places = new Places();
        Declarations declarations = new Declarations(
                new SyntaxReader(places, options.defines())
                        .read(dialect.baseLibrary() ? Lists.append(sources, baseLibrary()) : sources),
                places);
        Unit unit = new Unit(places, declarations);
        List<Decl> lowered = new ArrayList<>(unit.types.declare());
        lowered.addAll(unit.symbols.declare());
        List<Decl> rest = Lists.concat(
                new FunctionLowering(unit).lower(), new ProcedureLowering(unit, dialect.infersModifies()).lower());
        places.refuseOnError();
        return new Program(
                sources.getLast().name(), Lists.concat(Lists.concat(lowered, unit.support.declarations()), rest));
    }

    @Override
    public Notation notation(Program program) {
        return new BoogieNotation(program);
    }
}
