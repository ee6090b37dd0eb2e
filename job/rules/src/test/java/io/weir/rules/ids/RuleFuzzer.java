package io.weir.rules.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.engine.CompileOptions;
import io.weir.rules.LoadedRules;
import io.weir.rules.Rig;
import io.weir.rules.RuleSet;
import io.weir.rules.model.Payload;
import io.weir.rules.model.RuleFile;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Packets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Takes any bytes for a rule file. What loads must also compile, be stored, and inspect traffic.
 */
public final class RuleFuzzer {
  static final List<String> SEEDS =
      List.of(
          "ipvar A [10.0.0.0/8,!10.1.0.0-10.1.0.9,fd00::/8]\n"
              + "alert tcp $A [1:,!5] <> $EXTERNAL_NET $HTTP_PORTS (msg:\"a\\;b\"; \\\n"
              + " content:\"G|45|T\"; depth:3; content:!\"x\"; distance:-1; within:9; sid:1;)",
          "alert http any any -> any any (flow:established,to_server; http.uri; url_decode;"
              + " content:\"a=\"; base64_decode:bytes 9,offset 0,relative; base64_data;"
              + " pcre:\"/^h(e|a)+\\w$/iE\"; urilen:1<>99,raw; flowbits:set,a; sid:2; rev:1;)",
          "drop udp any any -> any 53 (byte_extract:1,5,n,multiplier 2,align 4;"
              + " byte_jump:1,n,relative,post_offset -1; byte_test:2,!&,0x10,n,bitmask 0xf0;"
              + " byte_math:bytes 1,offset 1,oper /,rvalue n,result m; isdataat:!m,relative; sid:3;)",
          "alert http ( http_header:field host; content:\"a\",nocase,offset 0; bufferlen:1<=>9;"
              + " file_data; regex:\"o.\",nocase; service:http,imap; gid:2; sid:4; )",
          "alert ip any any -> any any (flags:S+,12; ttl:>1; ip_proto:!udp; stream_size:both,<,9;"
              + " flowint:n,+,1; threshold:type both,track by_src,count 1,seconds 9; sid:5;)",
          "pass dns any any -> any any (dns.query; dotprefix; xor:\"00\"; pcrexform:\"(a.)\";"
              + " from_base64:offset 1; content:\"a\"; endswith; metadata:a b; classtype:sdf; sid:6;)");

  private static final List<Payload> TRAFFIC = Sensor.payloads(traffic());

  private RuleFuzzer() {}

  /** Has the many classes instrumented before the time limit for an input applies. */
  public static void fuzzerInitialize() {
    SEEDS.forEach(seed -> fuzzerTestOneInput(seed.getBytes(UTF_8)));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    LoadedRules loaded = Rig.load(new RuleFile("fuzz.rules", input));
    RuleSet rules = RuleSet.compile(loaded.rules(), CompileOptions.defaults());
    new Sensor().inspect(RuleSet.fromBytes(rules.toBytes()), TRAFFIC, false);
  }

  /** Writes the seeds into a folder. */
  public static void main(String[] arguments) throws IOException {
    for (int i = 0; i < SEEDS.size(); i++) {
      Files.writeString(Path.of(arguments[0], "seed-" + i), SEEDS.get(i), UTF_8);
    }
  }

  private static CaptureBuilder traffic() {
    return Sensor.tcp(
            talk ->
                talk.client("GET /?a=aGVsbG8= HTTP/1.1\r\nHost: a\r\n\r\n")
                    .server("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok"))
        .udp("10.0.0.5:5000", "192.0.2.53:53", Packets.dnsQuery("a.test"));
  }
}
