package io.github.rodata.testing;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * A seeded class whose methods no Java compiler would write: irreducible loops, statements under a
 * half-computed expression, wide values, reused slots, handlers, locks and far constructors. It has
 * no frames, and names only classes of the JDK.
 */
public final class RandomBytecode {
  public static final String NAME = "Subject";

  private static final String BODY = "(IJ)J";
  private static final int FINALS = 3;

  private RandomBytecode() {}

  /**
   * Returns the class for a seed.
   *
   * @param statements about how many each of the three methods has
   * @param padding bytes of code without effect after each statement
   */
  public static ClassNode generate(long seed, int version, int statements, int padding) {
    ClassNode type = new ClassNode();
    type.visit(
        version, Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER, NAME, null, "java/lang/Object", null);
    type.visitSource("Subject.java", null);
    type.visitField(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "trace", "J", null, null);
    for (int i = 0; i < FINALS; i++) {
      type.visitField(Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, "f" + i, "J", null, null);
    }
    addNote(type);
    Random random = new Random(seed);
    for (int access : new int[] {Opcodes.ACC_STATIC, 0}) {
      MethodVisitor out =
          type.visitMethod(
              Opcodes.ACC_PUBLIC | access, access == 0 ? "own" : "shared", BODY, null, null);
      RandomBody body = new RandomBody(out, random, access == 0 ? 1 : 0, padding);
      body.statements(statements, true);
      body.expression(Type.LONG_TYPE);
      out.visitInsn(Opcodes.LRETURN);
      out.visitMaxs(RandomBody.MAX_STACK, RandomBody.MAX_LOCALS);
    }
    addConstructor(type, random, statements, padding);
    return type;
  }

  private static void addConstructor(ClassNode type, Random random, int statements, int padding) {
    MethodVisitor out = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "(IJ)V", null, null);
    RandomBody body = new RandomBody(out, random, 1, padding);
    body.statements(random.nextInt(3), false);
    out.visitVarInsn(Opcodes.ALOAD, 0);
    out.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    for (int i = 0; i < FINALS; i++) {
      body.statements(statements / FINALS, false);
      out.visitVarInsn(Opcodes.ALOAD, 0);
      body.expressionAbove(Type.LONG_TYPE);
      out.visitFieldInsn(Opcodes.PUTFIELD, NAME, "f" + i, "J");
    }
    out.visitInsn(Opcodes.RETURN);
    out.visitMaxs(RandomBody.MAX_STACK, RandomBody.MAX_LOCALS);
  }

  private static void addNote(ClassNode type) {
    MethodVisitor out = type.visitMethod(Opcodes.ACC_STATIC, "note", "(J)V", null, null);
    out.visitFieldInsn(Opcodes.GETSTATIC, NAME, "trace", "J");
    out.visitLdcInsn(1_000_003L);
    out.visitInsn(Opcodes.LMUL);
    out.visitVarInsn(Opcodes.LLOAD, 0);
    out.visitInsn(Opcodes.LADD);
    out.visitFieldInsn(Opcodes.PUTSTATIC, NAME, "trace", "J");
    out.visitInsn(Opcodes.RETURN);
    out.visitMaxs(4, 2);
  }

  /** Returns the class file of a class that fits, with frames if its version has them. */
  public static byte[] toBytes(ClassNode type) {
    boolean framed = (type.version & 0xFFFF) >= Opcodes.V1_6;
    ClassWriter writer =
        new ClassWriter(framed ? ClassWriter.COMPUTE_FRAMES : ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  /** Returns a class that the JVM accepts. Its old verifier refuses a loop inside a {@code new}. */
  public static byte[] accepted(long seed, int version, int statements) {
    for (long attempt = seed; ; attempt += 1_000_000) {
      byte[] file = toBytes(generate(attempt, version, statements, 0));
      try {
        behaviour(Map.of(NAME + ".class", file));
        return file;
      } catch (VerifyError e) {
        if (!String.valueOf(e.getMessage()).contains("Uninitialized object exists")) {
          throw e;
        }
      }
    }
  }

  /** Loads classes, given by path, and returns all that the methods do on a range of arguments. */
  public static List<String> behaviour(Map<String, byte[]> classes) {
    List<String> seen = new ArrayList<>();
    try {
      Class<?> type = Class.forName(NAME, true, new MemoryLoader(classes));
      Object instance = null;
      for (int i = -2; i < 14; i++) {
        Object[] arguments = {i, i * 0x1_0000_0001L};
        for (String name : List.of("<init>", "own", "shared")) {
          try {
            if (name.equals("<init>")) {
              instance = type.getConstructor(int.class, long.class).newInstance(arguments);
              seen.add(type.getField("f0").get(instance) + " " + type.getField("f2").get(instance));
            } else if (instance != null || name.equals("shared")) {
              seen.add(
                  String.valueOf(
                      type.getMethod(name, int.class, long.class).invoke(instance, arguments)));
            }
          } catch (InvocationTargetException e) {
            seen.add(describe(requireNonNull(e.getCause())));
          }
          seen.add(
              name
                  + " "
                  + type.getField("trace").get(null)
                  + " "
                  + Thread.holdsLock(RandomBody.LOCK));
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
    return seen;
  }

  private static String describe(Throwable thrown) {
    if (thrown instanceof LinkageError error) {
      throw error;
    }
    return thrown.getClass().getName()
        + Stream.of(thrown.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith(NAME))
            .map(frame -> ":" + frame.getLineNumber())
            .findFirst()
            .orElse("");
  }
}
