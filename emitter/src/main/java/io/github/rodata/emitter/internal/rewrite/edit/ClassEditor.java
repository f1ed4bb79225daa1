package io.github.rodata.emitter.internal.rewrite.edit;

import io.github.rodata.emitter.internal.format.Load;
import io.github.rodata.emitter.internal.format.LoadWriter;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.ClassPlan;
import io.github.rodata.emitter.internal.rewrite.plan.Edit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Applies a plan to a class file. The pool keeps every index, so that attributes which ASM cannot
 * read stay right, and methods without an edit are copied as bytes. Only a class that loses an
 * array gets a new pool, and only if it has no such attribute.
 */
public final class ClassEditor extends ClassVisitor {
  /** The edited class, or why it cannot take the plan. */
  public sealed interface Result {}

  /** The new class file. */
  @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
  public record Edited(byte[] bytes) implements Result {}

  /** The limit that the plan would pass, or that something else would be lost. */
  public record Refused(Reason reason) implements Result {}

  private final ClassScan scan;
  private final LoadWriter loads;
  private final Map<Integer, Edit> fieldEdits = new HashMap<>();
  private final Map<Integer, List<Edit>> codeEdits = new HashMap<>();
  private final Set<String> retired = new HashSet<>();
  private final Map<String, Integer> branchCounts = new HashMap<>();

  /** The assignments that the initializer must start with, until it is written. */
  private final MethodNode prologue = new MethodNode();

  private int fields;
  private int methods;

  private ClassEditor(ClassWriter writer, ClassPlan plan, LoadWriter loads) {
    super(Opcodes.ASM9, writer);
    this.scan = plan.scan();
    this.loads = loads;
    for (Edit edit : plan.edits()) {
      if (edit instanceof Edit.OfCode code) {
        codeEdits.computeIfAbsent(code.at().method(), m -> new ArrayList<>()).add(edit);
      } else if (edit instanceof Edit.OfField field) {
        fieldEdits.put(field.field(), edit);
      }
    }
    for (Literal literal : scan.literals()) {
      if (!plan.stays().containsKey(literal.value())) {
        retired.addAll(literal.value().strings());
      }
    }
  }

  /** Edits a class, given the classes that declare formats, which it may no longer need. */
  public static Result edit(
      ClassFile file, ClassPlan plan, LoadWriter loads, Set<String> formatOwners) {
    ClassWriter writer = new ClassWriter(file.reader(), 0);
    ClassEditor editor = new ClassEditor(writer, plan, loads);
    boolean checksAll = RoundTrip.mayHideTexts(file);
    if (!RoundTrip.keepsAll(file, (index, name) -> checksAll || editor.mayEdit(index, name))) {
      return new Refused(Reason.NOT_UNDERSTOOD);
    }
    // Tools that lower a class's version leave its frames, and ASM writes those only if expanded.
    boolean old = (plan.scan().version() & 0xFFFF) < Opcodes.V1_6;
    int flags = old ? ClassReader.EXPAND_FRAMES : 0;
    file.reader().accept(editor, flags);
    PoolScrubber written;
    try {
      written = new PoolScrubber(writer.toByteArray());
    } catch (MethodTooLargeException e) {
      return new Refused(Reason.METHOD_TOO_LARGE);
    } catch (ClassTooLargeException e) {
      return new Refused(Reason.POOL_TOO_LARGE);
    }
    // ASM turns a conditional branch that no longer fits into two. That is more than was planned.
    for (MethodNode method : written.parsed().methods) {
      Integer planned = editor.branchCounts.get(method.name + method.desc);
      if (planned != null && planned != branches(method)) {
        return new Refused(Reason.BRANCH_TOO_FAR);
      }
    }
    boolean arrays = plan.edits().stream().anyMatch(Edit.LoadArray.class::isInstance);
    ClassFile rebuilt =
        arrays ? PoolRebuilder.rebuild(written.file(), written.parsed(), flags) : null;
    if (arrays && rebuilt == null) {
      // Without it, the numbers of the arrays could not leave the pool.
      return new Refused(Reason.METHOD_TOO_LARGE);
    }
    if (rebuilt != null && !RoundTrip.hasSameTables(written.file(), rebuilt)) {
      return new Refused(Reason.NOT_UNDERSTOOD);
    }
    if (rebuilt != null && plan.scan().rebuildsPool() && noMethodGrew(written.file(), rebuilt)) {
      return new Edited(rebuilt.bytes());
    }
    return new Edited(written.scrub(editor.retired, formatOwners, rebuilt, file.pinnedIndexes()));
  }

  private boolean mayEdit(int method, String name) {
    return codeEdits.containsKey(method)
        || (!fieldEdits.isEmpty() && name.equals(ClassScan.INITIALIZER));
  }

  private static boolean noMethodGrew(ClassFile before, ClassFile after) {
    return IntStream.range(0, before.code().size())
        .allMatch(i -> after.code().get(i).length() <= before.code().get(i).length());
  }

  private static int branches(MethodNode method) {
    int branches = 0;
    for (AbstractInsnNode instruction : method.instructions) {
      branches += instruction instanceof JumpInsnNode ? 1 : 0;
    }
    return branches;
  }

  @Override
  public @Nullable FieldVisitor visitField(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      @Nullable Object value) {
    Edit edit = fieldEdits.get(fields++);
    if (edit instanceof Edit.Drop) {
      return null;
    }
    if (edit instanceof Edit.Assign assign) {
      loads.write(prologue, assign.load());
      prologue.visitFieldInsn(Opcodes.PUTSTATIC, scan.name(), name, descriptor);
    }
    return super.visitField(access, name, descriptor, signature, edit == null ? value : null);
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    List<Edit> edits = codeEdits.getOrDefault(methods++, List.of());
    boolean assigns = prologue.instructions.size() > 0 && ClassScan.isInitializer(name, descriptor);
    if (edits.isEmpty() && !assigns) {
      return super.visitMethod(access, name, descriptor, signature, exceptions);
    }
    return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, exceptions) {
      @Override
      public void visitEnd() {
        new MethodEditor(this, loads).apply(edits, retired);
        write(this, assigns);
      }
    };
  }

  @Override
  public void visitEnd() {
    if (prologue.instructions.size() > 0) {
      MethodNode initializer =
          new MethodNode(Opcodes.ACC_STATIC, ClassScan.INITIALIZER, "()V", null, null);
      initializer.visitInsn(Opcodes.RETURN);
      write(initializer, true);
    }
    super.visitEnd();
  }

  private void write(MethodNode method, boolean withPrologue) {
    if (withPrologue) {
      method.instructions.insert(prologue.instructions);
      method.maxStack = Math.max(method.maxStack, Load.HELD_STACK);
    }
    branchCounts.put(method.name + method.desc, branches(method));
    method.accept(getDelegate());
  }
}
