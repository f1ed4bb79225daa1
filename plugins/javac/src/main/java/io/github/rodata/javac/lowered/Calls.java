package io.github.rodata.javac.lowered;

import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.DynamicMethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.tree.JCTree.JCExpression;
import com.sun.tools.javac.tree.JCTree.JCFieldAccess;
import com.sun.tools.javac.tree.JCTree.JCMethodInvocation;
import com.sun.tools.javac.tree.JCTree.JCNewClass;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.util.Name;
import io.github.rodata.javac.code.Assembler;
import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Generates calls of methods and constructors. */
final class Calls {
  /** javac gives an odd number to an access method that stands for {@code Outer.super.member}. */
  private static final Pattern SUPER_ACCESS = Pattern.compile("access\\$\\d*[13579]");

  private final Generator generator;
  private final Symbols symbols;
  private final Assembler code;
  private final boolean accessesSuper;

  Calls(Generator generator) {
    this.generator = generator;
    symbols = generator.symbols;
    code = generator.code;
    accessesSuper =
        (generator.method.mods.flags & Flags.SYNTHETIC) != 0
            && SUPER_ACCESS.matcher(generator.method.name.toString()).matches();
  }

  static boolean isSelf(Name name) {
    return name.equals(name.table.names._this) || name.equals(name.table.names._super);
  }

  /**
   * Evaluates what qualifies a member, and leaves it on the stack unless the member is static.
   * Returns the type in which the member was looked up.
   */
  com.sun.tools.javac.code.Type qualify(JCExpression member) {
    Symbol symbol = TreeInfo.symbol(member);
    boolean isStatic = Generator.isStatic(symbol);
    if (member instanceof JCFieldAccess access && !namesTypeOrSuper(access.selected)) {
      generator.expressions.push(access.selected);
      if (isStatic) {
        code.pop();
      }
    } else if (!isStatic) {
      code.load(generator.self());
    }
    if (member instanceof JCFieldAccess access) {
      return access.selected.type;
    }
    return isStatic && accessesSuper ? symbol.owner.type : symbols.host().type;
  }

  private static boolean namesTypeOrSuper(JCExpression qualifier) {
    Symbol symbol = TreeInfo.symbol(qualifier);
    return symbol instanceof TypeSymbol
        || (symbol != null && symbol.name.equals(symbol.name.table.names._super));
  }

  Type invoke(JCMethodInvocation tree) {
    Symbol method = TreeInfo.symbol(tree.meth);
    Type type = symbols.type(method);
    int arguments = type.getArgumentCount();
    if (method instanceof DynamicMethodSymbol site) {
      pushArguments(tree.args, type);
      code.plain(symbols.callSite(site), arguments, type.getReturnType());
    } else if (method.isConstructor()) {
      code.load(generator.self());
      pushArguments(tree.args, type);
      generator.line(generator.statements.positionOfConstructorCall(tree));
      code.construct(
          symbols.method(Opcodes.INVOKESPECIAL, method, method.owner.type), arguments + 1);
    } else {
      MethodInsnNode call = symbols.method(opcode(tree.meth, method), method, qualify(tree.meth));
      if (call.itf && call.getOpcode() == Opcodes.INVOKEVIRTUAL) {
        call.setOpcode(Opcodes.INVOKEINTERFACE);
      }
      pushArguments(tree.args, type);
      generator.line(tree.pos);
      int operands = arguments + (Generator.isStatic(method) ? 0 : 1);
      generator.statements.invoke(tree, () -> code.plain(call, operands, type.getReturnType()));
    }
    return type.getReturnType();
  }

  private int opcode(JCExpression name, Symbol method) {
    if (Generator.isStatic(method)) {
      return Opcodes.INVOKESTATIC;
    }
    boolean ofSuper =
        name instanceof JCFieldAccess access
            && (accessesSuper || namesTypeOrSuper(access.selected));
    boolean privateBeforeNests =
        (method.flags() & Flags.PRIVATE) != 0 && generator.generation.classVersion() < Opcodes.V11;
    return ofSuper || privateBeforeNests ? Opcodes.INVOKESPECIAL : Opcodes.INVOKEVIRTUAL;
  }

  private void pushArguments(List<JCExpression> arguments, Type method) {
    Type[] parameters = method.getArgumentTypes();
    int index = 0;
    for (JCExpression argument : arguments) {
      generator.expressions.push(argument, parameters[index++]);
    }
  }

  Type construct(JCNewClass tree) {
    Type type = symbols.type(tree.type);
    Type constructor = symbols.type(tree.constructor);
    code.allocate(type);
    pushArguments(tree.args, constructor);
    MethodInsnNode call = symbols.method(Opcodes.INVOKESPECIAL, tree.constructor, tree.type);
    code.plain(call, constructor.getArgumentCount() + 2, type);
    return type;
  }
}
