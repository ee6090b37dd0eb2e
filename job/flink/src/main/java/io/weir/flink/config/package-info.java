/**
 * Internal. The configuration: one table of settings, each a key of the YAML file, an environment
 * variable and a flag. Both the command and the job jar read it. No Flink.
 */
@NullMarked
package io.weir.flink.config;

import org.jspecify.annotations.NullMarked;
