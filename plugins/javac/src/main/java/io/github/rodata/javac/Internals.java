package io.github.rodata.javac;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Symtab;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.comp.Attr;
import com.sun.tools.javac.comp.Lower;
import com.sun.tools.javac.jvm.ByteCodes;
import com.sun.tools.javac.jvm.Target;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCAnnotation;
import com.sun.tools.javac.tree.JCTree.JCAssignOp;
import com.sun.tools.javac.tree.JCTree.JCBinary;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCExpression;
import com.sun.tools.javac.tree.JCTree.JCFieldAccess;
import com.sun.tools.javac.tree.JCTree.JCOperatorExpression;
import com.sun.tools.javac.tree.JCTree.JCParens;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.tree.TreeMaker;
import com.sun.tools.javac.tree.TreeTranslator;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.ListBuffer;
import com.sun.tools.javac.util.Names;
import com.sun.tools.javac.util.Options;
import com.sun.tools.javac.util.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaFileManager;
import org.jspecify.annotations.Nullable;

/**
 * Lifts strings in javac's own trees. One jar serves every release, so a member may be used here
 * only if its descriptor is the same in all of them. That of {@code TreeMaker.Select}, for one, is
 * not.
 */
final class Internals {
  private static final long GENERATED = Flags.PUBLIC | Flags.FINAL | Flags.SYNTHETIC;

  private final Context context;

  /** The oversized constant variables of the class that is being generated. */
  private final Map<VarSymbol, String> hiddenConstants = new HashMap<>();

  Internals(JavacTask task) {
    context = ((BasicJavacTask) task).getContext();
  }

  JavaFileManager fileManager() {
    return context.get(JavaFileManager.class);
  }

  int classVersion() {
    return Target.instance(context).majorVersion;
  }

  TypeElement element(ClassTree tree) {
    return ((JCClassDecl) tree).sym;
  }

  /** Returns the value of a constant expression of type {@code String}, or null. */
  @Nullable String constantString(Tree tree) {
    return constant((JCTree) tree) instanceof String text ? text : null;
  }

  /** Makes a lowered class read its oversized constants from their holders. */
  void lift(ClassTree lowered, Function<String, StringHolders.Getter> holders) {
    JCClassDecl tree = (JCClassDecl) lowered;
    tree.defs = new Translator(tree.sym, holders).translate(tree.defs);
    if (hiddenConstants.isEmpty()) {
      return;
    }
    // A variable with no value gets code that assigns it, in place of a ConstantValue attribute.
    hiddenConstants.keySet().forEach(variable -> variable.setData(null));
    // Initializers run in the order of the tree. The fields keep the order of their symbols.
    ListBuffer<JCTree> first = new ListBuffer<>();
    ListBuffer<JCTree> rest = new ListBuffer<>();
    for (JCTree member : tree.defs) {
      boolean lifted =
          member instanceof JCVariableDecl field && hiddenConstants.containsKey(field.sym);
      (lifted ? first : rest).append(member);
    }
    tree.defs = first.toList().appendList(rest.toList());
  }

  void discardMembers(ClassTree tree) {
    ((JCClassDecl) tree).defs = com.sun.tools.javac.util.List.nil();
  }

  /** Makes the variables constants again, for the classes that javac has yet to compile. */
  void restoreConstants() {
    hiddenConstants.forEach(VarSymbol::setData);
    hiddenConstants.clear();
  }

  private static @Nullable Object constant(@Nullable JCTree tree) {
    return tree instanceof JCExpression && tree.type != null ? tree.type.constValue() : null;
  }

  /** An operand of a concatenation, and the way to replace it. */
  private record Operand(JCExpression tree, Consumer<JCExpression> replace) {
    @Nullable String textInRecipe() {
      if (tree.getKind() == Tree.Kind.NULL_LITERAL) {
        return "null";
      }
      return constant(tree) == null ? null : tree.type.stringValue();
    }
  }

  /** Visits the places where {@code Gen} and {@code StringConcat} put a string into the pool. */
  private final class Translator extends TreeTranslator {
    private final ClassSymbol reader;
    private final Function<String, StringHolders.Getter> holders;
    private final boolean usesRecipes;

    Translator(ClassSymbol reader, Function<String, StringHolders.Getter> holders) {
      this.reader = reader;
      this.holders = holders;
      String style = Options.instance(context).get("stringConcat");
      usesRecipes =
          Target.instance(context).hasStringConcatFactory()
              && (style == null || style.equals("indyWithConstants"));
    }

    @Override
    @SuppressWarnings("unchecked") // A constant stands only where any expression may.
    public <T extends JCTree> T translate(T tree) {
      Object value = constant(tree);
      if (value == null) {
        return super.translate(tree);
      }
      // The parts of a constant expression are never evaluated, however long they are.
      return value instanceof String text && StringLimits.oversized(text)
          ? (T) read(tree, text)
          : tree;
    }

