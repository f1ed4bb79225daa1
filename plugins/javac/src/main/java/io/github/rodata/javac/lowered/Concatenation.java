package io.github.rodata.javac.lowered;

import static io.github.rodata.javac.lowered.Symbols.OBJECT;
import static io.github.rodata.javac.lowered.Symbols.STRING;

import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.jvm.ByteCodes;
import com.sun.tools.javac.jvm.StringConcat;
import com.sun.tools.javac.jvm.Target;
import com.sun.tools.javac.tree.JCTree.JCBinary;
import com.sun.tools.javac.tree.JCTree.JCExpression;
import com.sun.tools.javac.tree.JCTree.JCLiteral;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.util.Options;
import io.github.rodata.javac.code.Assembler;
import io.github.rodata.javac.code.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Generates one string concatenation, which calls {@code toString} just when javac's would. */
final class Concatenation {
  /** The values of javac's {@code -XDstringConcat}. */
  enum Style {
    BUILDER,
    DYNAMIC,
    DYNAMIC_WITH_CONSTANTS;

    static Style of(Target target, Options options) {
      String chosen = options.get("stringConcat");
      if (!target.hasStringConcatFactory() || "inline".equals(chosen)) {
        return BUILDER;
      }
      return "indy".equals(chosen) ? DYNAMIC : DYNAMIC_WITH_CONSTANTS;
    }
  }

  /** Early updates of JDK 17 convert no operand until they have evaluated all (JDK-8273914). */
  private static final boolean CONVERTS_AT_ONCE =
      Runtime.version().feature() >= 19
          || Stream.concat(
                  Stream.of(StringConcat.class),
                  Arrays.stream(StringConcat.class.getDeclaredClasses()))
              .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
              .anyMatch(method -> method.getName().equals("shouldConvertToStringEagerly"));

  private static final int MAX_SLOTS = 200;
  private static final char ARGUMENT = 1;
  private static final char BOOTSTRAP_CONSTANT = 2;
  private static final Type BUILDER = Type.getType(StringBuilder.class);
  private static final Handle FACTORY =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          "java/lang/invoke/StringConcatFactory",
          "makeConcatWithConstants",
          "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;"
              + "Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;",
          false);

  private final Generator generator;
  private final Assembler code;
  private final Style style;
  private final StringBuilder recipe = new StringBuilder();
  private final List<Type> arguments = new ArrayList<>();
  private int slots;
  private boolean hasPrefix;

  Concatenation(Generator generator) {
    this.generator = generator;
    code = generator.code;
    style = generator.generation.concatenation();
  }

  Type of(JCBinary tree) {
    if (style == Style.BUILDER) {
      newBuilder();
    }
    return finish(tree);
  }

  /** Appends to the value on the stack, as {@code +=} does. */
  void append(Type left, JCExpression right) {
    if (style == Style.BUILDER) {
      newBuilder();
      code.duplicateUnder(1);
      code.pop();
    }
    slots = 1;
    take(left);
    finish(right);
  }

  private Type finish(JCExpression operands) {
    Deque<JCExpression> pending = new ArrayDeque<>(List.of(operands));
    while (!pending.isEmpty()) {
      JCExpression next = TreeInfo.skipParens(pending.pop());
      if (next instanceof JCBinary sum
          && sum.operator.opcode == ByteCodes.string_add
          && sum.type.constValue() == null) {
        pending.push(sum.rhs);
        pending.push(sum.lhs);
      } else {
        add(next);
      }
    }
    if (style == Style.BUILDER) {
      call(Opcodes.INVOKEVIRTUAL, BUILDER, "toString", STRING);
    } else {
      flush();
    }
    return STRING;
  }

  private void add(JCExpression operand) {
    Type type = generator.symbols.type(operand.type);
    if (style != Style.BUILDER && slots + type.getSize() > MAX_SLOTS) {
      flush();
    }
    slots += type.getSize();
    if (style == Style.DYNAMIC_WITH_CONSTANTS && !generator.generation.sparePool()) {
      boolean isNull = operand instanceof JCLiteral && operand.type.hasTag(TypeTag.BOT);
      String text =
          isNull ? "null" : operand.type.constValue() == null ? null : operand.type.stringValue();
      if (text != null && text.indexOf(ARGUMENT) < 0 && text.indexOf(BOOTSTRAP_CONSTANT) < 0) {
        recipe.append(text);
        return;
      }
    }
    take(generator.expressions.push(operand));
  }

  /** Takes the value on the stack as the next operand. */
  private void take(Type type) {
    Type taken = type;
    if (type.getSort() == Type.BYTE || type.getSort() == Type.SHORT) {
      taken = Type.INT_TYPE;
    } else if (!Numbers.isPrimitive(type) && !type.equals(STRING)) {
      taken = OBJECT;
    }
    if (style == Style.BUILDER) {
      call(Opcodes.INVOKEVIRTUAL, BUILDER, "append", BUILDER, taken);
      return;
    }
    if (taken.equals(OBJECT) && CONVERTS_AT_ONCE) {
      call(Opcodes.INVOKESTATIC, STRING, "valueOf", STRING, OBJECT);
      taken = STRING;
    }
    recipe.append(ARGUMENT);
    arguments.add(taken);
  }

  private void flush() {
    String descriptor = Type.getMethodDescriptor(STRING, arguments.toArray(Type[]::new));
    code.plain(
        new InvokeDynamicInsnNode(FACTORY.getName(), descriptor, FACTORY, recipe.toString()),
        arguments.size(),
        STRING);
    if (hasPrefix) {
      call(Opcodes.INVOKEVIRTUAL, STRING, "concat", STRING, STRING);
    }
    hasPrefix = true;
    recipe.setLength(0);
    arguments.clear();
    slots = 0;
  }

  private void newBuilder() {
    code.allocate(BUILDER);
    code.plain(
        new MethodInsnNode(Opcodes.INVOKESPECIAL, BUILDER.getInternalName(), "<init>", "()V"),
        2,
        BUILDER);
  }

  private void call(int opcode, Type owner, String name, Type result, Type... parameters) {
    String descriptor = Type.getMethodDescriptor(result, parameters);
    code.plain(
        new MethodInsnNode(opcode, owner.getInternalName(), name, descriptor),
        parameters.length + (opcode == Opcodes.INVOKESTATIC ? 0 : 1),
        result);
  }
}
