package io.weir.rules.input;

import static java.util.stream.Collectors.joining;

import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.capture.CaptureReader;
import io.weir.traffic.capture.CutOffException;
import io.weir.traffic.capture.PacketSink;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A capture's IP packets, and the markers that end its flows. A frame's number is its line. */
final class CaptureDecoder implements Decoder, PacketSink<CaptureDecoder.Label> {

  /** What the payloads of one direction of a flow share. */
  record Label(String flow, Endpoints endpoints) {}

  private final Source source;
  private final CaptureReader reader;
  private final ArrayDeque<Payload> decoded = new ArrayDeque<>();

  CaptureDecoder(InputStream in, Source source) throws IOException {
    this.source = source;
    this.reader = new CaptureReader(in, this);
  }

  @Override
  public @Nullable Payload next() throws IOException {
    try {
      while (decoded.isEmpty()) {
        if (!reader.advance()) {
          sumUp();
          return null;
        }
      }
      return decoded.poll();
    } catch (CutOffException e) {
      source.warn("the capture is cut off after packet " + reader.frameNumber());
      sumUp();
      return null;
    } catch (IOException e) {
      sumUp();
      throw new IOException("after packet " + reader.frameNumber() + ", " + Inputs.describe(e), e);
    }
  }

  private void sumUp() {
    Map<String, Long> omissions = reader.omissions();
    if (!omissions.isEmpty()) {
      source.warn(
          omissions.entrySet().stream()
              .map(entry -> entry.getKey() + " " + entry.getValue())
              .collect(joining(", ", "packets not scanned in full: ", "")));
    }
    reader
        .unknownLinkTypes()
        .forEach(
            (type, count) ->
                source.report(
                    0,
                    "unknown link type %s: %d %s not scanned"
                        .formatted(type, count, count == 1 ? "packet" : "packets")));
  }

  @Override
  public boolean hasBuffered() {
    return !decoded.isEmpty() || reader.hasBuffered();
  }

  @Override
  public @Nullable Payload nextEnd() {
    return reader.endOneFlow() ? decoded.poll() : null;
  }

  @Override
  public Label label(String communityId, Route route) {
    return new Label(communityId, Endpoints.of(route));
  }

  @Override
  public Label reversed(Label label) {
    return new Label(label.flow, label.endpoints.reversed());
  }

  @Override
  public void packet(Label label, PacketHeader header, byte[] data, int offset, int length) {
    decoded.add(
        new Payload(
            Payload.Kind.PACKET,
            label.flow,
            Direction.TO_SERVER,
            reader.timeMicros(),
            data,
            offset,
            length,
            false,
            label.endpoints,
            header,
            Origin.of(source.name(), reader.frameNumber())));
  }

  @Override
  public void end(Label label, long timeMicros) {
    decoded.add(
        new Payload(
            Payload.Kind.STREAM,
            label.flow,
            Direction.TO_SERVER,
            timeMicros,
            Bytes.NONE,
            0,
            0,
            true,
            label.endpoints,
            null,
            Origin.of(source.name(), 0)));
  }
}
