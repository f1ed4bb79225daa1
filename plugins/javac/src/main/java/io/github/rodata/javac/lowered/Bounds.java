package io.github.rodata.javac.lowered;

import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.DynamicMethodSymbol;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCBlock;
import com.sun.tools.javac.tree.JCTree.JCBreak;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCContinue;
import com.sun.tools.javac.tree.JCTree.JCMethodDecl;
import com.sun.tools.javac.tree.JCTree.JCMethodInvocation;
import com.sun.tools.javac.tree.JCTree.JCReturn;
import com.sun.tools.javac.tree.JCTree.JCSwitchExpression;
import com.sun.tools.javac.tree.JCTree.JCSynchronized;
import com.sun.tools.javac.tree.JCTree.JCTry;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.tree.JCTree.JCYield;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.tree.TreeScanner;
import io.github.rodata.splitter.JvmLimits;
import org.jspecify.annotations.Nullable;

/**
 * Clears most classes by counting the nodes of their trees. A node takes two or three bytes and
 * less than one pool entry on average, so these bounds are generous.
 */
final class Bounds extends TreeScanner {
  private static final int BYTES_PER_NODE = 16;
  private static final int ENTRIES_PER_NODE = 4;

  /** Nested {@code finally} blocks grow exponentially, past what a {@code long} holds. */
  private double bytes;

  private double exits;
  private long entries;
  private int handlers;
  private boolean signaturesFit = true;

  private Bounds() {}

  /** Returns whether javac will surely keep each method within the limit, and the pool too. */
  static boolean surelyFits(JCClassDecl tree, int methodLimit) {
    Bounds bounds = new Bounds();
    double method = 0;
    double constructor = 0;
    double instanceInitializers = 0;
    double staticInitializers = 0;
    for (JCTree member : tree.defs) {
      bounds.bytes = 0;
      bounds.scan(member);
      if (member instanceof JCMethodDecl declared) {
        if (declared.sym.isConstructor()) {
          constructor = Math.max(constructor, bounds.bytes);
        } else {
          method = Math.max(method, bounds.bytes);
        }
      } else if (isStatic(member)) {
        staticInitializers += bounds.bytes;
      } else {
        instanceInitializers += bounds.bytes;
      }
    }
    return method <= methodLimit
        && constructor + instanceInitializers <= methodLimit
        && staticInitializers <= methodLimit
        && bounds.entries <= JvmLimits.CODE_BYTES
        && bounds.signaturesFit
        && SignatureLength.surelyFit(tree.sym);
  }

  private static boolean isStatic(JCTree member) {
    return member instanceof JCVariableDecl field
        ? Generator.isStatic(field.sym)
        : member instanceof JCBlock block && (block.flags & Flags.STATIC) != 0;
  }

  @Override
  public void scan(@Nullable JCTree tree) {
    if (tree != null) {
      bytes += BYTES_PER_NODE;
      entries += ENTRIES_PER_NODE;
      tree.accept(this);
    }
  }

  @Override
  public void visitMethodDef(JCMethodDecl tree) {
    signaturesFit &= SignatureLength.surelyFit(tree.sym);
    super.visitMethodDef(tree);
  }

  @Override
  public void visitVarDef(JCVariableDecl tree) {
    signaturesFit &= SignatureLength.surelyFit(tree.sym);
    super.visitVarDef(tree);
  }

  @Override
  public void visitApply(JCMethodInvocation tree) {
    if (TreeInfo.symbol(tree.meth) instanceof DynamicMethodSymbol site) {
      entries += 3L * ENTRIES_PER_NODE * site.staticArgs.length;
    }
    super.visitApply(tree);
  }

  @Override
  public void visitTry(JCTry tree) {
    handlers++;
    double exitsBefore = exits;
    scan(tree.body);
    scan(tree.catchers);
    double copies = exits - exitsBefore + tree.catchers.size() + 2;
    // Each way out has a copy of the finalizer.
    double bytesOutside = bytes;
    double exitsOutside = exits;
    scan(tree.finalizer);
    bytes += (bytes - bytesOutside) * copies;
    exits += (exits - exitsOutside) * copies;
  }

  @Override
  public void visitSynchronized(JCSynchronized tree) {
    handlers++;
    double before = exits;
    super.visitSynchronized(tree);
    bytes += BYTES_PER_NODE * (exits - before + 2);
  }

  /** If it has a handler, each {@code yield} reloads the operands around the expression. */
  @Override
  public void visitSwitchExpression(JCSwitchExpression tree) {
    double operands = bytes / BYTES_PER_NODE;
    double exitsBefore = exits;
    int handlersBefore = handlers;
    super.visitSwitchExpression(tree);
    if (handlers > handlersBefore) {
      bytes += 4 * operands * (exits - exitsBefore + 1);
    }
  }

  @Override
  public void visitBreak(JCBreak tree) {
    exits++;
  }

  @Override
  public void visitContinue(JCContinue tree) {
    exits++;
  }

  @Override
  public void visitReturn(JCReturn tree) {
    exits++;
    super.visitReturn(tree);
  }

  /** In a condition it leaves once for true and once for false. */
  @Override
  public void visitYield(JCYield tree) {
    exits += 2;
    super.visitYield(tree);
  }
}
