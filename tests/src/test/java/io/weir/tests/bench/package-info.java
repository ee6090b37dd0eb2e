/**
 * The benchmarks of {@code docs/performance.md}, which {@code tests/bench} runs. A section is one
 * class and one line in {@link io.weir.tests.bench.Bench}. All timing happens in child processes.
 */
package io.weir.tests.bench;
