/** Protocols that begin with lines of text: SMTP, FTP, IMAP and SSH. Internal to Weir. */
@NullMarked
package io.weir.traffic.text;

import org.jspecify.annotations.NullMarked;