    @Override
    public void visitAnnotation(JCAnnotation tree) {
      result = tree;
    }

    /** Handles {@code object.FIELD}, which is no constant expression but is inlined like one. */
    @Override
    public void visitSelect(JCFieldAccess tree) {
      super.visitSelect(tree);
      if (tree.sym instanceof VarSymbol field
          && field.getConstValue() instanceof String text
          && StringLimits.oversized(text)) {
        if (!field.isStatic()) {
          tree.selected = Attr.instance(context).makeNullCheck(tree.selected);
        }
        keepReferences(TreeMaker.instance(context).Ident(field));
        tree.sym = getter(text);
        tree.type = tree.sym.type;
        result = call(tree);
      }
    }

    @Override
    public void visitVarDef(JCVariableDecl tree) {
      super.visitVarDef(tree);
      if (tree.sym.getConstValue() instanceof String text && StringLimits.oversized(text)) {
        hiddenConstants.put(tree.sym, text);
      }
    }

    @Override
    public void visitBinary(JCBinary tree) {
      visitOperator(
          tree, new Operand(tree.lhs, e -> tree.lhs = e), new Operand(tree.rhs, e -> tree.rhs = e));
    }

    @Override
    public void visitAssignop(JCAssignOp tree) {
      visitOperator(
          tree, new Operand(tree.lhs, e -> tree.lhs = e), new Operand(tree.rhs, e -> tree.rhs = e));
    }

    private void visitOperator(JCOperatorExpression tree, Operand left, Operand right) {
      if (tree.operator.opcode == ByteCodes.string_add) {
        concatenate(left, right);
      } else {
        left.replace().accept(translate(left.tree()));
        right.replace().accept(translate(right.tree()));
      }
      result = tree;
    }

    /** A lifted operand keeps its place, so the others are evaluated and converted as before. */
    private void concatenate(Operand left, Operand right) {
      List<Operand> operands = new ArrayList<>();
      flatten(left, operands);
      flatten(right, operands);
      if (usesRecipes) {
        List<@Nullable String> texts = new ArrayList<>();
        operands.forEach(operand -> texts.add(operand.textInRecipe()));
        for (int index : StringLimits.overflowing(texts).stream().toArray()) {
          Operand operand = operands.get(index);
          operand.replace().accept(read(operand.tree(), requireNonNull(texts.get(index))));
        }
      }
    }

    private void flatten(Operand operand, List<Operand> operands) {
      if (operand.tree() instanceof JCParens parens) {
        flatten(new Operand(parens.expr, operand.replace()), operands);
      } else if (operand.tree() instanceof JCBinary sum
          && sum.operator.opcode == ByteCodes.string_add
          && constant(sum) == null) {
        flatten(new Operand(sum.lhs, lhs -> sum.lhs = lhs), operands);
        flatten(new Operand(sum.rhs, rhs -> sum.rhs = rhs), operands);
      } else {
        JCExpression translated = translate(operand.tree());
        if (translated != operand.tree()) {
          operand.replace().accept(translated);
        }
        operands.add(new Operand(translated, operand.replace()));
      }
    }

    private JCExpression read(JCTree constant, String text) {
      keepReferences(constant);
      JCExpression name = TreeMaker.instance(context).Ident(getter(text));
      name.pos = constant.pos;
      return call(name);
    }

    /** With a position, a call would start a new entry in the table of lines. */
    private JCExpression call(JCExpression method) {
      JCExpression call = TreeMaker.instance(context).App(method);
      call.pos = Position.NOPOS;
      return call;
    }

    /** Build tools learn what to recompile from the classes that the pool names. */
    private void keepReferences(JCTree dropped) {
      var trees = com.sun.tools.javac.util.List.of(dropped);
      Lower.instance(context)
          .prunedTree
          .merge(reader, trees, (known, added) -> known.prepend(dropped));
    }

    /**
     * javac names a static synthetic method by its own class, whatever qualifies it in the tree.
     */
    @SuppressWarnings("ASTHelpersSuggestions") // That helper is part of Error Prone.
    private MethodSymbol getter(String text) {
      StringHolders.Getter getter = holders.apply(text);
      Names names = Names.instance(context);
      Symtab symbols = Symtab.instance(context);
      var none = com.sun.tools.javac.util.List.<Type>nil();
      Type type = new Type.MethodType(none, symbols.stringType, none, symbols.methodClass);
      ClassSymbol holder =
          new ClassSymbol(GENERATED, names.fromString(getter.simpleClassName()), reader.packge());
      return new MethodSymbol(
          GENERATED | Flags.STATIC, names.fromString(getter.name()), type, holder);
    }
  }
}
