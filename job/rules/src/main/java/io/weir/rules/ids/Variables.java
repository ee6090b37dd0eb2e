package io.weir.rules.ids;

import io.weir.rules.family.RuleException;
import java.util.HashMap;
import java.util.Map;

/** The values of the variables in rule headers. */
final class Variables {
  private static final int DEEPEST = 16;
  private static final int LONGEST_HEADER = 1 << 20;
  private static final Map<String, String> STOCK = new HashMap<>();

  static {
    stock("[192.168.0.0/16,10.0.0.0/8,172.16.0.0/12]", "HOME_NET");
    stock("!$HOME_NET", "EXTERNAL_NET");
    stock("$EXTERNAL_NET", "AIM_SERVERS");
    stock("$HOME_NET", "HTTP_SERVERS", "SMTP_SERVERS", "SQL_SERVERS", "DNS_SERVERS");
    stock("$HOME_NET", "TELNET_SERVERS", "SSH_SERVERS", "FTP_SERVERS", "SIP_SERVERS", "DC_SERVERS");
    stock("$HOME_NET", "DNP3_SERVER", "DNP3_CLIENT", "MODBUS_SERVER", "MODBUS_CLIENT");
    stock("$HOME_NET", "ENIP_SERVER", "ENIP_CLIENT");
    stock("80", "HTTP_PORTS");
    stock("!80", "SHELLCODE_PORTS");
    stock("[$HTTP_PORTS,110,143]", "FILE_DATA_PORTS");
    stock("21", "FTP_PORTS");
    stock("22", "SSH_PORTS");
    stock("502", "MODBUS_PORTS");
    stock("1521", "ORACLE_PORTS");
    stock("3544", "TEREDO_PORTS");
    stock("4789", "VXLAN_PORTS");
    stock("[5060,5061]", "SIP_PORTS");
    stock("6081", "GENEVE_PORTS");
    stock("20000", "DNP3_PORTS");
  }

  private final Map<String, String> values = new HashMap<>(STOCK);

  /** Takes what the user has set. If home is everywhere, so is the outside, unless it is set. */
  Variables(Map<String, String> given) {
    if (given.getOrDefault("HOME_NET", "").trim().equalsIgnoreCase("any")) {
      values.put("EXTERNAL_NET", "any");
    }
    values.putAll(given);
  }

  /** Replaces each {@code $NAME} by its value, in brackets. */
  String expand(String header) {
    StringBuilder text = new StringBuilder();
    expand(header, text, 0);
    return text.toString();
  }

  private void expand(String source, StringBuilder text, int depth) {
    int at = 0;
    for (int mark = source.indexOf('$'); mark >= 0; mark = source.indexOf('$', at)) {
      text.append(source, at, mark);
      at = mark + 1;
      while (at < source.length()
          && (Character.isLetterOrDigit(source.charAt(at)) || source.charAt(at) == '_')) {
        at++;
      }
      String name = source.substring(mark + 1, at);
      String value = values.get(name);
      if (value == null) {
        throw new RuleException(
            "variable", "$" + name + " is not defined; give it with --var " + name + "=VALUE");
      } else if (depth == DEEPEST || text.length() > LONGEST_HEADER) {
        throw new RuleException("variable", "$" + name + " refers to itself, or is far too long");
      }
      expand("[" + value.trim() + "]", text, depth + 1);
    }
    text.append(source, at, source.length());
  }

  private static void stock(String value, String... names) {
    for (String name : names) {
      STOCK.put(name, value);
    }
  }
}
