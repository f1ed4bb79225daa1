package io.github.rodata.splitter.internal.numbered;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Unsplittable;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * The class whose instance carries the variables of one call between its pieces. Each field has the
 * type that the verifier gives the variable where it is read, so no cast is needed, and the
 * verifier asks about no classes that it would not have asked about anyway.
 */
final class State {
  /** A variable, as it is read with one type. */
  record Field(int number, Variable variable, Value type) {}

  private final String name;
  private final Variable variable;
  private final List<Field> fields = new ArrayList<>();
  private final Map<Variable, List<Field>> byVariable = new HashMap<>();

  State(Graph graph, String name) {
    this.name = name;
    variable = graph.newVariable(type());
  }

  Value type() {
    return Value.ofClass(name);
  }

  /** Returns the variable that holds the state in each method. */
  Variable variable() {
    return variable;
  }

  Field field(Variable of, Value type) {
    if (type.sort() != Value.Sort.KNOWN) {
      throw new Unsplittable(
          type.isUnconstructed() ? Obstacle.UNCONSTRUCTED : Obstacle.UNKNOWN_TYPE);
    }
    List<Field> known = byVariable.computeIfAbsent(of, unused -> new ArrayList<>());
    for (Field field : known) {
      if (field.type().equals(type)) {
        return field;
      }
    }
    Field field = new Field(fields.size(), of, type);
    fields.add(field);
    known.add(field);
    return field;
  }

  List<Field> fields(Variable of) {
    return byVariable.getOrDefault(of, List.of());
  }

  FieldInsnNode access(int opcode, Field field) {
    return new FieldInsnNode(
        opcode, name, "v" + field.number(), field.type().type().getDescriptor());
  }

  /** The entry at which the call goes on once the original method has served a request. */
  FieldInsnNode resumeAt(int opcode) {
    return new FieldInsnNode(opcode, name, "resumeAt", "I");
  }

  /** The request that one constructor of a chain leaves to the next. */
  FieldInsnNode pending(int opcode) {
    return new FieldInsnNode(opcode, name, "pending", "I");
  }

  /** A static field for the state of a class's initializer, which runs once and on one thread. */
  FieldInsnNode current(int opcode) {
    return new FieldInsnNode(opcode, name, "current", type().type().getDescriptor());
  }

  void create(Code code) {
    code.add(new TypeInsnNode(Opcodes.NEW, name)).add(Opcodes.DUP);
    code.add(new MethodInsnNode(Opcodes.INVOKESPECIAL, name, "<init>", "()V")).store(variable);
  }

  ClassNode toClass(int version) {
    ClassNode type = new ClassNode();
    int access = Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;
    type.visit(version, access, name, null, "java/lang/Object", null);
    Stream.concat(
            Stream.of(
                current(Opcodes.GETSTATIC), resumeAt(Opcodes.GETFIELD), pending(Opcodes.GETFIELD)),
            fields.stream().map(field -> access(Opcodes.GETFIELD, field)))
        .forEach(
            get -> {
              int flags = get.getOpcode() == Opcodes.GETSTATIC ? Opcodes.ACC_STATIC : 0;
              type.visitField(flags, get.name, get.desc, null, null);
            });
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(1, 1);
    return type;
  }
}
