package io.weir.traffic.packet;

/** How long a flow may be silent, in microseconds of packet time. These are Suricata's defaults. */
public final class Timeouts {
  public static final long OPENING_OR_CLOSED_TCP = 60_000_000;
  public static final long ESTABLISHED_TCP = 600_000_000;
  public static final long UNANSWERED = 30_000_000;
  public static final long ANSWERED = 300_000_000;

  private Timeouts() {}
}
