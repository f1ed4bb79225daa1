package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.rewrite.scan.InitializerReach;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Tells a code generator whether a class's initializer can assign a field that was meant to be a
 * constant. The JVM sets a constant before it initializes the class's supertypes, and runs the
 * initializer after them, so their code would find the field {@code null}.
 */
public final class EarlyReads {
  private final String className;
  private final InitializerReach reach;

  /**
   * Follows the initializers of a class's supertypes. All names are internal names.
   *
   * @param supertypes its superclass and interfaces
   * @param classFiles gives the class files of a name outside the JDK, or none if it is unknown
   */
  public EarlyReads(
      String className, List<String> supertypes, Function<String, List<byte[]>> classFiles) {
    this.className = className;
    this.reach = new InitializerReach(supertypes, classFiles);
  }

  /** Returns why code could read a static field too early, as a clause, or nothing if none can. */
  public Optional<String> of(String field) {
    if (reach.mayRead(className, field)) {
      return Optional.of("the initializer of a supertype runs code that could read it");
    }
    return reach.missing().stream()
        .findFirst()
        .map(name -> name.replace('/', '.') + " could read it, and its class file was not found");
  }
}
