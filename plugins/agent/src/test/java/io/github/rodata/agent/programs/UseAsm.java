package io.github.rodata.agent.programs;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Uses ASM in the ways that generators do. Each argument names a method to run. */
public final class UseAsm {
  private static final int TOO_MANY = 12_000;
  private static final int VERSION = Integer.getInteger("version", Opcodes.V17);

  private UseAsm() {}

  /** Prints what each method returns or throws. */
  public static void main(String[] names) throws ReflectiveOperationException {
    for (String name : names) {
      try {
        System.out.println(UseAsm.class.getDeclaredMethod(name).invoke(null));
      } catch (InvocationTargetException e) {
        System.out.println(e.getCause());
      }
    }
  }

  static Object fitting() throws IOException {
    CRC32 sum = new CRC32();
    for (String name :
        List.of("java.lang.String", "java.util.HashMap", "java.util.stream.Stream")) {
      for (int flags = 0; flags <= ClassWriter.COMPUTE_FRAMES; flags++) {
        ClassReader reader = new ClassReader(name);
        ClassWriter writer = new ClassWriter(flags == 0 ? reader : null, flags);
        reader.accept(writer, 0);
        sum.update(writer.toByteArray());
      }
    }
    // Its jump is too far for 16 bits, so ASM writes the class twice.
    sum.update(writer(out -> steps(out, 8_000)).toByteArray());
    return sum.getValue();
  }

  static Object longMethod() throws ReflectiveOperationException {
    ClassWriter writer = writer(out -> steps(out, TOO_MANY));
    byte[] file = writer.toByteArray();
    return start(file) + " " + Arrays.equals(file, writer.toByteArray());
  }

  static Object mediumMethod() throws ReflectiveOperationException {
    byte[] file = writer(out -> steps(out, 3_000)).toByteArray();
    return start(file) + " " + (tree(file).methods.size() > 1 ? "split" : "whole");
  }

  static Object constants() throws ReflectiveOperationException {
    String text = "é".repeat(70_000);
    Handle primitive =
        new Handle(
            Opcodes.H_INVOKESTATIC,
            "java/lang/invoke/ConstantBootstraps",
            "primitiveClass",
            "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Class;",
            false);
    List<Object> constants =
        List.of(
            text,
            Type.getType(int[].class),
            new ConstantDynamic("J", "Ljava/lang/Class;", primitive));
    ClassWriter writer = writer(out -> {});
    writer.visitField(ACC_PUBLIC | ACC_STATIC, "TEXT", "Ljava/lang/String;", null, text);
    MethodVisitor out =
        writer.visitMethod(ACC_PUBLIC | ACC_STATIC, "all", "()Ljava/util/List;", null, null);
    constants.forEach(out::visitLdcInsn);
    String of = "(" + "Ljava/lang/Object;".repeat(3) + ")Ljava/util/List;";
    out.visitMethodInsn(Opcodes.INVOKESTATIC, "java/util/List", "of", of, true);
    out.visitInsn(Opcodes.ARETURN);
    out.visitMaxs(0, 0);
    Class<?> type = define(writer.toByteArray());
    return type.getMethod("all").invoke(null).equals(List.of(text, int[].class, long.class))
        && type.getField("TEXT").get(null) == text.intern();
  }

  /** The reader's methods are copied without a call, and its attribute has an index. */
  static Object copiedClass() throws ReflectiveOperationException {
    ClassWriter first = writer(out -> steps(out, 5));
    first.visitAttribute(new Indexed("the text"));
    ClassReader reader = new ClassReader(first.toByteArray());
    ClassWriter second = new ClassWriter(reader, ClassWriter.COMPUTE_FRAMES);
    reader.accept(second, 0);
    method(second, "more", out -> steps(out, TOO_MANY));
    byte[] file = second.toByteArray();
    return start(file) + " " + Indexed.textOf(file);
  }

  static Object attribute() throws ReflectiveOperationException {
    ClassWriter writer = writer(out -> steps(out, TOO_MANY));
    writer.visitAttribute(new Indexed("the text"));
    byte[] file = writer.toByteArray();
    return start(file) + " " + Indexed.textOf(file);
  }

