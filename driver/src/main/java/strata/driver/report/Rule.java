package strata.driver.report;

import java.util.Locale;
import java.util.ResourceBundle;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;

/** A kind of check or of diagnostic, explained apart from any program. The texts are in {@code rules.properties}. */
record Rule(String id, String title, String description, String help) {
    static Rule of(CheckKind kind) {
        return named(kind.id());
    }

    static Rule of(Code code) {
        return named(code.id());
    }

    private static Rule named(String id) {
        ResourceBundle texts = ResourceBundle.getBundle("strata.driver.report.rules", Locale.ROOT);
        return new Rule(
                id,
                texts.getString(id + ".title"),
                texts.getString(id + ".description"),
                texts.getString(id + ".help"));
    }
}
