package org.pentad;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pentad.board.Board;
import org.pentad.board.Boards;
import org.pentad.board.CpuSpec;
import org.pentad.cpu.Cpu;
import org.pentad.devices.SavedSection;

class ArchitectureTest {
    /** From the top down. A package may use its own line and those below it. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("cli", "api"),
            List.of("check", "view"),
            List.of("debug", "diagnosis", "snapshot", "diff", "report", "generate"),
            List.of("setup", "session", "inspect"),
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
        slices().matching("org.pentad.(**)").should().beFreeOfCycles().check(CLASSES);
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

    @Test
    void noPackageHasMoreThan35Files() {
        Map<String, Long> files = CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        assertThat(files).allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(35));
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(CLASSES.stream()
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.isEmpty() && !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    /** They are optional dependencies, which a program that uses the API does not get. */
    @Test
    void theApiNeedsNoLibraryOfTheCommandLine() {
        noClasses()
                .that()
                .resideInAPackage("org.pentad.api")
                .should()
                .transitivelyDependOnClassesThat()
                .resideInAnyPackage("picocli..", "org.jline..", "com.fasterxml..")
                .check(CLASSES);
    }

    @Test
    void onlyBoardAndSnapshotKnowWhichProcessorItIs() {
        List<String> allowed = List.of("org.pentad.board", "org.pentad.board.file", "org.pentad.snapshot");
        for (JavaClass each : CLASSES) {
            if (!allowed.contains(each.getPackageName())) {
                assertThat(each.getInstanceofChecks())
                        .noneMatch(check -> check.getRawType().isAssignableTo(Cpu.class));
                assertThat(each.getMethodCallsFromSelf())
                        .noneMatch(call -> call.getTarget().getRawReturnType().isEquivalentTo(CpuSpec.Family.class));
            }
        }
    }

    /** Detection chooses a board, and the commands have a default. All else takes the board that it is given. */
    @Test
    void nothingThatRunsAMachineNamesABoard() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.pentad.machine..",
                        "org.pentad.session",
                        "org.pentad.debug..",
                        "org.pentad.diagnosis",
                        "org.pentad.report..",
                        "org.pentad.generate..")
                .should()
                .accessFieldWhere(DescribedPredicate.describe(
                        "it is a built-in board",
                        access -> access.getTargetOwner().isEquivalentTo(Boards.class)
                                && access.getTarget().getRawType().isEquivalentTo(Board.class)))
                .check(CLASSES);
    }

    @Test
    void theReaderOfFormat1UsesNoPartOfTheMachine() {
        noClasses()
                .that()
                .haveNameMatching(".*\\.Format1.*")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.pentad..")
                        .and(JavaClass.Predicates.resideOutsideOfPackage("org.pentad.snapshot"))
                        .and(DescribedPredicate.not(JavaClass.Predicates.equivalentTo(SavedSection.class))))
                .check(CLASSES);
    }

    private static String[] packages(int fromLayer, int toLayer) {
        return LAYERS.subList(fromLayer, toLayer).stream()
                .flatMap(List::stream)
                .map(name -> "org.pentad." + name + "..")
                .toArray(String[]::new);
    }
}
