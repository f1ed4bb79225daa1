package io.github.rodata.javac.lowered;

import com.sun.tools.javac.tree.JCTree.JCExpression;
import com.sun.tools.javac.tree.JCTree.JCNewArray;
import io.github.rodata.javac.code.Assembler;
import io.github.rodata.javac.code.Numbers;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Generates array creation expressions. */
final class ArrayCreation {

  /** The descriptors of the primitive types, in the order of the codes of {@code newarray}. */
  private static final String PRIMITIVES = "ZCFDBSIJ";

  private final Generator generator;
  private final Symbols symbols;
  private final Assembler code;

  ArrayCreation(Generator generator) {
    this.generator = generator;
    symbols = generator.symbols;
    code = generator.code;
  }

  Type create(JCNewArray tree) {
    Type type = symbols.type(tree.type);
    Type component = Type.getType(type.getDescriptor().substring(1));
    if (tree.elems == null) {
      tree.dims.forEach(length -> generator.expressions.push(length, Type.INT_TYPE));
      allocate(type, component, tree.dims.size());

    } else {
      code.push(tree.elems.size());
      allocate(type, component, 1);
      int index = 0;
      for (JCExpression element : tree.elems) {
        code.duplicateUnder(0);
        code.push(index++);
        generator.expressions.push(element, component);
        code.plain(component.getOpcode(Opcodes.IASTORE), 3, Type.VOID_TYPE);
      }
    }
    return type;
  }

  private void allocate(Type type, Type component, int dimensions) {
    if (dimensions > 1) {
      code.plain(new MultiANewArrayInsnNode(type.getDescriptor(), dimensions), dimensions, type);
    } else if (Numbers.isPrimitive(component)) {
      int kind = Opcodes.T_BOOLEAN + PRIMITIVES.indexOf(component.getDescriptor());
      code.plain(new IntInsnNode(Opcodes.NEWARRAY, kind), 1, type);
    } else {
      code.plain(new TypeInsnNode(Opcodes.ANEWARRAY, component.getInternalName()), 1, type);
    }
  }
}
