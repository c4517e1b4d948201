package strata.driver;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("strata");

    @Test
    void modulesMeetOnlyAtTheIr() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("dsl")
                .definedBy("strata.dsl..")
                .layer("frontends")
                .definedBy("strata.frontends..")
                .layer("transforms")
                .definedBy("strata.transforms..")
                .layer("backends")
                .definedBy("strata.backends..")
                .layer("driver")
                .definedBy("strata.driver..")
                .whereLayer("dsl")
                .mayNotAccessAnyLayer()
                .whereLayer("frontends")
                .mayOnlyAccessLayers("dsl")
                .whereLayer("transforms")
                .mayOnlyAccessLayers("dsl")
                .whereLayer("backends")
                .mayOnlyAccessLayers("dsl")
                .check(CLASSES);
    }

    /** Released names tie three roots to the packages below them, and the IR to its metadata. */
    @Test
    void packagesFormNoCycle() {
        Set<String> tiedRoots = Set.of("strata.driver", "strata.frontends", "strata.transforms");
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        String name = type.getPackageName();
                        return tiedRoots.contains(name)
                                        || !name.startsWith("strata.")
                                        || name.startsWith("strata.dsl.xtext")
                                ? SliceIdentifier.ignore()
                                : SliceIdentifier.of(name.equals("strata.dsl.meta") ? "strata.dsl.ir" : name);
                    }

                    @Override
                    public String getDescription() {
                        return "packages";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            org.eclipse..                                         # strata.dsl.parse strata.dsl.xtext.. strata.driver.lsp
            org.eclipse.emf.. org.eclipse.xtext..                 # strata.dsl.parse strata.dsl.xtext..
            org.antlr.runtime.. strata.dsl.xtext..                # strata.dsl.parse strata.dsl.xtext..
            org.eclipse.lsp4j..                                   # strata.driver.lsp
            org.antlr.v4..                                        # strata.frontends..
            com.github.javaparser..                               # strata.frontends.java..
            com.microsoft.z3..                                    # strata.backends.z3
            de.uni_freiburg..                                     # strata.backends.solver strata.backends.horn
            org.sosy_lab..                                        # strata.backends.horn
            org.apache.commons.cli..                              # strata.driver.cli
            """)
    void libraryTypesStayInTheirPackages(String libraries, String homes) {
        noClasses()
                .that()
                .resideOutsideOfPackages(homes.split(" "))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(libraries.split(" "))
                .check(CLASSES);
    }
}
