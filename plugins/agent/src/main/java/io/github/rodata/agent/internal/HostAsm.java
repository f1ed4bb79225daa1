package io.github.rodata.agent.internal;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.fit.CallLog;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.TypePath;

/** A host's copy of ASM, reached by reflection from one of its class writers. */
final class HostAsm {
  /** The magic number, the version, the pool's count and the tag of its first entry. */
  private static final int BEFORE_FIRST_ENTRY = 11;

  private final Object writer;
  private final Class<?> classWriter;
  private final IdentityHashMap<Object, Label> labels = new IdentityHashMap<>();

  HostAsm(Object writer) {
    this.writer = writer;
    classWriter = classWriterOf(writer);
  }

  /** Returns ASM's own class, of which the host may have made a subclass. */
  static Class<?> classWriterOf(Object writer) {
    Class<?> type = writer.getClass();
    while (type.getSuperclass().getSuperclass() != Object.class) {
      type = type.getSuperclass();
    }
    return type;
  }

  String packageName() {
    return classWriter.getPackageName();
  }

  @Nullable ClassLoader loader() {
    return writer.getClass().getClassLoader();
  }

  String commonSuperClass(String left, String right) {
    return (String) requireNonNull(call(writer, "getCommonSuperClass", left, right));
  }

  /** Returns our reader of the class that a reader of the host has. */
  ClassReader read(Object reader) {
    byte[] buffer = (byte[]) field(reader, "ClassReader", byte[].class);
    int start = (Integer) requireNonNull(call(reader, "getItem", 1)) - BEFORE_FIRST_ENTRY;
    return new ClassReader(Arrays.copyOfRange(buffer, start, buffer.length));
  }

  /** Returns a writer of the host that holds nothing, or only the pool of a reader. */
  Object newWriter(@Nullable Object reader) {
    try {
      return reader == null
          ? classWriter.getConstructor(int.class).newInstance(0)
          : classWriter
              .getConstructor(base(reader, "ClassReader"), int.class)
              .newInstance(reader, 0);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
  }

  /** Returns our reader of an empty class that has the pool of a writer from {@link #newWriter}. */
  ClassReader poolOf(Object scratch, String className) {
    call(scratch, "visit", Opcodes.V1_8, 0, className, null, "java/lang/Object", null);
    return new ClassReader((byte[]) requireNonNull(call(scratch, "toByteArray")));
  }

  /** Has an attribute write itself, which may add to the pool of a writer. */
  RawAttribute write(Object attribute, Object scratch) {
    String type = (String) field(attribute, "Attribute", String.class);
    if (Boolean.TRUE.equals(call(attribute, "isCodeAttribute"))) {
      throw new UnsupportedOperationException("the attribute " + type + ", which may hold offsets");
    }
    Object vector = requireNonNull(call(attribute, "write", scratch, null, 0, -1, -1));
    int length = (Integer) field(vector, "ByteVector", int.class);
    return new RawAttribute(
        type, Arrays.copyOf((byte[]) field(vector, "ByteVector", byte[].class), length));
  }

  /** Returns our form of an argument of a visitor's method. */
  Object translate(Object value, Function<Object, RawAttribute> attributes) {
    if (value instanceof Integer number) {
      // ASM compares the types in a frame by identity, and older copies have boxes of their own.
      return Integer.valueOf(number.intValue());
    } else if (value instanceof String || value instanceof String[]) {
      return value;
    } else if (value instanceof Object[] elements) {
      boolean ofLabels =
          value.getClass().getComponentType().getName().equals(packageName() + ".Label");
      Object[] copies = ofLabels ? new Label[elements.length] : new Object[elements.length];
      Arrays.setAll(copies, i -> elements[i] == null ? null : translate(elements[i], attributes));
      return copies;
    }
    Class<?> type = value.getClass();
    while (type != null && !(type.getPackageName().equals(packageName()) && isRoot(type))) {
      type = type.getSuperclass();
    }
    return switch (type == null ? "" : type.getName().substring(packageName().length() + 1)) {
      case "Label" -> labels.computeIfAbsent(value, unused -> new Label());
      case "Type" -> Type.getType(text(value, "getDescriptor"));
      case "TypePath" -> TypePath.fromString(value.toString());
      case "Handle" -> handle(value);
      case "ConstantDynamic" -> dynamic(value, attributes);
      case "Attribute" -> attributes.apply(value);
      default -> value;
    };
  }

  private static boolean isRoot(Class<?> type) {
    return type.getSuperclass() == Object.class;
  }

  private Handle handle(Object handle) {
    int tag = (Integer) requireNonNull(call(handle, "getTag"));
    boolean knowsInterfaces =
        Stream.of(handle.getClass().getMethods()).anyMatch(m -> m.getName().equals("isInterface"));
    return new Handle(
        tag,
        text(handle, "getOwner"),
        text(handle, "getName"),
        text(handle, "getDesc"),
        knowsInterfaces
            ? Boolean.TRUE.equals(call(handle, "isInterface"))
            : tag == Opcodes.H_INVOKEINTERFACE);
  }

  private ConstantDynamic dynamic(Object constant, Function<Object, RawAttribute> attributes) {
    int count = (Integer) requireNonNull(call(constant, "getBootstrapMethodArgumentCount"));
    return new ConstantDynamic(
        text(constant, "getName"),
        text(constant, "getDescriptor"),
        handle(requireNonNull(call(constant, "getBootstrapMethod"))),
        IntStream.range(0, count)
            .mapToObj(i -> requireNonNull(call(constant, "getBootstrapMethodArgument", i)))
            .map(argument -> translate(argument, attributes))
            .toArray());
  }

  private String text(Object receiver, String getter) {
    return (String) requireNonNull(call(receiver, getter));
  }

  /** Calls a method that ASM declares, by its name and the number of its parameters. */
  private @Nullable Object call(Object receiver, String name, @Nullable Object... arguments) {
    for (Class<?> type = receiver.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getPackageName().equals(packageName())) {
        for (Method method : type.getDeclaredMethods()) {
          if (method.getName().equals(name)
              && method.getParameterCount() == arguments.length
              && !Modifier.isStatic(method.getModifiers())) {
            method.setAccessible(true);
            return CallLog.invoke(method, receiver, arguments);
          }
        }
      }
    }
    throw new NoSuchMethodError(receiver.getClass().getName() + "." + name);
  }

  /** Finds a field by its type, since old copies of ASM have short names for theirs. */
  private Object field(Object owner, String declarer, Class<?> type) {
    try {
      for (Field field : base(owner, declarer).getDeclaredFields()) {
        if (field.getType() == type && !Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          return field.get(owner);
        }
      }
      throw new NoSuchFieldException(type + " in " + declarer);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
  }

  private Class<?> base(Object value, String simpleName) {
    Class<?> type = value.getClass();
    while (!type.getName().equals(packageName() + "." + simpleName)) {
      type = type.getSuperclass();
    }
    return type;
  }
}
