package io.weir.rules.model;

import org.jspecify.annotations.Nullable;

/**
 * One rule's match in one flow or record.
 *
 * @param id the same whenever the same payload raises this alert again, as after a restart
 * @param timeMicros the payload's time, in microseconds since 1970
 */
public record Alert(
    String id,
    long timeMicros,
    String flow,
    Direction direction,
    @Nullable Endpoints endpoints,
    Origin origin,
    Signature signature,
    Match match,
    long rulesVersion) {

  /** The alert that a payload raises, for a match in the given direction of its flow. */
  public static Alert of(
      Payload cause, Direction direction, Signature signature, Match match, long rulesVersion) {
    Endpoints endpoints = cause.endpoints();
    if (endpoints != null && direction != cause.direction()) {
      endpoints = endpoints.reversed();
    }
    return new Alert(
        idOf(cause, direction, signature, match),
        cause.timeMicros(),
        cause.flow(),
        direction,
        endpoints,
        cause.origin(),
        signature,
        match,
        rulesVersion);
  }

  /** Tells apart, from 1, alerts that one payload raises alike, as in pipelined requests. */
  public Alert occurrence(int number) {
    if (number == 1) {
      return this;
    }
    String other = NameUuid.of(id + '\0' + number);
    return new Alert(
        other, timeMicros, flow, direction, endpoints, origin, signature, match, rulesVersion);
  }

  private static String idOf(Payload cause, Direction direction, Signature signature, Match match) {
    Origin origin = cause.origin();
    StringBuilder key = new StringBuilder(128);
    key.append(signature.rule()).append('\0').append(cause.flow()).append('\0');
    key.append(direction.name()).append('\0').append(cause.timeMicros()).append('\0');
    key.append(match.buffer()).append('\0').append(match.end()).append('\0');
    // What was read from a file has one id, whether or not it went through Kafka.
    if (origin.input() != null) {
      key.append(origin.input()).append('\0').append(origin.line());
    } else {
      key.append(origin.topic()).append('\0').append(origin.partition());
      key.append('\0').append(origin.offset());
    }
    return NameUuid.of(key.toString());
  }
}
