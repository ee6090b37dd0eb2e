package io.weir.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Feeds text to a set in the ways a caller can, and collects what comes out. */
final class Scans implements MatchListener {
  final List<Match> matches = new ArrayList<>();
  final List<Limit> limits = new ArrayList<>();

  @Override
  public void onMatch(int pattern, long end) {
    matches.add(new Match(pattern, end));
  }

  @Override
  public void onLimit(int pattern, long end, Limit limit) {
    limits.add(limit);
  }

  /** The matches in order, of a scan that hit no limit. */
  List<Match> sorted() {
    assertThat(limits).isEmpty();
    Collections.sort(matches);
    return matches;
  }

  static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  static Scans whole(PatternSet set, byte[] data) {
    Scans found = new Scans();
    set.newScanner().scanWhole(data, 0, data.length, found);
    return found;
  }

  /** Cuts at random, and stores and restores the state at every cut. */
  static Scans cut(PatternSet set, byte[] data, Random random) {
    Scans found = new Scans();
    Scanner scanner = set.newScanner();
    ScanState state = set.newState();
    int longest = 1 << random.nextInt(data.length > 2000 ? 5 : 0, data.length > 2000 ? 14 : 8);
    for (int at = 0; at < data.length; ) {
      int length = Math.min(random.nextInt(longest + 1), data.length - at);
      scanner.scan(state, data, at, length, found);
      state = set.restoreState(state.toBytes());
      at += length;
    }
    scanner.finish(state, found);
    return found;
  }

  /** The same bytes as several streams, cut at random and mixed in one batch with a whole copy. */
  static List<Scans> interleaved(PatternSet set, byte[] data, Random random) {
    List<ScanState> states = List.of(set.newState(), set.newState());
    List<Scans> found = List.of(new Scans(), new Scans(), new Scans());
    Batch batch = new Batch();
    int longest = 1 << random.nextInt(1, 9);
    for (int[] sent = {0, 0}; sent[0] + sent[1] < 2 * data.length; ) {
      int flow = random.nextInt(2);
      int length = Math.min(random.nextInt(longest), data.length - sent[flow]);
      batch.add(states.get(flow), data, sent[flow], length, found.get(flow));
      sent[flow] += length;
    }
    batch.addWhole(data, 0, data.length, found.get(2));
    Scanner scanner = set.newScanner();
    scanner.scan(batch);
    for (int flow = 0; flow < states.size(); flow++) {
      scanner.finish(states.get(flow), found.get(flow));
    }
    return found;
  }

  /** The ends of one regex, which must be the same whole and byte by byte. */
  static List<Integer> ends(String regex, String flags, byte[] data) {
    PatternSet set = PatternSet.compile(List.of(Pattern.regex(1, regex, flags)));
    Scans stepped = new Scans();
    Scanner scanner = set.newScanner();
    ScanState state = set.newState();
    for (int at = 0; at < data.length; at++) {
      scanner.scan(state, data, at, 1, stepped);
      state = set.restoreState(state.toBytes());
    }
    scanner.finish(state, stepped);
    assertThat(stepped.sorted()).isEqualTo(whole(set, data).sorted());
    return stepped.matches.stream().map(match -> (int) match.end()).toList();
  }

  static List<Integer> ends(String regex, String text) {
    return ends(regex, "", bytes(text));
  }
}
