package strata.frontends;

import java.util.List;
import strata.dsl.ir.Program;
import strata.dsl.parse.CoreReader;
import strata.dsl.source.Source;

/** Core needs no lowering. */
final class CoreFrontend implements Frontend {
    @Override
    public void parse(List<Source> sources) {
        CoreReader.checkSyntax(sources);
    }

    @Override
    public Program lower(List<Source> sources, Lowering options) {
        return CoreReader.read(sources);
    }
}
