package io.weir.traffic.capture;

import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.bytes.Bytes.u32;

import io.weir.traffic.packet.CommunityId;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import io.weir.traffic.packet.Timeouts;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The open flows of a capture: names each once, and ends it when capture time has passed it by. It
 * waits at least as long as a session does, so that it frees memory without changing an alert.
 */
final class FlowIndex<T> {
  private static final long SECOND = 1_000_000;
  private static final int BOTH_FINISHED = 3;

  private final PacketSink<T> sink;
  private final int mostOpen;
  private final Consumer<Omission> omit;
  private final CommunityId communityId = new CommunityId();
  private final FlowKey probe = new FlowKey();
  private final Map<FlowKey, OpenFlow<T>> open = new HashMap<>();

  /** Flows that are unanswered or closed, and all others; each in the order of its deadlines. */
  private final OpenFlow.Queue<T> passing = new OpenFlow.Queue<>();

  private final OpenFlow.Queue<T> lasting = new OpenFlow.Queue<>();

  private long timeMicros;

  /** The latest time so far, rounded up to a second, so that few packets touch the queues. */
  private long clock;

  FlowIndex(PacketSink<T> sink, int mostOpen, Consumer<Omission> omit) {
    this.sink = sink;
    this.mostOpen = mostOpen;
    this.omit = omit;
  }

  long clock() {
    return clock;
  }

  void setTime(long micros) {
    timeMicros = micros;
    if (micros >= clock) {
      clock = (micros / SECOND + 1) * SECOND;
      endIdle(passing);
      endIdle(lasting);
    }
  }

  private void endIdle(OpenFlow.Queue<T> queue) {
    for (OpenFlow<T> flow; (flow = queue.first()) != null && flow.deadline < clock; ) {
      end(flow);
    }
  }

  void packet(
      int protocol,
      byte[] data,
      int ip,
      int transport,
      int payload,
      int end,
      boolean isTunnel,
      boolean isReassembled) {
    boolean isForward = probe.read(protocol, data, ip, transport, payload);
    OpenFlow<T> flow = open.get(probe);
    if (flow == null) {
      flow = begin(isForward);
    }
    boolean isBack = isForward != flow.beganForward;
    if (isBack && flow.routeBack == null) {
      flow.routeBack = flow.route.reversed();
      flow.labelBack = sink.reversed(flow.label);
    }
    Route route = isBack ? Objects.requireNonNull(flow.routeBack) : flow.route;
    boolean isTcp = route.isTcp();
    PacketHeader header =
        new PacketHeader(
            route,
            isTcp ? u32(data, transport + 4) : 0,
            isTcp ? u32(data, transport + 8) : 0,
            isTcp ? u16(data, transport + 12) & 0xfff : 0,
            data,
            ip,
            transport - ip,
            payload - ip,
            isTunnel,
            isReassembled);
    touch(flow, isTcp ? staysOpen(header, flow, isBack ? 2 : 1) : flow.routeBack != null);
    T label = isBack ? Objects.requireNonNull(flow.labelBack) : flow.label;
    sink.packet(label, header, data, payload, end - payload);
  }

  private static boolean staysOpen(PacketHeader header, OpenFlow<?> flow, int side) {
    if (header.has(PacketHeader.RST)) {
      return flow.isLasting;
    } else if (header.has(PacketHeader.SYN)) {
      flow.finished &= ~side;
      return flow.isLasting;
    }
    flow.finished |= header.has(PacketHeader.FIN) ? side : 0;
    return flow.finished != BOTH_FINISHED;
  }

  private void touch(OpenFlow<T> flow, boolean isLasting) {
    flow.lastMicros = timeMicros;
    long deadline = clock + (isLasting ? Timeouts.ESTABLISHED_TCP : Timeouts.OPENING_OR_CLOSED_TCP);
    if (deadline != flow.deadline || isLasting != flow.isLasting) {
      queueOf(flow).remove(flow);
      flow.deadline = deadline;
      flow.isLasting = isLasting;
      queueOf(flow).add(flow);
    }
  }

  private OpenFlow.Queue<T> queueOf(OpenFlow<T> flow) {
    return flow.isLasting ? lasting : passing;
  }

  private OpenFlow<T> begin(boolean isForward) {
    if (open.size() >= mostOpen) {
      omit.accept(Omission.OPEN_FLOW_LIMIT);
      endOne();
    }
    Route route = isForward ? probe.route() : probe.route().reversed();
    T label = sink.label(communityId.of(probe.ordered()), route);
    OpenFlow<T> flow = new OpenFlow<>(probe.copy(), isForward, route, label);
    open.put(flow.key, flow);
    passing.add(flow);
    return flow;
  }

  /** Ends the flow that is least likely to go on; false if none is open. */
  boolean endOne() {
    OpenFlow<T> flow = passing.first() != null ? passing.first() : lasting.first();
    if (flow != null) {
      end(flow);
    }
    return flow != null;
  }

  private void end(OpenFlow<T> flow) {
    queueOf(flow).remove(flow);
    open.remove(flow.key);
    sink.end(flow.label, flow.lastMicros);
  }
}
