package io.weir.tests.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.weir.engine.Batch;
import io.weir.engine.MatchListener;
import io.weir.engine.Scanner;
import io.weir.rules.model.Payload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The child of {@link PeersSection}. Each record stands alone, as these peers have no streams. */
final class PeersTrial {
  private static final int BATCH = 64;
  private static final int PLANTED = 200;

  private final List<RuleLine> rules;
  private final List<byte[]> records;
  private final List<String> texts;
  private final Scanner scanner;
  private final Batch batch = new Batch();
  private long matches;

  /**
   * The speeds are in MB/s; {@code pairs} counts each rule once for each record that it matches.
   */
  record Result(
      String peer,
      int refused,
      int compared,
      double share,
      long pairs,
      double theirs,
      double ours) {}

  PeersTrial(List<RuleLine> rules, List<Payload> input) {
    this.rules = rules;
    List<Payload> shuffled = new ArrayList<>(input);
    Collections.shuffle(shuffled, new Random(1));
    records =
        shuffled.stream().filter(it -> it.length() > 0).map(it -> it.bytes().clone()).toList();
    texts = records.stream().map(record -> new String(record, ISO_8859_1)).toList();
    scanner = RuleLine.compile(rules).newScanner();
  }

  /** Takes seconds, the rules, the input, and whether the rules are literals. */
  public static void main(String[] args) throws IOException {
    double seconds = Double.parseDouble(args[0]);
    List<RuleLine> rules = RuleLine.read(Path.of(args[1]));
    PeersTrial trial = new PeersTrial(rules, Records.read(Path.of(args[2])));
    double whole = trial.weir(trial.records.size(), 2 * seconds);
    List<Result> results = new ArrayList<>();
    if (Boolean.parseBoolean(args[3])) {
      results.add(trial.compare("double-array trie", new TriePeer(rules), seconds, whole));
    } else {
      results.add(trial.compare("java.util.regex", RegexPeer.jdk(rules), seconds, whole));
      results.add(trial.compare("RE2/J", RegexPeer.re2j(rules), seconds, whole));
    }
    new ObjectMapper().writeValue(System.out, results);
  }

  /** The peer's share is what it gets through while it warms up, and its matches are checked. */
  Result compare(String name, Peer peer, double seconds, double weirOnAll) throws IOException {
    List<BitSet> found = new ArrayList<>();
    long deadline = System.nanoTime() + (long) (1e9 * seconds);
    do {
      BitSet theirs = new BitSet();
      peer.find(texts.get(found.size()), theirs::set);
      found.add(theirs);
    } while (found.size() < records.size() && System.nanoTime() - deadline < 0);
    int count = found.size();
    long pairs = checkPlanted(name, peer);
    for (int i = 0; i < count; i++) {
      pairs += check(name, peer, records.get(i), found.get(i));
    }
    BestPass theirs =
        BestPass.of(
            () -> {
              matches = 0;
              texts.subList(0, count).forEach(text -> peer.find(text, rule -> matches++));
              return matches;
            },
            bytes(count),
            seconds);
    return new Result(
        name,
        (int) IntStream.range(0, rules.size()).filter(rule -> !peer.has(rule)).count(),
        (int) IntStream.range(0, rules.size()).filter(peer::agreesOn).count(),
        (double) bytes(count) / bytes(records.size()),
        pairs,
        theirs.megabytesPerSecond(),
        Math.min(weirOnAll, weir(count, seconds / 4)));
  }

  /**
   * A slow peer's share may hold no match at all, so it also gets records that are made to match.
   */
  private long checkPlanted(String name, Peer peer) throws IOException {
    Random random = new Random(1);
    long pairs = 0;
    for (int i = 0; i < PLANTED; i++) {
      byte[] record = rules.get(random.nextInt(rules.size())).sample(random);
      BitSet theirs = new BitSet();
      peer.find(new String(record, ISO_8859_1), theirs::set);
      pairs += check(name, peer, record, theirs);
    }
    return pairs;
  }

  private long check(String name, Peer peer, byte[] record, BitSet theirs) throws IOException {
    BitSet differing = (BitSet) theirs.clone();
    BitSet ours = new BitSet();
    scanner.scanWhole(record, 0, record.length, (rule, end) -> ours.set(rule));
    differing.xor(ours);
    int rule = differing.stream().filter(peer::agreesOn).findFirst().orElse(-1);
    if (rule >= 0) {
      throw new IOException(
          "only %s finds /%s/%s in the record %s"
              .formatted(
                  ours.get(rule) ? "Weir, not " + name + "," : name,
                  rules.get(rule).regex(),
                  rules.get(rule).flags(),
                  Base64.getEncoder().encodeToString(record)));
    }
    return ours.stream().filter(peer::agreesOn).count();
  }

  private double weir(int count, double seconds) throws IOException {
    MatchListener listener = (rule, end) -> matches++;
    return BestPass.of(
            () -> {
              matches = 0;
              for (int i = 0; i < count; i++) {
                batch.addWhole(records.get(i), 0, records.get(i).length, listener);
                if (batch.size() == BATCH || i == count - 1) {
                  scanner.scan(batch);
                  batch.clear();
                }
              }
              return matches;
            },
            bytes(count),
            seconds)
        .megabytesPerSecond();
  }

  private long bytes(int count) {
    return records.stream().limit(count).mapToLong(record -> record.length).sum();
  }
}
