package dev.lacuna;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .importUrl(LacunaApplication.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation());

    @ParameterizedTest
    @CsvSource({
        "linalg, ''",
        "sets, linalg",
        "problem, linalg",
        "methods, sets problem linalg",
        "families, methods sets problem linalg",
        "solver, families methods problem linalg",
        "formats, problem linalg",
        "jobs, solver methods problem linalg",
        "web, jobs formats methods problem linalg"
    })
    void aPackageUsesOnlyThoseBelowIt(String name, String allowed) {
        String[] packages = Stream.of((name + " " + allowed).strip().split(" "))
                .map(one -> "dev.lacuna." + one + "..")
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage("dev.lacuna." + name + "..")
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(packages)
                        .or(JavaClass.Predicates.resideOutsideOfPackage("dev.lacuna..")))
                .check(SOURCE);
    }

    @Test
    void familiesDoNotKnowEachOther() {
        slices().matching("dev.lacuna.families.(*)..")
                .should()
                .notDependOnEachOther()
                .check(SOURCE);
    }

    @Test
    void onlyTheServiceKnowsSpring() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.lacuna", "dev.lacuna.jobs..", "dev.lacuna.web..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "jakarta..")
                .check(SOURCE);
    }

    @Test
    void onlyLinalgCallsNativeCode() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.lacuna.linalg")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.bytedeco..")
                .check(SOURCE);
    }
}
