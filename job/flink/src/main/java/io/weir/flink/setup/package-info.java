/** What is checked and created on the brokers before a job or a client starts. Internal. */
@NullMarked
package io.weir.flink.setup;

import org.jspecify.annotations.NullMarked;
