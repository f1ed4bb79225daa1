package io.github.rodata.javac.lowered;

import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.tree.JCTree.JCMethodDecl;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.util.Position;
import io.github.rodata.javac.code.Assembler;
import io.github.rodata.javac.code.LocalVariable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/**
 * Generates the code of one lowered method.
 *
 * <p>javac's own generator keeps positions and pool indexes in 16 bits, so what it makes of an
 * oversized method is of no use. By now little of the language is left: no generics, lambdas,
 * patterns, boxing, inner classes or switches on anything but an {@code int}.
 */
final class Generator {
  final JCMethodDecl method;
  final Symbols symbols;
  final Generation generation;
  final Assembler code;
  final Statements statements;
  final Expressions expressions;
  final SwitchExpressions switchExpressions;

  private final Position.LineMap lines;
  private final Map<Symbol, LocalVariable> variables = new HashMap<>();
  private final @Nullable LocalVariable self;

  private Generator(
      JCMethodDecl method, Symbols symbols, Generation generation, Position.LineMap lines) {
    this.method = method;
    this.symbols = symbols;
    this.generation = generation;
    this.lines = lines;
    code = new Assembler(method.sym.isConstructor());
    String name = generation.variableNames() ? "this" : null;
    self = isStatic(method.sym) ? null : code.declare(symbols.type(symbols.host().type), name);
    statements = new Statements(this);
    expressions = new Expressions(this);
    switchExpressions = new SwitchExpressions(this);
  }

  /** Returns a method that has only code. */
  static MethodNode generate(
      JCMethodDecl method, Symbols symbols, Generation generation, Position.LineMap lines) {
    return new Generator(method, symbols, generation, lines).generate();
  }

  private MethodNode generate() {
    method.params.forEach(each -> declare(each.sym));
    code.startBody();
    statements.generate(method.body);
    line(TreeInfo.endPos(method.body));
    if (returnType().getSort() == Type.VOID) {
      returnFromMethod();
    } else {
      // The language rules out this path, but the verifier may not see that.
      code.pushNull();
      code.leave(Opcodes.ATHROW);
    }
    return code.finish();
  }

  void returnFromMethod() {
    code.leave(returnType().getOpcode(Opcodes.IRETURN));
  }

  static boolean isStatic(Symbol member) {
    return (member.flags() & Flags.STATIC) != 0;
  }

  Type returnType() {
    return symbols.type(method.sym).getReturnType();
  }

  void line(int position) {
    if (generation.lineNumbers() && position != Position.NOPOS) {
      code.line(lines.getLineNumber(position));
    }
  }

  LocalVariable self() {
    return Objects.requireNonNull(self);
  }

  /** A declaration in a {@code finally} block gives a new variable in each copy of the block. */
  LocalVariable declare(Symbol local) {
    boolean synthetic = (local.flags() & (Flags.SYNTHETIC | Flags.PARAMETER)) == Flags.SYNTHETIC;
    boolean shown = generation.variableNames() && !synthetic && !local.name.isEmpty();
    LocalVariable variable =
        code.declare(symbols.type(local), shown ? local.name.toString() : null);
    variables.put(local, variable);
    return variable;
  }

  LocalVariable variable(Symbol local) {
    return Objects.requireNonNull(variables.get(local), () -> local + " is not declared");
  }
}
