package io.weir.rules.ids;

import io.weir.rules.family.RuleText;
import io.weir.rules.ids.keyword.Classification;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What each {@code classtype} stands for. The standard ones have the categories that Snort and
 * Suricata put in their alerts, since dashboards filter by them.
 */
final class ClassTypes {
  static final String NAME = "classification.config";

  /** A line of that file: name, category and priority. */
  static final Pattern ENTRY =
      Pattern.compile("config\\s+classification\\s*:([^,]+),(.+),\\s*([1-9]\\d?)");

  private static final int DEFAULT_PRIORITY = 3;
  private static final Map<String, Classification> STANDARD = new HashMap<>();

  static {
    standard("attempted-admin", 1, "Attempted Administrator Privilege Gain");
    standard("attempted-dos", 2, "Attempted Denial of Service");
    standard("attempted-recon", 2, "Attempted Information Leak");
    standard("attempted-user", 1, "Attempted User Privilege Gain");
    standard("bad-unknown", 2, "Potentially Bad Traffic");
    standard("client-side-exploit", 1, "Known client side exploit attempt");
    standard("coin-mining", 2, "Crypto Currency Mining Activity Detected");
    standard("command-and-control", 1, "Malware Command and Control Activity Detected");
    standard("credential-theft", 1, "Successful Credential Theft Detected");
    standard("default-login-attempt", 2, "Attempt to login by a default username and password");
    standard("denial-of-service", 2, "Detection of a Denial of Service Attack");
    standard("domain-c2", 1, "Domain Observed Used for C2 Detected");
    standard("exploit-kit", 1, "Exploit Kit Activity Detected");
    standard("external-ip-check", 2, "Device Retrieving External IP Address Detected");
    standard("file-format", 1, "Known malicious file or file based exploit");
    standard("icmp-event", 3, "Generic ICMP event");
    standard("inappropriate-content", 1, "Inappropriate Content was Detected");
    standard("malware-cnc", 1, "Known malware command and control traffic");
    standard("misc-activity", 3, "Misc activity");
    standard("misc-attack", 2, "Misc Attack");
    standard("network-scan", 3, "Detection of a Network Scan");
    standard("non-standard-protocol", 2, "Detection of a non-standard protocol or event");
    standard("not-suspicious", 3, "Not Suspicious Traffic");
    standard("policy-violation", 1, "Potential Corporate Privacy Violation");
    standard("protocol-command-decode", 3, "Generic Protocol Command Decode");
    standard("pup-activity", 2, "Possibly Unwanted Program Detected");
    standard("rpc-portmap-decode", 2, "Decode of an RPC Query");
    standard("sdf", 2, "Sensitive Data");
    standard("shellcode-detect", 1, "Executable code was detected");
    standard("social-engineering", 2, "Possible Social Engineering Attempted");
    standard("string-detect", 3, "A suspicious string was detected");
    standard("successful-admin", 1, "Successful Administrator Privilege Gain");
    standard("successful-dos", 2, "Denial of Service");
    standard("successful-recon-largescale", 2, "Large Scale Information Leak");
    standard("successful-recon-limited", 2, "Information Leak");
    standard("successful-user", 1, "Successful User Privilege Gain");
    standard("suspicious-filename-detect", 2, "A suspicious filename was detected");
    standard("suspicious-login", 2, "An attempted login using a suspicious username was detected");
    standard("system-call-detect", 2, "A system call was detected");
    standard("targeted-activity", 1, "Targeted Malicious Activity was Detected");
    standard("tcp-connection", 4, "A TCP connection was detected");
    standard("trojan-activity", 1, "A Network Trojan was detected");
    standard("unknown", 3, "Unknown Traffic");
    standard("unsuccessful-user", 1, "Unsuccessful User Privilege Gain");
    standard("unusual-client-port-connection", 2, "A client was using an unusual port");
    standard("web-application-activity", 2, "access to a potentially vulnerable web application");
    standard("web-application-attack", 1, "Web Application Attack");
  }

  private final Map<String, Classification> known = new HashMap<>(STANDARD);

  /** The standard ones, and those of a {@code classification.config}, which prevail. */
  ClassTypes(@Nullable RuleText config) {
    if (config != null) {
      config.entries().map(ENTRY::matcher).filter(Matcher::matches).forEach(this::add);
    }
  }

  /** One that is not known is its own category. */
  Classification named(String name) {
    Classification kind = known.get(name.toLowerCase(Locale.ROOT));
    return kind != null ? kind : new Classification(name, DEFAULT_PRIORITY);
  }

  private void add(Matcher entry) {
    known.put(
        entry.group(1).trim().toLowerCase(Locale.ROOT),
        new Classification(entry.group(2).trim(), Integer.parseInt(entry.group(3))));
  }

  private static void standard(String name, int priority, String category) {
    STANDARD.put(name, new Classification(category, priority));
  }
}
