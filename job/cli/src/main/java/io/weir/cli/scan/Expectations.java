package io.weir.cli.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.cli.print.Messages;
import io.weir.rules.LoadedRules;
import io.weir.rules.format.ClamAvFormat;
import io.weir.rules.model.Payload;
import io.weir.rules.pattern.PatternRule;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.function.Consumer;

/**
 * What rules take for granted of their input.
 *
 * @param onlyWholeFiles whether all rules are signatures for whole files
 * @param someWholeFiles whether any is
 * @param utf8 whether a rule has letters outside ASCII
 */
record Expectations(boolean onlyWholeFiles, boolean someWholeFiles, boolean utf8) {

  static Expectations of(LoadedRules loaded) {
    long signatureFiles =
        loaded.files().stream().filter(file -> file.format().equals(ClamAvFormat.NAME)).count();
    return new Expectations(
        signatureFiles == loaded.files().size(),
        signatureFiles > 0,
        loaded.rules().stream().anyMatch(rule -> rule instanceof PatternRule it && it.needsUtf8()));
  }

  /** Takes a scan's payloads, and says once of each expectation that lines do not meet it. */
  Consumer<Payload> watch(boolean formatWasGuessed) {
    return new Consumer<>() {
      private boolean wholeFiles = someWholeFiles && formatWasGuessed;
      private boolean encoding = utf8;

      @Override
      public void accept(Payload payload) {
        if (payload.kind() != Payload.Kind.RECORD) {
          return;
        } else if (wholeFiles) {
          wholeFiles = false;
          Messages.say(
              payload.flow()
                  + " is read as lines, so ClamAV signatures see one line at a time; --input-format raw gives them whole files");
        }
        if (encoding && !isUtf8(payload)) {
          encoding = false;
          Messages.say(
              payload.flow()
                  + ":"
                  + payload.origin().line()
                  + ": not UTF-8, so rules with letters outside ASCII may not match; iconv converts a code page");
        }
      }
    };
  }

  private static boolean isUtf8(Payload line) {
    int bits = 0;
    for (int i = line.offset(); i < line.offset() + line.length(); i++) {
      bits |= line.data()[i];
    }
    try {
      return bits >= 0
          || UTF_8
              .newDecoder()
              .decode(ByteBuffer.wrap(line.data(), line.offset(), line.length()))
              .hasRemaining();
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
