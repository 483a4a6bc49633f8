package org.pentad;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the top down. A package may use its own line and those below it. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("cli", "api"),
            List.of("debug", "diagnosis", "snapshot", "diff", "report", "generate"),
            List.of("setup", "session"),
            List.of("machine", "board", "asm"),
            List.of("core"),
            List.of("cpu"),
            List.of("isa", "image", "files"),
            List.of("devices"));

    private static final int MACHINE_LAYER = 3;

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.pentad");

    @Test
    void everyPackageIsInALayer() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).map(name -> name.split("\\.", -1)[2]))
                .isSubsetOf(LAYERS.stream().flatMap(List::stream).toList());
    }

    @Test
    void dependenciesPointDown() {
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(layer, layer + 1))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(0, layer))
                    .check(CLASSES);
        }
        slices().matching("org.pentad.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void noHostClockThreadOrStaticStateReachesAMachine() {
        String[] machine = {"org.pentad.machine..", "org.pentad.core..", "org.pentad.cpu..", "org.pentad.devices.."};
        noClasses()
                .that()
                .resideInAnyPackage(machine)
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Thread.class)
                .check(CLASSES);
        fields().that()
                .areStatic()
                .and()
                .areDeclaredInClassesThat()
                .resideInAnyPackage(packages(MACHINE_LAYER, LAYERS.size()))
                .should()
                .beFinal()
                .check(CLASSES);
    }

    private static String[] packages(int fromLayer, int toLayer) {
        return LAYERS.subList(fromLayer, toLayer).stream()
                .flatMap(List::stream)
                .map(name -> "org.pentad." + name + "..")
                .toArray(String[]::new);
    }
}
