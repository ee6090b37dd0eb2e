package io.weir.cli;

/**
 * Switches the Vector API on in a running JVM, as the JDK itself does for the modules of agents.
 * Naming the module on the command line works too, but prints a warning that nothing silences.
 */
final class VectorModule {
  private VectorModule() {}

  /** Tells whether the module was loaded. Without it the engine uses its scalar filter. */
  static boolean load() {
    if (System.getProperty("weir.vector", "true").equals("false")) {
      return false;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException unavailable) {
      return false;
    }
  }
}
