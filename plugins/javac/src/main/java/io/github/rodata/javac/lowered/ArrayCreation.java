package io.github.rodata.javac.lowered;

import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.tree.JCTree.JCExpression;
import com.sun.tools.javac.tree.JCTree.JCLiteral;
import com.sun.tools.javac.tree.JCTree.JCNewArray;
import io.github.rodata.javac.code.Assembler;
import io.github.rodata.javac.code.Numbers;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Generates array creation expressions. A long initializer of constants becomes data. */
final class ArrayCreation {
  /** Below this many values, code is smaller and quicker than a blob. */
  private static final int MIN_DATA = 64;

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
    } else if (countConstants(tree) >= MIN_DATA) {
      code.produce(generator.generation.data().copyOf(evaluate(tree), generator.runsOnce()), type);
      storeNames(tree);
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

  /** Fills the holes that names leave in the data of the array on the stack. */
  private void storeNames(JCNewArray tree) {
    int index = 0;
    for (JCExpression element : tree.elems) {
      if (hasName(element)) {
        code.duplicateUnder(0);
        code.push(index);
        if (element instanceof JCNewArray row) {
          code.plain(Opcodes.AALOAD, 2, symbols.type(row.type));
          storeNames(row);
          code.pop();
        } else {
          generator.expressions.push(element);
          code.plain(Opcodes.AASTORE, 3, Type.VOID_TYPE);
        }
      }
      index++;
    }
  }

  private boolean hasName(JCExpression element) {
    return element instanceof JCNewArray row
        ? row.elems.stream().anyMatch(this::hasName)
        : generator.generation.names().keeps(element.type.constValue());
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

  /** Returns how many values an initializer has at all depths, or -1 if it cannot be data. */
  private long countConstants(JCNewArray tree) {
    Type type = symbols.type(tree.type);
    Type leaf = type.getElementType();
    if (tree.elems == null
        || !(Numbers.isPrimitive(leaf)
            || leaf.equals(Symbols.STRING)
            || leaf.equals(Symbols.OBJECT))) {
      return -1;
    }
    long count = 0;
    for (JCExpression element : tree.elems) {
      long inner;
      if (element instanceof JCNewArray row) {
        boolean exact = type.getDescriptor().equals("[" + symbols.type(row.type).getDescriptor());
        inner = exact ? countConstants(row) : -1;
      } else {
        inner = isNull(element) || element.type.constValue() != null ? 0 : -1;
      }
      if (inner < 0) {
        return -1;
      }
      count += inner + 1;
    }
    return count;
  }

  private static boolean isNull(JCExpression tree) {
    return tree instanceof JCLiteral && tree.type.hasTag(TypeTag.BOT);
  }

  private Object evaluate(JCNewArray tree) {
    Class<?> component = classOf(symbols.type(tree.type)).getComponentType();
    Object array = Array.newInstance(component, tree.elems.size());
    int index = 0;
    for (JCExpression element : tree.elems) {
      Array.set(array, index++, evaluate(element, component));
    }
    return array;
  }

  private @Nullable Object evaluate(JCExpression element, Class<?> component) {
    if (element instanceof JCNewArray row) {
      return evaluate(row);
    }
    if (!(element instanceof JCLiteral)) {
      symbols.mention(element);
    }
    if (!(element.type.constValue() instanceof Number number)) {
      return hasName(element) ? null : element.type.constValue();
    }
    Type type = Type.getType(component);
    return switch (type.getSort()) {
      case Type.BOOLEAN -> Boolean.valueOf(number.intValue() != 0);
      case Type.CHAR -> Character.valueOf((char) number.intValue());
      case Type.BYTE -> Byte.valueOf(number.byteValue());
      case Type.SHORT -> Short.valueOf(number.shortValue());
      default -> Numbers.convert(number, type);
    };
  }

  private static Class<?> classOf(Type array) {
    try {
      return Class.forName(array.getDescriptor().replace('/', '.'));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("only arrays of the JDK's own types are data", e);
    }
  }
}
