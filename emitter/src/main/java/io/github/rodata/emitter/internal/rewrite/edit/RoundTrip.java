package io.github.rodata.emitter.internal.rewrite.edit;

import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.classfile.KnownAttribute;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.TypeReference;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Keeps ASM from dropping, without a word, the annotations and lines that it cannot place. */
public final class RoundTrip {
  private record TypeAnnotation(int codeOffset, int start, int end) {}

  /** Passes on a method without its jumps and constants, which could grow it past a limit. */
  private static final class TablesOnly extends MethodNode {
    private final MethodVisitor out;

    TablesOnly(MethodVisitor out, String descriptor) {
      super(Opcodes.ASM9, 0, "", descriptor, null, null);
      this.out = out;
    }

    @Override
    public void visitEnd() {
      for (AbstractInsnNode insn : instructions.toArray()) {
        if (insn instanceof JumpInsnNode || insn instanceof LdcInsnNode) {
          InsnNode standIn = new InsnNode(Opcodes.NOP);
          standIn.visibleTypeAnnotations = insn.visibleTypeAnnotations;
          standIn.invisibleTypeAnnotations = insn.invisibleTypeAnnotations;
          instructions.set(insn, standIn);
        }
      }
      accept(out);
    }
  }

  private RoundTrip() {}

  /**
   * Sorts the type annotations of each method's code by their offsets. ASM skips one that is out of
   * order, and javac lists those of a loop's update before those of its body.
   */
  public static ClassFile prepare(ClassFile file) {
    byte[] sorted = null;
    for (ClassFile.Located attribute : file.attributes()) {
      if (attribute.name().endsWith("TypeAnnotations")
          && attribute.kind() == KnownAttribute.PARSED) {
        sorted = sorted == null ? file.bytes().clone() : sorted;
        int at = attribute.start() + 2;
        for (TypeAnnotation annotation : inOrder(file.reader(), attribute.start())) {
          int length = annotation.end - annotation.start;
          Objects.checkFromIndexSize(at, length, attribute.end());
          System.arraycopy(file.bytes(), annotation.start, sorted, at, length);
          at += length;
        }
      }
    }
    return sorted == null ? file : new ClassFile(sorted);
  }

  /**
   * Returns whether ASM writes all the annotations, lines and local variables that a class has, in
   * an edit that copies the other methods as bytes.
   */
  static boolean keepsAll(ClassFile file, BiPredicate<Integer, String> isEdited) {

    ClassWriter writer = new ClassWriter(file.reader(), 0);
    ClassVisitor chooser =
        new ClassVisitor(Opcodes.ASM9, writer) {
          private int methods;

          @Override
          public MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            MethodVisitor out = super.visitMethod(access, name, descriptor, signature, exceptions);
            // ASM decodes a method only if a visitor stands between it and its writer.
            return isEdited.test(methods++, name) ? new TablesOnly(out, descriptor) : out;
          }
        };
    file.reader().accept(chooser, ClassReader.SKIP_FRAMES);
    return hasSameTables(file, new ClassFile(writer.toByteArray()));
  }

  /**
   * Returns whether ASM may pass over a table that names texts. Those would seem unused, even in a
   * method that is copied.
   */
  static boolean mayHideTexts(ClassFile file) {
    boolean variables = false;
    for (ClassFile.Located attribute : file.attributes()) {
      String name = attribute.name();
      boolean table = name.equals("LocalVariableTable");
      if (name.endsWith("TypeAnnotations") || (table && variables)) {
        return true;
      }
      variables = table || (variables && !name.equals("Code"));
    }
    return false;
  }

  static boolean hasSameTables(ClassFile one, ClassFile other) {
    return tableBytes(one).equals(tableBytes(other));
  }

  /** Returns the bytes of the items in each kind of table. A table with none may go. */
  private static Map<String, Integer> tableBytes(ClassFile file) {
    Map<String, Integer> bytes = new HashMap<>();
    for (ClassFile.Located table : file.attributes()) {
      String name = table.name();
      if (name.contains("Annotation")
          || name.equals("LineNumberTable")
          || name.equals("LocalVariableTable")) {
        int counts =
            name.endsWith("ParameterAnnotations")
                ? 1 + 2 * file.reader().readByte(table.start())
                : 2;
        bytes.merge(name, table.end() - table.start() - counts, Integer::sum);
      }
    }
    bytes.values().removeIf(sum -> sum == 0);
    return bytes;
  }

  /** Reads a table of JVMS 4.7.20. Only the targets from instanceof on are instructions. */
  private static List<TypeAnnotation> inOrder(ClassReader in, int table) {
    List<TypeAnnotation> annotations = new ArrayList<>();
    for (int left = in.readUnsignedShort(table), at = table + 2; left > 0; left--) {
      int target = in.readByte(at);
      int path =
          at
              + 1
              + switch (target) {
                case 0x13, 0x14, 0x15 -> 0;
                case 0x00, 0x01, 0x16 -> 1;
                case 0x40, 0x41 -> 2 + 6 * in.readUnsignedShort(at + 1);
                default -> target >= TypeReference.CAST ? 3 : 2;
              };
      int end = afterAnnotation(in, path + 1 + 2 * in.readByte(path));
      int offset = target >= TypeReference.INSTANCEOF ? in.readUnsignedShort(at + 1) : -1;
      annotations.add(new TypeAnnotation(offset, at, end));
      at = end;
    }
    annotations.sort(Comparator.comparingInt(TypeAnnotation::codeOffset));
    return annotations;
  }

  private static int afterAnnotation(ClassReader in, int start) {
    return afterValues(in, start + 2, 2);
  }

  private static int afterValues(ClassReader in, int table, int nameBytes) {
    int at = table + 2;
    for (int left = in.readUnsignedShort(table); left > 0; left--) {
      at += nameBytes;
      at =
          switch (in.readByte(at)) {
            case 'e' -> at + 5;
            case '@' -> afterAnnotation(in, at + 1);
            case '[' -> afterValues(in, at + 1, 0);
            default -> at + 3;
          };
    }
    return at;
  }
}
