package io.weir.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

class SchemasTest {
  private static final List<Schema> CONTRACTS =
      List.of(
          PayloadRecord.getClassSchema(),
          AlertRecord.getClassSchema(),
          RuleUpdate.getClassSchema(),
          RuleStatus.getClassSchema(),
          DeadLetter.getClassSchema());

  @Test
  void everyTypeAndFieldIsDocumented() {
    CONTRACTS.forEach(SchemasTest::assertDocumented);
  }

  private static void assertDocumented(Schema schema) {
    switch (schema.getType()) {
      case RECORD -> {
        assertThat(schema.getDoc()).as(schema.getName()).isNotBlank();
        for (Schema.Field field : schema.getFields()) {
          assertThat(field.doc()).as(schema.getName() + "." + field.name()).isNotBlank();
          assertDocumented(field.schema());
        }
      }
      case ENUM -> assertThat(schema.getDoc()).as(schema.getName()).isNotBlank();
      case UNION -> schema.getTypes().forEach(SchemasTest::assertDocumented);
      case ARRAY -> assertDocumented(schema.getElementType());
      default -> {}
    }
  }
}
