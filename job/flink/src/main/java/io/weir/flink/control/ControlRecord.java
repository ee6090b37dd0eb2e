package io.weir.flink.control;

/** A record of the control topic. */
record ControlRecord(long offset, long timeMillis, byte[] value) {}
