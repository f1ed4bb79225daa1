package io.github.rodata.emitter.internal.inspect.verify.parse;

import static io.github.rodata.emitter.internal.inspect.verify.parse.MalformedClassException.require;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The grammar of the attributes of JVMS 4.7, but for those that hold offsets into code. */
final class AttributeReader {
  private static final Set<String> REPEATABLE =
      Set.of(
          "Deprecated",
          "LineNumberTable",
          "LocalVariableTable",
          "LocalVariableTypeTable",
          "Synthetic");

  private final ConstantPool pool;
  private final List<OpaqueAttribute> opaque = new ArrayList<>();

  AttributeReader(ConstantPool pool) {
    this.pool = pool;
  }

  /** Returns each attribute so far whose pool indexes could not be told. */
  List<OpaqueAttribute> opaque() {
    return opaque;
  }

  /**
   * Reads a table of attributes, and returns them by name, since their order means nothing.
   *
   * @param caller reads an attribute itself and returns true, or leaves it and returns false
   */
  List<Attribute> table(Cursor in, BiPredicate<String, Cursor> caller) {
    List<Attribute> attributes = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int left = in.u2(); left > 0; left--) {
      String name = pool.name(in.u2());
      Cursor body = in.take(in.s4());
      int opaqueBefore = opaque.size();
      if (caller.test(name, body)) {
        body.requireEnd(name);
      } else {
        attributes.add(read(name, body));
      }
      if (!seen.add(name) && !REPEATABLE.contains(name)) {
        require(opaque.size() > opaqueBefore && !name.equals("Code"), "an attribute is repeated");
      }
    }
    attributes.sort(Comparator.comparing(Attribute::name));
    return attributes;
  }

  /** The JVM reads some attributes late or never, so one may be malformed in a class that runs. */
  private Attribute read(String name, Cursor body) {
    List<?> content;
    try {
      Cursor in = body.copy();
      content = content(name, in);
      in.requireEnd(name);
    } catch (MalformedClassException e) {
      content = null;
    }
    if (content == null) {
      byte[] bytes = body.rest();
      opaque.add(new OpaqueAttribute(name, bytes));
      content = List.of(HexFormat.of().formatHex(bytes));
    }
    return new Attribute(name, content);
  }

  private @Nullable List<?> content(String name, Cursor in) {
    return switch (name) {
      case "Deprecated" -> List.of();
      case "ConstantValue" -> List.of(pool.loadable(in.u2()));
      case "Signature", "SourceFile" -> List.of(pool.name(in.u2()));
      case "SourceDebugExtension" -> List.of(HexFormat.of().formatHex(in.rest()));
      case "NestHost" -> List.of(className(in));
      case "Exceptions", "NestMembers", "PermittedSubclasses" ->
          List.of(in.table(() -> className(in)));
      case "EnclosingMethod" -> List.of(className(in), optional(in, Tag.NAME_AND_TYPE));
      case "InnerClasses" ->
          List.of(
              in.table(
                  () ->
                      List.of(
                          className(in),
                          optional(in, Tag.CLASS),
                          optional(in, Tag.UTF8),
                          in.u2())));
      case "MethodParameters" ->
          List.of(in.repeat(in.u1(), () -> List.of(optional(in, Tag.UTF8), in.u2())));
      case "Record" ->
          List.of(
              in.table(
                  () ->
                      List.of(
                          pool.name(in.u2()), pool.name(in.u2()), table(in, (n, body) -> false))));
      case "AnnotationDefault" -> List.of(value(in));
      case "RuntimeVisibleAnnotations", "RuntimeInvisibleAnnotations" ->
          List.of(in.table(() -> annotation(in)));
      case "RuntimeVisibleParameterAnnotations", "RuntimeInvisibleParameterAnnotations" ->
          List.of(in.repeat(in.u1(), () -> in.table(() -> annotation(in))));
      case "RuntimeVisibleTypeAnnotations", "RuntimeInvisibleTypeAnnotations" ->
          List.of(in.table(() -> typeAnnotation(in)));
      default -> null;
    };
  }

  private String className(Cursor in) {
    return pool.text(in.u2(), Tag.CLASS);
  }

  private Object optional(Cursor in, Tag tag) {
    int index = in.u2();
    return index == 0 ? 0 : tag == Tag.UTF8 ? pool.name(index) : pool.get(index, tag);
  }

  private List<?> annotation(Cursor in) {
    return List.of(pool.name(in.u2()), in.table(() -> List.of(pool.name(in.u2()), value(in))));
  }

  private List<?> value(Cursor in) {
    char kind = (char) in.u1();
    Object value =
        switch (kind) {
          case 'B', 'C', 'I', 'S', 'Z' -> pool.get(in.u2(), Tag.INTEGER);
          case 'D' -> pool.get(in.u2(), Tag.DOUBLE);
          case 'F' -> pool.get(in.u2(), Tag.FLOAT);
          case 'J' -> pool.get(in.u2(), Tag.LONG);
          case 's', 'c' -> pool.name(in.u2());
          case 'e' -> List.of(pool.name(in.u2()), pool.name(in.u2()));
          case '@' -> annotation(in);
          case '[' -> in.table(() -> value(in));
          default -> throw new MalformedClassException("an annotation has a value of no kind");
        };
    return List.of(kind, value);
  }

  private List<?> typeAnnotation(Cursor in) {
    int target = in.u1();
    int targetBytes =
        switch (target) {
          case 0x13, 0x14, 0x15 -> 0;
          case 0x00, 0x01, 0x16 -> 1;
          case 0x10, 0x11, 0x12, 0x17, 0x42, 0x43, 0x44, 0x45, 0x46 -> 2;
          case 0x47, 0x48, 0x49, 0x4A, 0x4B -> 3;
          case 0x40, 0x41 -> 6 * in.u2();
          default -> throw new MalformedClassException("a type annotation has no target");
        };
    return List.of(
        target, in.repeat(targetBytes, in::u1), in.repeat(in.u1(), in::u2), annotation(in));
  }
}
