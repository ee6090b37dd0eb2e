package io.weir.traffic.capture;

import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.bytes.Bytes.u32;

import io.weir.traffic.packet.CommunityId;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import io.weir.traffic.packet.Timeouts;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The open flows of a capture: names each once, and ends it when capture time has passed it by. It
 * waits at least as long as a session does, so that it frees memory without changing an alert.
 */
final class FlowIndex<T> {
  private static final long SECOND = 1_000_000;

  private static final class Flow<T> {
    final FlowKey key;
    final String name;
    @Nullable Side<T> forward;
    @Nullable Side<T> backward;
    long lastMicros;
    boolean isLasting;

    /** On the index's clock. It moves in whole seconds, so few packets touch the queues. */
    long deadline;

    Flow(FlowKey key, String name) {
      this.key = key;
      this.name = name;
    }
  }

  private static final class Side<T> {
    final Route route;
    final T label;
    boolean hasFinished;

    Side(Route route, T label) {
      this.route = route;
      this.label = label;
    }
  }

  private final PacketSink<T> sink;
  private final int mostOpen;
  private final Consumer<Omission> omit;
  private final CommunityId communityId = new CommunityId();
  private final FlowKey probe = new FlowKey();
  private final Map<FlowKey, Flow<T>> open = new HashMap<>();

  /** Flows that are unanswered or closed, and all others; each in the order of its deadlines. */
  private final Set<Flow<T>> passing = new LinkedHashSet<>();

  private final Set<Flow<T>> lasting = new LinkedHashSet<>();

  private long timeMicros;

  /** The latest time so far, rounded up to a second. */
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

  private void endIdle(Set<Flow<T>> queue) {
    while (!queue.isEmpty() && queue.iterator().next().deadline < clock) {
      end(queue);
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
    Flow<T> flow = open.get(probe);
    if (flow == null) {
      flow = begin();
    }
    Side<T> side = isForward ? flow.forward : flow.backward;
    if (side == null) {
      side = beginSide(flow, isForward);
    }
    Side<T> peer = isForward ? flow.backward : flow.forward;
    boolean isTcp = side.route.isTcp();
    PacketHeader header =
        new PacketHeader(
            side.route,
            isTcp ? u32(data, transport + 4) : 0,
            isTcp ? u32(data, transport + 8) : 0,
            isTcp ? u16(data, transport + 12) & 0xfff : 0,
            data,
            ip,
            transport - ip,
            payload - ip,
            isTunnel,
            isReassembled);
    touch(flow, isTcp ? staysOpen(header, flow, side, peer) : peer != null);
    sink.packet(side.label, header, data, payload, end - payload);
  }

  private static boolean staysOpen(
      PacketHeader header, Flow<?> flow, Side<?> side, @Nullable Side<?> peer) {
    if (header.has(PacketHeader.SYN)) {
      side.hasFinished = false;
      return flow.isLasting;
    }
    side.hasFinished |= header.has(PacketHeader.FIN);
    return !header.has(PacketHeader.RST) && !(side.hasFinished && peer != null && peer.hasFinished);
  }

  private void touch(Flow<T> flow, boolean isLasting) {
    flow.lastMicros = timeMicros;
    long deadline = clock + (isLasting ? Timeouts.ESTABLISHED_TCP : Timeouts.OPENING_OR_CLOSED_TCP);
    if (deadline != flow.deadline || isLasting != flow.isLasting) {
      (flow.isLasting ? lasting : passing).remove(flow);
      (isLasting ? lasting : passing).add(flow);
      flow.deadline = deadline;
      flow.isLasting = isLasting;
    }
  }

  private Flow<T> begin() {
    if (open.size() >= mostOpen) {
      omit.accept(Omission.OPEN_FLOW_LIMIT);
      endOne();
    }
    Flow<T> flow = new Flow<>(probe.copy(), communityId.of(probe.ordered()));
    open.put(flow.key, flow);
    return flow;
  }

  private Side<T> beginSide(Flow<T> flow, boolean isForward) {
    Side<T> peer = isForward ? flow.backward : flow.forward;
    Route route;
    if (peer != null) {
      route = peer.route.reversed();
    } else {
      route = isForward ? flow.key.route() : flow.key.route().reversed();
    }
    Side<T> side = new Side<>(route, sink.label(flow.name, route));
    if (isForward) {
      flow.forward = side;
    } else {
      flow.backward = side;
    }
    return side;
  }

  /** Ends the flow that is least likely to go on; false if none is open. */
  boolean endOne() {
    if (open.isEmpty()) {
      return false;
    }
    end(passing.isEmpty() ? lasting : passing);
    return true;
  }

  private void end(Set<Flow<T>> queue) {
    Iterator<Flow<T>> oldest = queue.iterator();
    Flow<T> flow = oldest.next();
    oldest.remove();
    open.remove(flow.key);
    Side<T> side = flow.forward != null ? flow.forward : Objects.requireNonNull(flow.backward);
    sink.end(side.label, flow.lastMicros);
  }
}
