package io.weir.traffic.capture;

/** The names that tcpdump.org's registry gives to the commoner link types that Weir cannot read. */
final class LinkTypes {
  private LinkTypes() {}

  static String describe(int type) {
    String name =
        switch (type) {
          case 6 -> "IEEE802_5";
          case 7 -> "ARCNET_BSD";
          case 8 -> "SLIP";
          case 100 -> "ATM_RFC1483";
          case 107 -> "FRELAY";
          case 117 -> "PFLOG";
          case 119 -> "IEEE802_11_PRISM";
          case 123 -> "SUNATM";
          case 143 -> "DOCSIS";
          case 163 -> "IEEE802_11_AVS";
          case 187 -> "BLUETOOTH_HCI_H4";
          case 189 -> "USB_LINUX";
          case 192 -> "PPI";
          case 195 -> "IEEE802_15_4_WITHFCS";
          case 197 -> "ERF";
          case 201 -> "BLUETOOTH_HCI_H4_WITH_PHDR";
          case 220 -> "USB_LINUX_MMAPPED";
          case 227 -> "CAN_SOCKETCAN";
          case 230 -> "IEEE802_15_4_NOFCS";
          case 249 -> "USBPCAP";
          case 251 -> "BLUETOOTH_LE_LL";
          case 252 -> "WIRESHARK_UPPER_PDU";
          case 253 -> "NETLINK";
          case 258 -> "PKTAP";
          default -> type >= 147 && type <= 162 ? "USER" + (type - 147) : "";
        };
    return name.isEmpty() ? Integer.toString(type) : type + " (" + name + ")";
  }
}
