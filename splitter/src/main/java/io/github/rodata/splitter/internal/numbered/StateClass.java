package io.github.rodata.splitter.internal.numbered;

import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Value;
import java.util.function.Consumer;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * A state in the fields of a new class. Each field has the type that the verifier gives the
 * variable where it is read, so no cast is needed, and the verifier asks about no classes that it
 * would not have asked about anyway.
 */
final class StateClass extends State {
  private final String name;

  StateClass(Graph graph, String name) {
    super(graph, Value.ofClass(name));
    this.name = name;
  }

  @Override
  Code create(Code code) {
    code.add(new TypeInsnNode(Opcodes.NEW, name)).add(Opcodes.DUP);
    return code.add(new MethodInsnNode(Opcodes.INVOKESPECIAL, name, "<init>", "()V"))
        .store(variable());
  }

  @Override
  public Code read(Code code, Cell cell) {
    return code.load(variable()).add(access(Opcodes.GETFIELD, cell));
  }

  @Override
  public Code write(Code code, Cell cell, Consumer<Code> value) {
    value.accept(code.load(variable()));
    return code.add(access(Opcodes.PUTFIELD, cell));
  }

  private FieldInsnNode access(int opcode, Cell cell) {
    return new FieldInsnNode(opcode, name, "v" + cell.number(), cell.type().type().getDescriptor());
  }

  /** A static field for the state of a class's initializer, which runs once and on one thread. */
  FieldInsnNode current(int opcode) {
    return new FieldInsnNode(opcode, name, "current", type().type().getDescriptor());
  }

  ClassNode toClass(int version) {
    ClassNode type = new ClassNode();
    int access = Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;
    type.visit(version, access, name, null, "java/lang/Object", null);
    FieldInsnNode current = current(Opcodes.GETSTATIC);
    type.visitField(Opcodes.ACC_STATIC, current.name, current.desc, null, null);
    for (Cell cell : all()) {
      FieldInsnNode get = access(Opcodes.GETFIELD, cell);
      type.visitField(0, get.name, get.desc, null, null);
    }
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(1, 1);
    return type;
  }
}
