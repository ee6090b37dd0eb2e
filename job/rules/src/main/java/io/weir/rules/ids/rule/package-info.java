/** What a Snort or Suricata rule means, apart from its syntax. Immutable. Internal to Weir. */
@NullMarked
package io.weir.rules.ids.rule;

import org.jspecify.annotations.NullMarked;
