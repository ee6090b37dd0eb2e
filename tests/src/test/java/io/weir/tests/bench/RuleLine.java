package io.weir.tests.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.weir.cli.options.RuleFiles;
import io.weir.engine.CompileOptions;
import io.weir.engine.Pattern;
import io.weir.engine.PatternSet;
import io.weir.engine.syntax.Expression;
import io.weir.engine.syntax.Flags;
import io.weir.engine.syntax.Node;
import io.weir.rules.RuleLoader;
import io.weir.rules.RuleSet;
import io.weir.rules.model.LoadOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A line {@code id:/regex/flags}; the regex has one character for each byte. */
record RuleLine(String regex, String flags) {
  private static final int MOST_EXTRA_ROUNDS = 40;

  static List<RuleLine> read(Path file) throws IOException {
    List<RuleLine> rules = new ArrayList<>();
    for (String line : Files.readAllLines(file, ISO_8859_1)) {
      int first = line.indexOf('/');
      int last = line.lastIndexOf('/');
      if (first < last && !line.startsWith("#")) {
        rules.add(new RuleLine(line.substring(first + 1, last), line.substring(last + 1).strip()));
      }
    }
    return rules;
  }

  /** A rule's id is its index. */
  static PatternSet compile(List<RuleLine> rules) {
    List<Pattern> patterns = new ArrayList<>();
    for (RuleLine rule : rules) {
      patterns.add(Pattern.regex(patterns.size(), rule.regex.getBytes(ISO_8859_1), rule.flags));
    }
    return PatternSet.compile(patterns);
  }

  /** Rules of any format, as the commands load them with {@code --skip-invalid}. */
  static RuleSet load(Path path) {
    return RuleSet.compile(
        RuleLoader.load(RuleFiles.read(List.of(path.toString())), LoadOptions.DEFAULTS).rules(),
        CompileOptions.defaults());
  }

  boolean has(char flag) {
    return flags.indexOf(flag) >= 0;
  }

  /** A random text that matches, anchors and look-arounds aside; of a literal, the literal. */
  byte[] sample(Random random) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    sample(
        Expression.parse(regex.getBytes(ISO_8859_1), Flags.parse(flags.replace("i", ""))).regular(),
        random,
        text);
    return text.toByteArray();
  }

  private static void sample(Node node, Random random, ByteArrayOutputStream text) {
    if (node instanceof Node.Bytes bytes && !bytes.set().isEmpty()) {
      int[] members = bytes.set().members();
      text.write(members[random.nextInt(members.length)]);
    } else if (node instanceof Node.Choice choice) {
      sample(choice.options().get(random.nextInt(choice.options().size())), random, text);
    } else if (node instanceof Node.Repeat repeat) {
      int extra = random.nextInt(1 + Math.min(MOST_EXTRA_ROUNDS, repeat.max() - repeat.min()));
      for (int round = 0; round < repeat.min() + extra; round++) {
        sample(repeat.body(), random, text);
      }
    } else {
      Node.childrenOf(node).forEach(child -> sample(child, random, text));
    }
  }

  /** Samples of rules drawn at random, end to end; if spoiled, each has a wrong last byte. */
  static byte[] samples(List<RuleLine> rules, int bytes, boolean spoiled) {
    Random random = new Random(1);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    while (text.size() < bytes) {
      byte[] sample = rules.get(random.nextInt(rules.size())).sample(random);
      if (spoiled && sample.length > 0) {
        sample[sample.length - 1] = (byte) (sample[sample.length - 1] == 0x7f ? 0 : 0x7f);
      }
      text.writeBytes(sample);
    }
    return Arrays.copyOf(text.toByteArray(), bytes);
  }
}
