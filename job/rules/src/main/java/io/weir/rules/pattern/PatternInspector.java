package io.weir.rules.pattern;

import io.weir.rules.family.FamilyInspector;
import io.weir.rules.family.FamilyState;
import io.weir.rules.family.Findings;
import io.weir.rules.family.Lineup;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Payload;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scans payloads with each segment's automata. A payload without a match allocates nothing. */
final class PatternInspector implements FamilyInspector {
  private final Lanes lanes;
  private final Findings findings;
  private final Reporter reporter;
  private final PacketCutter packets;

  /** By lane and by index in the batch; made on first use. */
  private final @Nullable Hits[][] hits;

  /** By index in the batch. */
  private final List<List<Hits>> toReport = new ArrayList<>();

  PatternInspector(Lineup lineup, Findings findings) {
    this.lanes = new Lanes(lineup, findings);
    this.findings = findings;
    this.reporter = new Reporter(findings, lanes.hasSecrets);
    this.packets = new PacketCutter(findings);
    hits = new Hits[lanes.all.length][BATCH_SIZE];
    for (int i = 0; i < BATCH_SIZE; i++) {
      toReport.add(new ArrayList<>());
    }
  }

  @Override
  public void scanAhead(int index, @Nullable FamilyState state, Payload payload) {
    if (payload.length() == 0 || payload.kind() == Payload.Kind.PACKET) {
      return;
    }
    if (state == null) {
      for (Lane lane : lanes.current) {
        lane.queueWhole(payload, hits(lane, index, 0));
      }
      return;
    }
    StreamState stream = ((PatternFlow) state).open(payload.direction());
    lanes.admit(stream);
    long start = stream.position() + stream.ahead;
    for (Cursor each : stream.cursors) {
      Cursor.Live cursor = (Cursor.Live) each;
      Lane lane = lanes.all[cursor.lane()];
      Hits listener = hits(lane, index, start);
      if (stream.onRetired) {
        lane.scanner()
            .scan(cursor.state(), payload.data(), payload.offset(), payload.length(), listener);
      } else {
        lane.queue(cursor.state(), payload, listener);
      }
    }
    if (stream.onRetired && stream.ahead == 0) {
      lanes.leaveRetired(stream, payload);
    }
    stream.ahead += payload.length();
  }

  @Override
  public void endScan() {
    for (Lane lane : lanes.current) {
      lane.scanQueued();
    }
  }

  @Override
  public void inspect(int index, @Nullable FamilyState state, Payload payload) {
    if (state == null) {
      if (!toReport.get(index).isEmpty()) {
        reporter.report(new StreamState(), drain(index), payload, payload.direction(), true);
      }
      return;
    }
    PatternFlow flow = (PatternFlow) state;
    boolean isPacket = payload.kind() == Payload.Kind.PACKET;
    if (!isPacket && (flow.session == null || payload.length() > 0)) {
      follow(index, flow, payload);
    }
    if (flow.session != null || (isPacket && lanes.all.length > 0)) {
      findings.onBehalfOf(payload);
      packets.cut(flow, payload, part -> scanAtOnce(index, flow, part));
      findings.onBehalfOf(null);
    }
    if (payload.endOfFlow()) {
      Direction direction = payload.direction();
      Direction back = direction == Direction.TO_SERVER ? Direction.TO_CLIENT : Direction.TO_SERVER;
      StreamState other = flow.existing(back);
      if (other != null) {
        settle(index, other, payload, back);
      }
    }
  }

  private void scanAtOnce(int index, PatternFlow flow, Payload part) {
    if (part.kind() == Payload.Kind.RECORD) {
      scanAhead(index, null, part);
      endScan();
      inspect(index, null, part);
    } else {
      scanAhead(index, flow, part);
      endScan();
      follow(index, flow, part);
    }
  }

  private void follow(int index, PatternFlow flow, Payload payload) {
    StreamState stream = flow.existing(payload.direction());
    if (stream != null) {
      settle(index, stream, payload, payload.direction());
      stream.advance(payload.data(), payload.offset(), payload.length(), lanes.tailBytes);
      stream.ahead -= payload.length();
    }
  }

  private void settle(int index, StreamState stream, Payload payload, Direction direction) {
    if (payload.endOfFlow()) {
      lanes.admit(stream);
      for (Cursor each : stream.cursors) {
        Cursor.Live cursor = (Cursor.Live) each;
        Lane lane = lanes.all[cursor.lane()];
        lane.scanner().finish(cursor.state(), hits(lane, index, stream.position()));
      }
    }
    if (!toReport.get(index).isEmpty() || !stream.waiting.isEmpty() || !stream.alerted.isEmpty()) {
      reporter.report(stream, drain(index), payload, direction, payload.endOfFlow());
    }
  }

  private List<Candidate> drain(int index) {
    List<Candidate> candidates = new ArrayList<>();
    for (Hits found : toReport.get(index)) {
      found.drainTo(candidates);
    }
    toReport.get(index).clear();
    return candidates;
  }

  private Hits hits(Lane lane, int index, long start) {
    Hits found = hits[lane.index][index];
    if (found == null) {
      found = new Hits(lane, findings, toReport.get(index));
      hits[lane.index][index] = found;
    }
    return found.forPayloadAt(start);
  }
}
