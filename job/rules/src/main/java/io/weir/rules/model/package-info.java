/**
 * The plain values that go into and come out of an inspection: rule files and options, payloads,
 * alerts and problems. Internal to Weir; users depend on the schemas instead.
 */
@NullMarked
package io.weir.rules.model;

import org.jspecify.annotations.NullMarked;