  static Object indexGivenOut() {
    ClassWriter writer = writer(out -> steps(out, TOO_MANY));
    writer.newUTF8("for the attribute");
    writer.visitAttribute(new Indexed(""));
    return writer.toByteArray();
  }

  static Object fullPool() {
    ClassWriter writer = writer(out -> {});
    for (int i = 0; i < 40_000; i++) {
      writer.visitField(0, "field" + i, "Ltype" + i + ";", null, null);
    }
    return writer.toByteArray();
  }

  static Object longStringInFullPool() {
    ClassWriter writer = writer(out -> {});
    for (int i = 0; i < 32_760; i++) {
      writer.visitField(0, "field" + i, "Ltype" + i + ";", null, null);
    }
    writer.visitField(ACC_STATIC, "TEXT", "Ljava/lang/String;", null, "x".repeat(70_000));
    return writer.toByteArray();
  }

  /** A host whose loader passes on nothing but {@code java.*} is rescued, and then unloaded. */
  static Object isolated() throws Exception {
    WeakReference<ClassLoader> loader = runIsolated();
    for (int i = 0; i < 20 && loader.get() != null; i++) {
      System.gc();
    }
    return loader.get() == null ? "unloaded" : "kept";
  }

  private static WeakReference<ClassLoader> runIsolated() throws Exception {
    URL[] path = {locationOf(UseAsm.class), locationOf(Label.class), locationOf(ClassNode.class)};
    try (URLClassLoader loader = new URLClassLoader(path, null)) {
      loader
          .loadClass(UseAsm.class.getName())
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[] {"longMethod", "unfinished"});
      return new WeakReference<>(loader);
    }
  }

  static Object unfinished() {
    writer(out -> steps(out, 5));
    return "dropped";
  }

  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static ClassWriter writer(Consumer<MethodVisitor> code) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(VERSION, ACC_PUBLIC, "Made", null, "java/lang/Object", null);
    method(writer, "start", code);
    return writer;
  }

  private static void method(ClassWriter writer, String name, Consumer<MethodVisitor> code) {
    MethodVisitor out = writer.visitMethod(ACC_PUBLIC | ACC_STATIC, name, "()V", null, null);
    code.accept(out);
    out.visitInsn(Opcodes.RETURN);
    out.visitMaxs(0, 0);
  }

  private static void steps(MethodVisitor out, int count) {
    Label end = new Label();
    out.visitInsn(Opcodes.ICONST_0);
    out.visitJumpInsn(Opcodes.IFNE, end);
    for (int i = 0; i < count; i++) {
      out.visitIntInsn(Opcodes.SIPUSH, i);
      out.visitMethodInsn(
          Opcodes.INVOKESTATIC, Type.getInternalName(Steps.class), "take", "(I)V", false);
    }
    out.visitLabel(end);
  }

  private static ClassNode tree(byte[] file) {
    ClassNode type = new ClassNode();
    new ClassReader(file).accept(type, new Attribute[] {new Indexed("")}, 0);
    return type;
  }

  /** Runs a class's method {@code start}, and returns its steps. */
  static int start(byte[] file) throws ReflectiveOperationException {
    define(file).getMethod("start").invoke(null);
    return Steps.count();
  }

  private static Class<?> define(byte[] file) {
    return new ClassLoader(UseAsm.class.getClassLoader()) {
      Class<?> define() {
        return defineClass(null, file, 0, file.length);
      }
    }.define();
  }

  private static final class Indexed extends Attribute {
    private final String text;

    Indexed(String text) {
      super("Indexed");
      this.text = text;
    }

    static String textOf(byte[] file) {
      return ((Indexed) tree(file).attrs.get(0)).text;
    }

    @Override
    protected Attribute read(
        ClassReader in, int offset, int length, char[] buffer, int code, Label[] labels) {
      return new Indexed(in.readUTF8(offset, buffer));
    }

    @Override
    protected ByteVector write(ClassWriter out, byte[] code, int length, int stack, int locals) {
      return new ByteVector().putShort(out.newUTF8(text));
    }
  }
}
