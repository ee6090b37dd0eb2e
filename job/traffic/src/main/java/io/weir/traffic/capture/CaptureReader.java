package io.weir.traffic.capture;

import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Reads a pcap or pcapng stream in bounded memory, and hands its packets to a sink. */
public final class CaptureReader {
  private static final int MOST_OPEN_FLOWS = 500_000;

  private final Frames frames;
  private final FlowIndex<?> flows;
  private final IpLayer ip;
  private final Map<Omission, Long> omissions = new EnumMap<>(Omission.class);
  private final Map<Integer, Long> unknownLinkTypes = new TreeMap<>();
  private long count;

  /** Reads the file's header, and throws if it is not that of a capture. */
  public CaptureReader(InputStream in, PacketSink<?> sink) throws IOException {
    Consumer<Omission> omit = omission -> omissions.merge(omission, 1L, Long::sum);
    frames = Frames.open(in);
    flows = new FlowIndex<>(sink, MOST_OPEN_FLOWS, omit);
    ip = new IpLayer(flows, omit);
  }

  /**
   * Reads one frame, which gives the sink any number of packets and of ends of idle flows.
   *
   * @return false at the end of the capture
   * @throws CutOffException if it ends within a record
   */
  public boolean advance() throws IOException {
    if (!frames.next()) {
      return false;
    }
    count++;
    flows.setTime(frames.timeMicros);
    if (!ip.frame(frames.linkType, frames.in.data, frames.offset, frames.offset + frames.length)) {
      unknownLinkTypes.merge(frames.linkType, 1L, Long::sum);
    }
    return true;
  }

  /** After the last frame: ends one more open flow, or gives false when none is left. */
  public boolean endOneFlow() {
    return flows.endOne();
  }

  /** Whether {@link #advance} can do without waiting for input. */
  public boolean hasBuffered() {
    return frames.hasBuffered();
  }

  /** The number of the last frame, from 1. */
  public long frameNumber() {
    return count;
  }

  public long timeMicros() {
    return frames.timeMicros;
  }

  /** After the last frame: how often something was not inspected, by the reason's name. */
  public Map<String, Long> omissions() {
    ip.abandonFragments();
    Map<String, Long> named = new LinkedHashMap<>();
    omissions.forEach((why, times) -> named.put(why.name().toLowerCase(Locale.ROOT), times));
    return named;
  }

  /** How many frames there were of each link type that Weir cannot decode, by its name. */
  public Map<String, Long> unknownLinkTypes() {
    Map<String, Long> named = new LinkedHashMap<>();
    unknownLinkTypes.forEach((type, times) -> named.put(LinkTypes.describe(type), times));
    return named;
  }
}
