package io.weir.rules.ids.keyword;

import io.weir.rules.family.RuleException;
import io.weir.rules.ids.rule.Buffer;
import io.weir.traffic.packet.PacketHeader;
import java.util.HashMap;
import java.util.Map;

/** The table of keywords. */
final class Keywords {
  private static final Map<String, Keyword> ALL = new HashMap<>();

  static {
    add(Description::sid, "sid");
    add(Description::gid, "gid");
    add(Description::revision, "rev");
    add(Description::message, "msg");
    add(Description::classType, "classtype");
    add(Description::priority, "priority");
    add(Description::reference, "reference");
    add(Description::metadata, "metadata");
    add(Description::target, "target");
    add((option, rule) -> rule.silent = true, "noalert");
    add((option, rule) -> rule.silent = false, "alert");
    // These bear on logging or speed alone, never on what matches.
    add((option, rule) -> {}, "tag", "prefilter", "rem", "tls.store");

    ALL.putAll(ContentKeywords.MODIFIERS);
    add(ContentKeywords::content, "content");
    add(ContentKeywords::uriContent, "uricontent");
    add(ContentKeywords::rawBytes, "rawbytes");
    add(PcreKeyword::pcre, "pcre");
    add(PcreKeyword::regex, "regex");
    add(SizeKeywords::isDataAt, "isdataat");
    add(SizeKeywords::bufferLength, "bsize", "bufferlen");
    add(SizeKeywords::uriLength, "urilen");
    add(SizeKeywords::base64Decode, "base64_decode");
    add((option, rule) -> rule.inspection.selectDecoded(option), "base64_data");
    add(ByteKeywords::test, "byte_test");
    add(ByteKeywords::jump, "byte_jump");
    add(ByteKeywords::extract, "byte_extract");
    add(ByteKeywords::math, "byte_math");

    for (Buffer buffer : Buffer.values()) {
      buffer.keywords().forEach(name -> add(BufferKeywords.sticky(buffer), name));
    }
    BufferKeywords.MODIFIERS.forEach((name, buffer) -> add(BufferKeywords.modifier(buffer), name));
    add(BufferKeywords.random(0, 4), "tls.random_time");
    add(BufferKeywords.random(4, 28), "tls.random_bytes");
    add(BufferKeywords::absent, "absent");
    add(BufferKeywords::transform, "dotprefix", "url_decode", "to_lowercase", "to_uppercase");
    add(BufferKeywords::transform, "strip_whitespace", "compress_whitespace");
    add(BufferKeywords::transform, "to_md5", "to_sha1", "to_sha256");
    add(BufferKeywords::transform, "header_lowercase", "strip_pseudo_headers");
    add(BufferKeywords::transformWithText, "xor", "pcrexform");
    add(BufferKeywords::fromBase64, "from_base64");

    add(FieldKeywords::dnsOpcode, "dns.opcode");
    add(FieldKeywords::tlsVersion, "tls.version", "ssl_version");
    add(FieldKeywords::tlsState, "ssl_state");
    add(FieldKeywords.containing(Buffer.TLS_CERT_SUBJECT, false), "tls.subject");
    add(FieldKeywords.containing(Buffer.TLS_CERT_ISSUER, false), "tls.issuerdn");
    add(FieldKeywords.containing(Buffer.TLS_CERT_FINGERPRINT, true), "tls.fingerprint");
    add(FieldKeywords.containing(Buffer.FILE_NAME, true), "filename");
    add(FieldKeywords::fileExtension, "fileext");
    add(FieldKeywords::sshVersion, "ssh.protoversion");
    add(FieldKeywords::sshSoftware, "ssh.softwareversion");

    add(FlowKeywords::flow, "flow");
    add(FlowKeywords::streamSize, "stream_size");
    add(FlowKeywords::protocol, "app-layer-protocol");
    add(FlowKeywords::service, "service");
    add(FlowKeywords::bypass, "bypass");
    add(VariableKeywords::flowbits, "flowbits");
    add(VariableKeywords::flowint, "flowint");
    add(VariableKeywords::hostBits, "xbits", "hostbits");
    add(ThresholdKeywords::threshold, "threshold");
    add(ThresholdKeywords::detectionFilter, "detection_filter");

    add(PacketKeywords::payloadSize, "dsize");
    add(PacketKeywords::tcpFlags, "flags", "tcp.flags");
    add(PacketKeywords.tcpNumber(PacketHeader::sequence), "seq", "tcp.seq");
    add(PacketKeywords.tcpNumber(PacketHeader::acknowledgement), "ack", "tcp.ack");
    add(PacketKeywords.number(16, PacketHeader::tcpWindow), "window", "tcp.window");
    add(PacketKeywords.number(16, PacketHeader::tcpMss), "tcp.mss");
    add(PacketKeywords.number(8, PacketHeader::ttl), "ttl");
    add(PacketKeywords.number(8, PacketHeader::tos), "tos");
    add(PacketKeywords.number(16, PacketHeader::ipId), "id");
    add(PacketKeywords::fragmentOffset, "fragoffset");
    add(PacketKeywords::fragmentBits, "fragbits");
    add(PacketKeywords::ipOptions, "ipopts");
    add(PacketKeywords::ipProtocol, "ip_proto");
    add(PacketKeywords::sameIp, "sameip");
    add(PacketKeywords.number(8, PacketHeader::icmpType), "itype");
    add(PacketKeywords.number(8, PacketHeader::icmpCode), "icode");
    add(PacketKeywords.number(16, PacketHeader::icmpId), "icmp_id");
    add(PacketKeywords.number(16, PacketHeader::icmpSequence), "icmp_seq");
    add(PacketKeywords.number(32, PacketKeywords::mtuOf), "icmpv6.mtu");
  }

  private Keywords() {}

  static void read(Option option, Draft rule) {
    Keyword keyword = ALL.get(option.keyword());
    if (keyword != null) {
      keyword.read(option, rule);
    } else if (option.keyword().matches("[\\w.-]{1,40}")) {
      String name = option.keyword();
      throw new RuleException(name, "the keyword " + name + " is not supported", option.column());
    } else {
      throw new RuleException(
          "syntax", "expected a keyword; is a semicolon or a colon missing?", option.column());
    }
  }

  private static void add(Keyword keyword, String... names) {
    for (String name : names) {
      ALL.put(name, keyword);
    }
  }
}
