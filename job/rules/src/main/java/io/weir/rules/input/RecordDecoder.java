package io.weir.rules.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON lines that each hold the next bytes of a flow. A bad line is reported and left out. */
final class RecordDecoder implements Decoder {
  private final LineSplitter lines;
  private final Source source;

  /** What the marker that ends a flow takes from its last record. */
  private record Last(long timeMicros, Direction direction, @Nullable Endpoints endpoints) {}

  /** The open flows, in the order in which the flows began. */
  private final Map<String, Last> open = new LinkedHashMap<>();

  private boolean begun;

  RecordDecoder(InputStream in, Source source) throws IOException {
    this.lines = new LineSplitter(in, source);
    this.source = source;
  }

  @Override
  public @Nullable Payload next() throws IOException {
    while (lines.advance()) {
      byte first = lines.buffer()[lines.start()];
      if (first == '#'
          || (first == '/' && lines.length() > 1 && lines.buffer()[lines.start() + 1] == '/')) {
        continue;
      } else if (!begun && (first == '[' || (first == '{' && lines.length() == 1))) {
        throw new IOException(
            "records are one JSON object a line; jq -c '.[]' makes that of an array, jq -c . of objects");
      }
      begun = true;
      try {
        Payload payload = parseLine();
        if (payload == null) {
          continue;
        } else if (payload.endOfFlow()) {
          open.remove(payload.flow());
        } else {
          open.put(
              payload.flow(),
              new Last(payload.timeMicros(), payload.direction(), payload.endpoints()));
        }
        return payload;
      } catch (IOException e) {
        source.report(lines.number(), "not scanned: " + e.getMessage());
      }
    }
    return null;
  }

  /** A stray byte that is not UTF-8 is reported, but does not cost the flow the whole record. */
  private @Nullable Payload parseLine() throws IOException {
    Origin origin = Origin.of(source.name(), lines.number());
    try {
      return JsonRecord.parse(lines.buffer(), lines.start(), lines.length(), source.time(), origin);
    } catch (IOException e) {
      byte[] mended =
          new String(lines.buffer(), lines.start(), lines.length(), UTF_8).getBytes(UTF_8);
      Payload payload = JsonRecord.parse(mended, 0, mended.length, source.time(), origin);
      source.report(
          lines.number(),
          "scanned with U+FFFD for bytes that are not UTF-8; such data goes in data_base64");
      return payload;
    }
  }

  @Override
  public boolean hasBuffered() {
    return lines.hasBuffered();
  }

  @Override
  public @Nullable Payload nextEnd() {
    Iterator<Map.Entry<String, Last>> flows = open.entrySet().iterator();
    if (!flows.hasNext()) {
      return null;
    }
    Map.Entry<String, Last> flow = flows.next();
    Last last = flow.getValue();
    Payload end =
        new Payload(
            Payload.Kind.STREAM,
            flow.getKey(),
            last.direction,
            last.timeMicros,
            new byte[0],
            0,
            0,
            true,
            last.endpoints,
            null,
            Origin.of(source.name(), 0));
    flows.remove();
    return end;
  }
}
