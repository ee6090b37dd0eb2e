package io.weir.traffic;

import static io.weir.traffic.bytes.Bytes.ascii;
import static io.weir.traffic.craft.Packets.clientHello;
import static io.weir.traffic.craft.Packets.dnsQuery;
import static io.weir.traffic.craft.Packets.handshake;
import static io.weir.traffic.craft.Packets.hex;
import static io.weir.traffic.craft.Packets.join;
import static io.weir.traffic.craft.Packets.vector;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Sample connections, as the turns that {@link Sightings#turns} takes. */
public final class Dialogues {
  public static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";
  public static final String PAGE = "<script>eval(unescape('%u9090'))</script>".repeat(40);
  public static final byte[] SERVER_HELLO =
      handshake(2, join(hex("0303"), new byte[32], hex("00 c02f 00 0005 ff01 0001 00")));
  public static final byte[] CERTIFICATE = certificate();

  private Dialogues() {}

  public static List<Object[]> all() {
    return List.of(pipelined(), compressed(), upload(), tls(), tunnel(), dns(), mail(), ssh());
  }

  public static Object[] pipelined() {
    return new Object[] {
      "GET /a HTTP/1.1\r\nHost: one.example\r\n\r\nHEAD /b HTTP/1.1\r\nHost: two.example\r\n\r\n"
          + "POST /c HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n3\r\nx=1\r\n4;ext\r\n&y=2\r\n0\r\n\r\n",
      OK
          + "HTTP/1.1 404 Not Found\r\nContent-Length: 50\r\n\r\n"
          + "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.0 201 Created\r\n\r\nuntil the end"
    };
  }

  public static Object[] compressed() {
    byte[] body = gzip(ascii(PAGE));
    return new Object[] {
      "GET / HTTP/1.1\r\n\r\n",
      join(
          ascii(
              "HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\nTransfer-Encoding: chunked\r\n\r\n14\r\n"),
          Arrays.copyOf(body, 20),
          ascii("\r\n" + Integer.toHexString(body.length - 20) + "\r\n"),
          Arrays.copyOfRange(body, 20, body.length),
          ascii("\r\n0\r\n\r\n"))
    };
  }

  public static Object[] upload() {
    String body =
        "--b\r\nContent-Disposition: form-data; name=\"note\"\r\n\r\nhello\r\n"
            + "--b\r\nContent-Disposition: form-data; name=\"f\"; filename=\"a.php\"\r\n\r\n"
            + "<?php ?>\r\n--b--\r\n";
    String head = "POST /up HTTP/1.1\r\nContent-Type: multipart/form-data; boundary=b\r\n";
    return new Object[] {head + "Content-Length: " + body.length() + "\r\n\r\n" + body};
  }

  /** The Certificate message spans two records. */
  public static Object[] tls() {
    byte[] chain = join(hex("0b"), vector(3, vector(3, vector(3, CERTIFICATE))));
    return new Object[] {
      clientHello("www.example.org"),
      join(
          SERVER_HELLO,
          hex("160303"),
          vector(2, Arrays.copyOf(chain, 30)),
          hex("160303"),
          vector(2, Arrays.copyOfRange(chain, 30, chain.length))),
      join(hex("140303 0001 01 160303 0002 0b00 170303 0006"), ascii("secret")),
      join(hex("170303 0006"), ascii("secret"))
    };
  }

  public static Object[] tunnel() {
    return new Object[] {
      "CONNECT inner.example:443 HTTP/1.1\r\n\r\n",
      "HTTP/1.1 200 Go on\r\n\r\n",
      clientHello("inner.example"),
      SERVER_HELLO
    };
  }

  public static Object[] dns() {
    return new Object[] {join(vector(2, dnsQuery("a.example")), vector(2, dnsQuery("B.example")))};
  }

  public static Object[] mail() {
    return new Object[] {
      "",
      "220 mail.example ESMTP\r\n",
      "EHLO me\r\nMAIL FROM:<a@example.org>\r\nDATA\r\n"
          + "Content-Type: multipart/mixed; boundary=\"x y\"\r\n\r\n--x y\r\n\r\nsee below\r\n"
          + "--x y\r\nContent-Type: application/x-msdownload;\r\n name=\"a.exe\"\r\n"
          + "Content-Transfer-Encoding: base64\r\n\r\nTVogcHJv\r\nZ3JhbQ==\r\n--x y--\r\n.\r\n"
          + "BDAT 20\r\nContent-Disposition:BDAT 76 LAST\r\n"
          + " attachment; filename=b\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n=41b"
          + "STARTTLS\r\n",
      "220 ready\r\n",
      clientHello("mail.example")
    };
  }

  public static Object[] ssh() {
    byte[] newKeys = hex("0000000c 0a 15 00000000000000000000");
    return new Object[] {
      "SSH-2.0-client_1.0 a comment\r\n", "SSH-1.99-server-2\n", newKeys, newKeys, "secret"
    };
  }

  public static byte[] gzip(byte[] plain) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  /** It has no key and no signature. */
  private static byte[] certificate() {
    byte[] issuer = der(0x30, attribute("550403", "Test CA"));
    byte[] subject =
        der(
            0x30,
            attribute("550406", "XX"),
            attribute("55040a", "Org"),
            attribute("550403", "www.example.org"));
    byte[] version = der(0xa0, hex("020102"));
    return der(0x30, der(0x30, version, hex("020300ab01"), der(0x30), issuer, der(0x30), subject));
  }

  private static byte[] attribute(String oid, String value) {
    return der(0x31, der(0x30, der(6, hex(oid)), der(0x0c, ascii(value))));
  }

  private static byte[] der(int tag, byte[]... content) {
    return join(new byte[] {(byte) tag, (byte) 0x81}, vector(1, join(content)));
  }
}
