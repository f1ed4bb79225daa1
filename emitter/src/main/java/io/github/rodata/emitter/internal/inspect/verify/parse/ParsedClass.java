package io.github.rodata.emitter.internal.inspect.verify.parse;

import java.util.List;
import java.util.stream.Stream;

/**
 * A class file whose structure is sound.
 *
 * @param supertypes its superclass, if it has one, and then its interfaces
 * @param opaque each attribute that is unknown, or does not follow its grammar
 */
public record ParsedClass(
    int version,
    int minorVersion,
    ConstantPool pool,
    Declaration declaration,
    String name,
    List<String> supertypes,
    List<DeclaredMember> fields,
    List<DeclaredMember> methods,
    List<OpaqueAttribute> opaque) {

  /**
   * Reads a class file of any version.
   *
   * @throws MalformedClassException if a JVM would refuse its structure
   */
  public static ParsedClass of(byte[] bytes) {
    try {
      return new ClassParser(bytes).parse();
    } catch (StackOverflowError e) {
      throw new MalformedClassException("its constants or annotations are nested too deep");
    }
  }

  public boolean hasInitializer() {
    return methods.stream().anyMatch(DeclaredMember::isInitializer);
  }

  /** Returns its own declaration, and those of its members. */
  public Stream<Declaration> declarations() {
    return Stream.concat(
        Stream.of(declaration),
        Stream.concat(fields.stream(), methods.stream()).map(DeclaredMember::declaration));
  }
}
