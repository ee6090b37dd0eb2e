package io.weir.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses WEIR =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(
              "io.weir.schemas",
              "io.weir.engine",
              "io.weir.traffic",
              "io.weir.rules",
              "io.weir.flink",
              "io.weir.cli");

  @ParameterizedTest
  @CsvSource({
    "schemas, engine traffic rules flink cli",
    "engine, schemas traffic rules flink cli",
    "traffic, schemas engine rules flink cli",
    "rules, schemas flink cli",
    "flink, cli"
  })
  void moduleUsesOnlyThoseAboveIt(String module, String others) {
    String[] forbidden =
        Arrays.stream(others.split(" "))
            .map(name -> "io.weir." + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("io.weir." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden)
        .check(WEIR);
  }

  @Test
  void engineUsesTheJdkAlone() {
    classes()
        .that()
        .resideInAPackage("io.weir.engine..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.weir.engine..", "java..", "jdk.incubator.vector..", "org.jspecify..")
        .check(WEIR);
  }

  @Test
  void flinkAndKafkaStayInTheJobAndItsCommands() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.weir.schemas..",
            "io.weir.traffic..",
            "io.weir.rules..",
            "io.weir.flink.wire..",
            "io.weir.cli.scan..",
            "io.weir.cli.print..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.flink..", "org.apache.kafka..", "kafka..")
        .check(WEIR);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.weir.(**)").should().beFreeOfCycles().check(WEIR);
  }

  @Test
  void nothingIsStoredWithJavaSerializationOrKryo() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.Object(In|Out)putStream|com\\.esotericsoftware\\..*")
        .check(WEIR);
  }
}
