package io.weir.tests.cluster;

import static io.weir.traffic.packet.PacketHeader.ACK;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Conversation;
import io.weir.traffic.craft.Packets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rules, and inputs whose alerts depend on every kind of state that the job keeps. The flows are
 * staggered, so wherever an input is cut, some flow stands at each of its steps.
 */
public final class Workload {
  private static final String PATTERNS =
      """
      literal:/\\/etc\\/passwd/
      counted:/begin.{8,200}finish/s
      regex:/user=\\w+;role=admin/
      repeated:/<([a-z]{4})>[^<]{0,40}<\\/\\1>/
      at-end:/goodbye$/
      """;

  private static final String SIGNATURES =
      """
      alert http any any -> any any (msg:"upload begun"; flow:established,to_server; http.uri; content:"/upload.php"; flowbits:set,upload; sid:1;)
      alert http any any -> any any (msg:"script uploaded"; flow:established,to_server; http.request_body; content:"<?php"; sid:2;)
      alert http any any -> any any (msg:"upload taken"; flow:established,to_client; flowbits:isset,upload; http.stat_code; content:"201"; sid:3;)
      alert tcp any any -> any 80 (msg:"tool in stream"; flow:established; content:"Agent: weirtool"; sid:4;)
      alert dns any any -> any any (msg:"every third lookup"; dns.query; content:"bad.example"; threshold:type threshold, track by_dst, count 3, seconds 600; sid:5;)
      """;

  /** Every rule above; each has alerts in the inputs. */
  public static final List<String> RULES =
      List.of("literal", "counted", "regex", "repeated", "at-end", "1", "2", "3", "4", "5");

  private Workload() {}

  /** Writes the rules into a folder, and gives that. */
  public static Path rules(Path folder) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("patterns.txt"), PATTERNS);
    Files.writeString(folder.resolve("signatures.rules"), SIGNATURES);
    return folder;
  }

  /** Writes records, a capture and a log, each of this many flows or lines. */
  public static List<Path> inputs(Path folder, String name, int flows) throws IOException {
    Path records = folder.resolve(name + ".jsonl");
    Files.write(records, staggered(flows, flow -> stream(name + '-' + flow)));
    CaptureBuilder capture = new CaptureBuilder();
    staggered(flows, client -> conversation(capture, client)).forEach(Runnable::run);
    Path pcap = Files.write(folder.resolve(name + ".pcap"), capture.toBytes());
    Path log = folder.resolve(name + ".log");
    Files.write(
        log, IntStream.range(0, flows).mapToObj(n -> "user=u" + n + ";role=admin").toList());
    return List.of(records, pcap, log);
  }

  private static List<String> stream(String flow) {
    return Stream.of(
            "begin GET /etc/pa",
            "sswd user=al",
            "ice;role=adm",
            "in <note>some",
            " text</no",
            "te> fin",
            "ish good",
            "bye")
        .map(piece -> "{\"flow\":\"%s\",\"data\":\"%s\"}".formatted(flow, piece))
        .toList();
  }

  /** A lookup, then an upload whose second segment overtakes its first. */
  private static List<Runnable> conversation(CaptureBuilder capture, int client) {
    String first = "POST /upload.php HTTP/1.1\r\nHost: files.example\r\nUser-Agent: weir";
    String second = "tool\r\nContent-Length: 10\r\n\r\n<?p";
    Conversation tcp = capture.tcp(address(client), "192.0.2.7:80");
    return List.of(
        () -> capture.udp(address(client), "192.0.2.53:53", Packets.dnsQuery("bad.example")),
        tcp::open,
        () -> tcp.segment(true, first.length(), ACK, second.getBytes(US_ASCII)),
        () -> tcp.segment(true, 0, ACK, first.getBytes(US_ASCII)),
        () -> tcp.client("hp 1;?>"),
        () -> tcp.server("HTTP/1.1 20"),
        () -> tcp.server("1 Created\r\nContent-Length: 0\r\n\r\n"),
        tcp::close);
  }

  /** The address and port of a numbered client. */
  public static String address(int client) {
    return "10." + (client >> 16) + '.' + (client >> 8 & 255) + '.' + (client & 255) + ":40000";
  }

  /** Flows start evenly, and each lasts for nearly as long as it takes them all to start. */
  private static <T> List<T> staggered(int flows, IntFunction<List<T>> stepsOf) {
    record Step<T>(double time, T value) {}
    List<Step<T>> all = new ArrayList<>();
    for (int flow = 0; flow < flows; flow++) {
      List<T> steps = stepsOf.apply(flow);
      for (int step = 0; step < steps.size(); step++) {
        all.add(new Step<>((double) flow / flows + 0.8 * step / steps.size(), steps.get(step)));
      }
    }
    return all.stream().sorted(Comparator.comparingDouble(Step::time)).map(Step::value).toList();
  }
}
