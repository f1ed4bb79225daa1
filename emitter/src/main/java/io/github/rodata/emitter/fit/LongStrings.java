package io.github.rodata.emitter.fit;

import io.github.rodata.emitter.ClassLiterals;
import io.github.rodata.emitter.EarlyReads;
import io.github.rodata.emitter.internal.model.Texts;
import io.github.rodata.splitter.JvmLimits;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Takes the strings that no pool can hold out of a class. Each goes to a holder or, where the class
 * may have none, is joined from parts, interned, and kept for as long as {@code ldc} would keep it.
 */
public final class LongStrings {
  /** A character takes at most three bytes. */
  private static final int PART = JvmLimits.STRING_BYTES / 3;

  private static final String STRING = "Ljava/lang/String;";
  private static final int HIDDEN =
      Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;

  private final ClassNode type;
  private final @Nullable ClassLiterals holders;
  private final Map<String, AbstractInsnNode> loads = new HashMap<>();

  LongStrings(ClassNode type, @Nullable ClassLiterals holders) {
    this.type = type;
    this.holders = holders;
  }

  /** Returns whether a constant is a string that no pool can hold. */
  public static boolean isLong(@Nullable Object constant) {
    return constant instanceof String text
        && text.length() > PART
        && Texts.poolBytes(text) > JvmLimits.STRING_BYTES;
  }

  /**
   * Lifts those of the constant fields and of some methods, and returns the methods that changed.
   */
  Set<MethodNode> lift(List<MethodNode> methods, Function<String, List<byte[]>> classFiles) {
    Set<MethodNode> changed = new HashSet<>();
    for (MethodNode method : methods) {
      for (AbstractInsnNode insn : method.instructions.toArray()) {
        if (insn instanceof LdcInsnNode load && isLong(load.cst)) {
          method.instructions.insert(insn, load((String) load.cst, method));
          method.instructions.remove(insn);
          changed.add(method);
        }
      }
    }
    for (FieldNode field : List.copyOf(type.fields)) {
      // The JVM ignores the constant of an instance field.
      if (isLong(field.value) && (field.access & Opcodes.ACC_STATIC) != 0) {
        refuseEarlyReads(field, classFiles);
        MethodNode initializer = initializer();
        initializer.instructions.insert(
            new FieldInsnNode(Opcodes.PUTSTATIC, type.name, field.name, field.desc));
        initializer.instructions.insert(load((String) field.value, initializer));
        initializer.maxStack = Math.max(initializer.maxStack, 2);
        changed.add(initializer);
      }
    }
    return changed;
  }

  private boolean isInterface() {
    return (type.access & Opcodes.ACC_INTERFACE) != 0;
  }

  private void refuseEarlyReads(FieldNode field, Function<String, List<byte[]>> classFiles) {
    List<String> supertypes = new ArrayList<>(type.interfaces);
    supertypes.add(type.superName);
    Optional<String> danger =
        isInterface()
            ? Optional.empty()
            : new EarlyReads(type.name, supertypes, classFiles).of(field.name);
    if (danger.isPresent()) {
      throw new Unfit(
          field.name,
          "its constant is too long, so it would be null until the supertypes are initialized, and "
              + danger.get()
              + "; call classFiles, or assign the field in the static initializer yourself");
    }
  }

  private MethodNode initializer() {
    for (MethodNode method : type.methods) {
      if (method.name.equals("<clinit>")) {
        return method;
      }
    }
    type.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null).visitInsn(Opcodes.RETURN);
    return initializer();
  }

  private InsnList load(String text, MethodNode user) {
    if (holders != null) {
      return Attempt.code(out -> holders.load(out, text));
    } else if (isInterface()
        && ((type.version & 0xFFFF) < Opcodes.V1_8
            || (type.access & Opcodes.ACC_ANNOTATION) != 0)) {
      // It can have no other method, and its only code runs once.
      user.maxStack++;
      return Attempt.code(out -> join(out, text));
    }
    InsnList code = new InsnList();
    code.add(
        loads.computeIfAbsent(text, isInterface() ? this::linked : this::cached).clone(Map.of()));
    return code;
  }

  private static void join(MethodVisitor out, String text) {
    out.visitTypeInsn(Opcodes.NEW, "java/lang/StringBuilder");
    out.visitInsn(Opcodes.DUP);
    out.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/StringBuilder", "<init>", "()V", false);
    for (int from = 0; from < text.length(); from += PART) {
      out.visitLdcInsn(text.substring(from, Math.min(from + PART, text.length())));
      out.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL,
          "java/lang/StringBuilder",
          "append",
          "(" + STRING + ")Ljava/lang/StringBuilder;",
          false);
    }
    out.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, "java/lang/StringBuilder", "toString", "()" + STRING, false);
    out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/String", "intern", "()" + STRING, false);
  }

  private String newName() {
    return "$rodata$text" + type.methods.size();
  }

  /** Threads that race store the same interned string. */
  private AbstractInsnNode cached(String text) {
    String name = newName();
    type.visitField(HIDDEN, name, STRING, null, null);
    MethodVisitor out = type.visitMethod(HIDDEN, name, "()" + STRING, null, null);
    Label known = new Label();
    out.visitFieldInsn(Opcodes.GETSTATIC, type.name, name, STRING);
    out.visitInsn(Opcodes.DUP);
    out.visitJumpInsn(Opcodes.IFNONNULL, known);
    out.visitInsn(Opcodes.POP);
    join(out, text);
    out.visitInsn(Opcodes.DUP);
    out.visitFieldInsn(Opcodes.PUTSTATIC, type.name, name, STRING);
    out.visitLabel(known);
    if ((type.version & 0xFFFF) >= Opcodes.V1_6) {
      out.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {"java/lang/String"});
    }
    out.visitInsn(Opcodes.ARETURN);
    out.visitMaxs(2, 0);
    return new MethodInsnNode(Opcodes.INVOKESTATIC, type.name, name, "()" + STRING);
  }

  /** An interface can have no private field, so there a call site keeps the string. */
  private AbstractInsnNode linked(String text) {
    String name = newName();
    String descriptor =
        MethodType.methodType(
                CallSite.class, MethodHandles.Lookup.class, String.class, MethodType.class)
            .descriptorString();
    MethodVisitor out = type.visitMethod(HIDDEN, name, descriptor, null, null);
    out.visitTypeInsn(Opcodes.NEW, "java/lang/invoke/ConstantCallSite");
    out.visitInsn(Opcodes.DUP);
    out.visitLdcInsn(Type.getType(STRING));
    join(out, text);
    out.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        "java/lang/invoke/MethodHandles",
        "constant",
        "(Ljava/lang/Class;Ljava/lang/Object;)Ljava/lang/invoke/MethodHandle;",
        false);
    out.visitMethodInsn(
        Opcodes.INVOKESPECIAL,
        "java/lang/invoke/ConstantCallSite",
        "<init>",
        "(Ljava/lang/invoke/MethodHandle;)V",
        false);
    out.visitInsn(Opcodes.ARETURN);
    out.visitMaxs(5, 3);
    return new InvokeDynamicInsnNode(
        "text",
        "()" + STRING,
        new Handle(Opcodes.H_INVOKESTATIC, type.name, name, descriptor, true));
  }
}
