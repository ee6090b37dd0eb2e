package io.weir.rules.ids;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.traffic.craft.CaptureBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayloadKeywordsTest {

  /** Options, a payload that they match, and one that they do not. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '\'',
      textBlock =
          """
          content:"abc";                                          ¦ xabcx     ¦ xaBcx
          content:"aBc"; nocase;                                  ¦ xAbCx     ¦ xAb#x
          content:"a|3b 7C|\\;\\"\\\\";                           ¦ a;|;"\\   ¦ a;|;"
          content:!"abc";                                         ¦ abd       ¦ xabc
          content:"cd"; offset:2; depth:3;                        ¦ abxcd     ¦ abxxcd
          content:"cd"; offset:2;                                 ¦ abcd      ¦ acdx
          content:"ab"; startswith;                               ¦ abx       ¦ xab
          content:"ab"; endswith;                                 ¦ abxab     ¦ abx
          content:!"ab"; endswith;                                ¦ abx       ¦ abxab
          content:!"ab"; isdataat:!1,relative;                    ¦ abx       ¦ xab
          content:"a"; content:"b"; distance:2; within:1;         ¦ axaxxb    ¦ axbxb
          content:"c"; content:"a"; distance:-3; within:1;        ¦ abc       ¦ abbc
          content:"a"; content:!"b"; within:1;                    ¦ abac      ¦ abab
          content:"a"; content:!"x"; content:"b"; within:1;       ¦ ab        ¦ ayb
          content:"a"; content:"b"; distance:0; content:"c"; within:1; ¦ abxbc ¦ bcab
          content:"b",offset 1,depth 1,nocase; content:"c",within 1;   ¦ aBc   ¦ Bcx
          pcre:"/^a\\d+$/";                                       ¦ a12       ¦ a12b
          pcre:"/A.b/is";                                         ¦ a-b         ¦ ab
          content:"k="; pcre:"/^\\d\\;/R";                        ¦ k=x k=1;  ¦ k=x 1;
          pcre:"/a\\d/"; content:"z"; within:1;                   ¦ a1 a2z    ¦ a1 z
          content:"a"; pcre:!"/^b/R";                             ¦ abac      ¦ abab
          pcre:"/b/A";                                            ¦ ba        ¦ ab
          pcre:"/a[$]$/E";                                        ¦ a$        ¦ 'a$x'
          pcre:"/a.+b/G"; content:"c"; within:1;                  ¦ axbcb     ¦ axbxbc
          pcre:"/id=(\\d)/, flow:id";                             ¦ id=1      ¦ id=x
          regex:"a.c",nocase;                                     ¦ AbC       ¦ ac
          isdataat:3;                                             ¦ abcd      ¦ abc
          content:"a"; isdataat:2,relative;                       ¦ abc       ¦ ab
          content:"a"; isdataat:!2,relative;                      ¦ abcab     ¦ abc
          content:"a",nocase; isdataat:2,relative;                ¦ abcd      ¦ abc
          dsize:2<>4;                                             ¦ abc       ¦ abcd
          dsize:!3;                                               ¦ ab        ¦ abc
          bufferlen:2<=>4;                                        ¦ abcd      ¦ abcde
          byte_test:2,=,0x6162,1;                                 ¦ xab       ¦ xa
          byte_test:2,=,0x6162,0,little;                          ¦ ba        ¦ ab
          byte_test:1,!&,0x20,0;                                  ¦ A         ¦ a
          byte_test:1,=,3,0,bitmask 0x60;                         ¦ a         ¦ A
          byte_test:8,>,0x7fffffffffffffff,0;                     ¦ ÿaaaaaaa  ¦ aaaaaaaa
          content:"n="; byte_test:3,>=,100,0,relative,string,dec; ¦ n=099 n=100 ¦ n=99x
          byte_test:0,>,999,1,string,dec;                         ¦ n1000x    ¦ n999x
          byte_test:4,=,255,0,string;                             ¦ 0xff      ¦ 0255
          byte_jump:1,0,string,dec; content:"z"; within:1;        ¦ 2xxz      ¦ 2xz
          byte_jump:1,0,string,dec,align,post_offset -1; content:"z"; within:1;      ¦ 1xxxz ¦ 1xxz
          byte_jump:1,0,string,dec,multiplier 2,from_beginning; content:"z"; within:1; ¦ 2xxxz ¦ 2xxxxz
          byte_jump:0,0,from_end,post_offset -1; content:"z"; within:1;              ¦ abz   ¦ azb
          byte_extract:1,0,n,string,dec; content:"z"; distance:n; within:1;          ¦ 1xz   ¦ 2xz
          content:"n"; byte_extract:1,0,n,relative; byte_test:1,=,n,0;               ¦ 7n1n7 ¦ 7n1n2
          content:"n"; byte_extract:1,0,n,relative,string,dec; content:"z"; offset:n; depth:1; ¦ n1n5xz ¦ n1n4xz
          byte_math:bytes 1,offset 0,oper *,rvalue 2,result n,string dec; isdataat:n; ¦ 2abcd ¦ 2abc
          byte_extract:1,0,d,string,dec; byte_math:bytes 1,offset 1,oper /,rvalue d,result n; ¦ 1a ¦ 0a
          content:"x="; base64_decode:relative; base64_data; content:"hello"; startswith; ¦ x=aGVsbG8=& ¦ x=aGVs&bG8=
          base64_decode:bytes 4,offset 1; base64_data; content:"hel"; bsize:3;       ¦ .aGVsbG8= ¦ aGVsbG8=
          """)
  void optionsMatchOnePayloadAndNotTheOther(String options, String matching, String other) {
    assertThat(Sensor.sids(datagram(matching), options)).containsExactly(1);
    assertThat(Sensor.sids(datagram(other), options)).isEmpty();
  }

  @Test
  void chainsOfContentsAgreeWithTryingEveryPlace() {
    Random random = new Random(1);
    List<List<int[]>> chains = new ArrayList<>();
    List<String> rules = new ArrayList<>();
    for (int rule = 0; rule < 300; rule++) {
      List<int[]> chain = new ArrayList<>();
      StringBuilder text = new StringBuilder();
      for (int left = 1 + random.nextInt(4); left > 0; left--) {
        // The letter, whether negated, whether relative, the skip, and the span or 0.
        int[] link = {
          'a' + random.nextInt(3), random.nextInt(4), random.nextInt(4), 0, random.nextInt(4)
        };
        link[3] = link[2] > 0 ? random.nextInt(5) - 2 : random.nextInt(3);
        chain.add(link);
        text.append("content:" + (link[1] == 0 ? "!" : "") + "\"" + (char) link[0] + "\";");
        text.append((link[2] > 0 ? "distance:" : "offset:") + link[3] + ";");
        text.append(link[4] == 0 ? "" : (link[2] > 0 ? "within:" : "depth:") + link[4] + ";");
      }
      chains.add(chain);
      rules.add(text.toString());
    }
    CaptureBuilder capture = new CaptureBuilder();
    List<Integer> expected = new ArrayList<>();
    for (int packet = 0; packet < 100; packet++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(20), 'a', 'd').forEach(text::appendCodePoint);
      capture.udp("10.0.0.5:1", "192.0.2.7:2", text.toString().getBytes(ISO_8859_1));
      for (int rule = 0; rule < chains.size(); rule++) {
        if (holds(chains.get(rule), text.toString(), 0)) {
          expected.add(rule + 1);
        }
      }
    }
    assertThat(Sensor.scan(capture, rules.toArray(String[]::new)).sids()).isEqualTo(expected);
  }

  @Test
  void aSpentBudgetIsCountedForItsRule() {
    Sensor sensor =
        Sensor.scan(
            datagram("a".repeat(1000)),
            "content:\"a\"; content:\"a\"; within:500; content:\"a\"; within:500;"
                + " byte_test:1,=,0,0,relative;",
            "pcre:\"/^(a+)+\\1[^a]/\";");
    assertThat(sensor.alerts).isEmpty();
    assertThat(sensor.limits).containsExactly("step_budget 1", "step_budget 2");
  }

  @Test
  void aChainOfUnboundedContentsStaysWithinTheBudget() {
    String link = "content:\"a\"; distance:0;";
    Sensor sensor =
        Sensor.scan(datagram("a".repeat(9000)), link.repeat(6) + "byte_test:1,=,0,0,relative;");
    assertThat(sensor.alerts).isEmpty();
    assertThat(sensor.limits).isEmpty();
  }

  private static boolean holds(List<int[]> chain, String text, int cursor) {
    if (chain.isEmpty()) {
      return true;
    }
    int[] link = chain.get(0);
    List<int[]> rest = chain.subList(1, chain.size());
    int start = (link[2] > 0 ? cursor : 0) + link[3];
    int end = link[4] == 0 ? text.length() : Math.min(text.length(), start + link[4]);
    for (int at = Math.max(0, start); at < end; at++) {
      if (text.charAt(at) == link[0] && (link[1] == 0 || holds(rest, text, at + 1))) {
        return link[1] != 0;
      }
    }
    return link[1] == 0 && holds(rest, text, cursor);
  }

  private static CaptureBuilder datagram(String text) {
    return new CaptureBuilder().udp("10.0.0.5:1", "192.0.2.7:2", text.getBytes(ISO_8859_1));
  }
}
