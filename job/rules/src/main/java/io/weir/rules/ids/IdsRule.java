package io.weir.rules.ids;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.family.RuleFamily;
import io.weir.rules.ids.inspect.FiledRule;
import io.weir.rules.ids.inspect.Filing;
import io.weir.rules.ids.keyword.Classification;
import io.weir.rules.ids.keyword.Dialect;
import io.weir.rules.ids.keyword.Preamble;
import io.weir.rules.ids.keyword.RuleParser;
import io.weir.rules.ids.rule.Meaning;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A Snort or Suricata rule, kept as its text with all that the text refers to filled in. */
final class IdsRule implements FiledRule {
  private final Dialect dialect;
  private final String header;
  private final String options;
  private final Classification kind;

  /** Known from the start unless the rule was read from its stored form. */
  private final @Nullable String id;

  private final @Nullable Filing filing;

  private IdsRule(
      Dialect dialect,
      String header,
      String options,
      Classification kind,
      @Nullable Meaning meaning) {
    this.dialect = dialect;
    this.header = header;
    this.options = options;
    this.kind = kind;
    this.id = meaning == null ? null : meaning.signature().rule();
    this.filing = meaning == null ? null : new Filing(meaning);
  }

  /** Parses and checks a rule whose options begin at a column. */
  static IdsRule parse(
      Preamble preamble, String options, int column, Dialect dialect, ClassTypes classTypes) {
    RuleParser parser = new RuleParser(preamble, options, column, dialect);
    Classification kind = classTypes.named(parser.classType());
    return new IdsRule(dialect, preamble.text(), options, kind, parser.checked(kind));
  }

  static IdsRule read(Input in) {
    return new IdsRule(
        Dialect.valueOf(in.text()),
        in.text(),
        in.text(),
        new Classification(in.text(), in.integer()),
        null);
  }

  @Override
  public void writeTo(Output out) {
    out.text(dialect.name());
    out.text(header);
    out.text(options);
    out.text(kind.category());
    out.number(kind.priority());
  }

  @Override
  public String id() {
    return id != null ? id : reparse(false).signature().rule();
  }

  @Override
  public RuleFamily family() {
    return IdsFamily.INSTANCE;
  }

  @Override
  public Filing filing() {
    return filing != null ? filing : new Filing(reparse(false));
  }

  @Override
  public Meaning meaning() {
    return reparse(true);
  }

  @Override
  public int identity() {
    return Objects.hash(header, options);
  }

  private Meaning reparse(boolean withMetadata) {
    return new RuleParser(Preamble.parse(header), options, 0, dialect).meaning(kind, withMetadata);
  }
}
