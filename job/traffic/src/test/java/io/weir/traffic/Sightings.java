package io.weir.traffic;

import static io.weir.traffic.bytes.Bytes.ascii;

import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Field;
import io.weir.traffic.app.Progress;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.capture.CaptureReader;
import io.weir.traffic.capture.PacketSink;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Conversation;
import io.weir.traffic.flow.Dissector;
import io.weir.traffic.flow.Session;
import io.weir.traffic.flow.StreamPiece;
import io.weir.traffic.flow.TrafficLimits;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;

/** All that reading a capture and dissecting its flows gives, as text. */
public final class Sightings implements PacketSink<String> {
  /** Each packet as {@code source:port>destination:port payload}. */
  public final List<String> packets = new ArrayList<>();

  public final List<PacketHeader> headers = new ArrayList<>();
  public final List<String> flows = new ArrayList<>();
  public final List<Long> times = new ArrayList<>();

  /** For each packet: > to the server or < to the client, and then E if it is established. */
  public final List<String> states = new ArrayList<>();

  /** Each value as {@code FIELD=value}, in the order in which they became ready. */
  public final List<String> fields = new ArrayList<>();

  /** The direction and position of the end of each message. */
  public final List<String> messageEnds = new ArrayList<>();

  public final List<String> limits = new ArrayList<>();

  /** Of each session that has ended. */
  public final List<AppProtocol> protocols = new ArrayList<>();

  /** The streams, with the position after each gap in brackets. */
  public final StringBuilder toServer = new StringBuilder();

  public final StringBuilder toClient = new StringBuilder();

  /** The payloads that reassembly did not take. */
  public final List<String> outOfStream = new ArrayList<>();

  public int largestState;
  public int mostOpenFlows;
  public IOException failure;
  public CaptureReader reader;

  private final Map<String, Session> open = new HashMap<>();
  private final Dissector dissector;
  private final int storeEvery;
  private final UnaryOperator<byte[]> storage;

  /** Every so many packets, the session is stored and restored; never with 0. */
  public Sightings(byte[] capture, TrafficLimits bounds, int storeEvery) {
    this(capture, bounds, storeEvery, stored -> stored);
  }

  /** The storage gives the bytes to restore for those that were stored. */
  public Sightings(
      byte[] capture, TrafficLimits bounds, int storeEvery, UnaryOperator<byte[]> storage) {
    this.storage = storage;
    this.dissector = new Dissector(bounds, limits::add);
    this.storeEvery = storeEvery;
    try {
      reader = new CaptureReader(new ByteArrayInputStream(capture), this);
      while (reader.advance()) {
        mostOpenFlows = Math.max(mostOpenFlows, open.size());
      }
    } catch (IOException e) {
      failure = e;
    }
    while (!open.isEmpty()) {
      if (!reader.endOneFlow()) {
        throw new AssertionError("the reader left flows open: " + open.keySet());
      }
    }
  }

  public static Sightings of(CaptureBuilder capture) {
    return of(capture.toBytes());
  }

  public static Sightings of(byte[] capture) {
    return new Sightings(capture, TrafficLimits.DEFAULTS, 1);
  }

  /** Of a connection in which the client and the server take turns, the client first. */
  public static Sightings ofTurns(Object... turns) {
    return of(turns(null, turns));
  }

  /** Each turn is a text or bytes; with a source of randomness, its segments are scrambled. */
  public static CaptureBuilder turns(Random random, Object... turns) {
    CaptureBuilder capture = new CaptureBuilder();
    Conversation tcp = capture.tcp("10.0.0.5:49152", "192.0.2.7:8123");
    if (random != null) {
      tcp.scrambled(random)
          .initialSequences((1L << 32) - random.nextInt(200), (1L << 31) - random.nextInt(200));
    }
    tcp.open();
    for (int i = 0; i < turns.length; i++) {
      tcp.send(i % 2 == 0, turns[i] instanceof byte[] bytes ? bytes : ascii((String) turns[i]));
    }
    tcp.close();
    return capture;
  }

  public List<String> values(Field field) {
    String prefix = field + "=";
    return fields.stream()
        .filter(it -> it.startsWith(prefix))
        .map(it -> it.substring(prefix.length()))
        .toList();
  }

  /** What must not depend on how segments are cut, ordered or repeated. */
  public List<Object> outcome() {
    List<String> sorted = fields.stream().sorted().toList();
    return List.of(
        sorted,
        messageEnds.stream().sorted().toList(),
        limits.stream().sorted().toList(),
        protocols,
        toServer.toString(),
        toClient.toString());
  }

  @Override
  public String label(String communityId, Route route) {
    return communityId;
  }

  @Override
  public String reversed(String label) {
    return label;
  }

  @Override
  public void packet(String flow, PacketHeader header, byte[] data, int offset, int length) {
    Route route = header.route();
    String payload = new Slice(data, offset, length).toString();
    packets.add(
        route.source()
            + ":"
            + route.sourcePort()
            + ">"
            + route.destination()
            + ":"
            + route.destinationPort()
            + " "
            + payload);
    headers.add(header);
    flows.add(flow);
    times.add(reader.timeMicros());
    if (open.containsKey(flow) && open.get(flow).isOverAt(header, reader.timeMicros())) {
      end(flow, 0);
    }
    Session session = open.computeIfAbsent(flow, name -> new Session());
    dissector.accept(session, header, reader.timeMicros(), data, offset, length);
    states.add((dissector.toServer() ? ">" : "<") + (session.isEstablished() ? "E" : ""));
    if (length > 0 && !dissector.isInStream()) {
      outOfStream.add(payload);
    }
    collect();
    if (storeEvery > 0 && packets.size() % storeEvery == 0) {
      byte[] stored = session.toBytes();
      largestState = Math.max(largestState, stored.length);
      open.put(flow, Session.fromBytes(storage.apply(stored)));
    }
  }

  @Override
  public void end(String flow, long timeMicros) {
    Session session = open.remove(flow);
    dissector.end(session);
    collect();
    protocols.add(session.protocol());
  }

  private void collect() {
    for (StreamPiece piece : dissector.pieces()) {
      (piece.toServer() ? toServer : toClient)
          .append(piece.afterGap() ? "[" + piece.position() + "]" : "")
          .append(new Slice(piece.data(), piece.offset(), piece.length()));
    }
    for (Progress progress : dissector.progress()) {
      for (Field field : Field.values()) {
        if ((progress.fresh() & field.bit()) != 0) {
          progress
              .transaction()
              .values(field, progress.toServer())
              .forEach(it -> fields.add(field + "=" + it));
        }
      }
      if (progress.isLast()) {
        messageEnds.add((progress.toServer() ? ">" : "<") + progress.position());
      }
    }
  }
}
