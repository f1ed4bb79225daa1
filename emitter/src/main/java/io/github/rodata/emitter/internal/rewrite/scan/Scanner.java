package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.classfile.Pool;
import io.github.rodata.emitter.internal.model.classfile.Recipe;
import io.github.rodata.emitter.internal.rewrite.array.ArrayBound;
import io.github.rodata.emitter.internal.rewrite.fold.BadLiteral;
import io.github.rodata.emitter.internal.rewrite.fold.Fold;
import io.github.rodata.emitter.internal.rewrite.fold.FoldFinder;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Frequency;
import io.github.rodata.emitter.internal.rewrite.literal.Home;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import io.github.rodata.emitter.internal.rewrite.literal.Mark;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.literal.Site;
import io.github.rodata.emitter.internal.rewrite.literal.Span;
import io.github.rodata.splitter.JvmLimits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Scans one class. What it finds does not depend on the options, beyond the shortest length. */
public final class Scanner {
  /**
   * What a scan needs besides the class.
   *
   * @param floor literals of this length or less are left out, unless they are marked or folded
   * @param arrayFloor the same for the data of arrays
   * @param arrays whether to look for arrays
   * @param held gives the constants of a holder by its name, or none if it cannot be read
   * @param badLiterals gets each literal that its format rejects
   */
  public record Context(
      int floor,
      int arrayFloor,
      boolean arrays,
      Neighbours neighbours,
      FoldFinder folds,
      Function<String, List<Constant>> held,
      List<BadLiteral> badLiterals) {}

  /** The automatic threshold considers only literals of more characters than this. */
  public static final int AUTO_FLOOR = 100;

  private final ClassFile file;
  private final Context context;
  private final ClassNode node;
  private final Mark classMark;
  private final Frequencies frequencies;
  private final StringEscapes escapes;
  private final LiteralTable table = new LiteralTable();
  private final Map<Integer, List<Fold>> foldsByMethod = new HashMap<>();
  private final Map<Integer, Boolean> crowded = new HashMap<>();
  private final Set<String> fieldsUsed = new HashSet<>();
  private final Set<String> handleTargets = new HashSet<>();

  /** The texts in each recipe: they leave only if the recipe as a whole does. */
  private final Map<String, List<String>> recipeTexts = new HashMap<>();

  private @Nullable Set<String> heldStrings;

  private Scanner(ClassFile file, Context context) {
    this.file = file;
    this.context = context;
    this.node = file.parse(0);
    this.classMark = Mark.of(node.invisibleAnnotations);
    this.frequencies = new Frequencies(node, this::isUsedIndirectly);
    this.escapes = new StringEscapes(node);
  }

  /** Scans a class, given why the caller would not have it change, if it would not. */
  public static ClassScan scan(ClassFile file, @Nullable Reason frozen, Context context) {
    return new Scanner(file, context).scan(frozen);
  }

  private ClassScan scan(@Nullable Reason frozen) {
    ClassTraits traits = ClassTraits.of(node, file.pool());
    Map<String, Mark> marks = Mark.ofMethods(node);
    ArrayBound bound = context.arrays ? ArrayBound.of(file) : ArrayBound.NONE;
    ArrayScanner arrays = new ArrayScanner(node, frequencies, escapes);
    BitSet filling = context.arrays ? methodsThatFillArrays() : new BitSet();
    for (int index = 0; index < node.methods.size(); index++) {
      MethodNode method = node.methods.get(index);
      Mark mark = marks.getOrDefault(method.name + method.desc, Mark.NONE);
      scanCode(index, mark);
      if (filling.get(index)) {
        arrays.scan(index, mark);
      } else if (!filling.isEmpty()) {
        arrays.noteConstants(method, Set.of());
      }
    }
    scanFields(traits);
    new AnnotationTexts(text -> table.pin(text, Home.ANNOTATION, Reason.IN_ANNOTATION))
        .search(node);
    pinSharedEntries();
    IntPredicate isCrowded = method -> crowded.computeIfAbsent(method, this::isCrowded);
    List<Literal> literals = table.literals(context.floor, classMark, isCrowded);
    literals.addAll(arrays.literals(context.arrayFloor, classMark, isCrowded));
    // The scan must not keep the parsed class alive.
    Neighbours neighbours = context.neighbours;
    String name = node.name;
    return new ClassScan(
        node.name,
        node.version,
        literals,
        bound,
        file.pinningAttributes(),
        frozen != null ? frozen : whyFrozen(traits),
        () -> neighbours.loadsClasses(name));
  }

  /** Goes by the bytes of the code, and returns none if no array of the class could matter. */
  private BitSet methodsThatFillArrays() {
    BitSet methods = new BitSet();
    long largest = 0;
    for (int index = 0; index < file.code().size(); index++) {
      ArrayBound bound = ArrayBound.of(file, file.code().get(index));
      methods.set(index, bound.stores() > 0);
      largest = Math.max(largest, bound.bytes());
    }
    return largest > context.arrayFloor || PoolSummary.Reader.mayMarkToMove(file.pool())
        ? methods
        : new BitSet();
  }

  private boolean isCrowded(int methodIndex) {
    MethodNode method = node.methods.get(methodIndex);
    return frequencies.of(method) == Frequency.MANY
        && CompileLimit.isCrowded(
            method,
            file.code().get(methodIndex).length(),
            foldsByMethod.getOrDefault(methodIndex, List.of()),
            text -> text.length() > AUTO_FLOOR || table.markOf(text).or(classMark) == Mark.MOVE);
  }

  private @Nullable Reason whyFrozen(ClassTraits traits) {
    if (context.neighbours.isTemplate(traits)) {
      return Reason.INLINED_ELSEWHERE;
    }
    return file.hasUnknownAttribute() ? Reason.UNKNOWN_ATTRIBUTE : null;
  }

  private void scanCode(int methodIndex, Mark mark) {
    MethodNode method = node.methods.get(methodIndex);
    Set<AbstractInsnNode> folded = scanFolds(methodIndex, mark);
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LdcInsnNode ldc && !folded.contains(ldc)) {
        if (ldc.cst instanceof String text) {
          Span at = span(methodIndex, ldc, ldc);
          table.add(text, Home.LDC, mark, () -> push(at, method, ldc));
        } else {
          scanBootstrapArgument(ldc.cst);
        }
      } else if (instruction instanceof InvokeDynamicInsnNode call) {
        scanDynamicCall(methodIndex, call, mark);
      } else if (instruction instanceof FieldInsnNode field) {
        // The owner may be a subclass, so any field of the name counts.
        fieldsUsed.add(field.name);
      }
    }
  }

  private Site push(Span at, MethodNode method, LdcInsnNode ldc) {
    Frequency frequency = frequencies.of(method, ldc);
    boolean onlyRead = frequency != Frequency.MANY && escapes.isOnlyRead(method, ldc);
    return new Site.Push(at, frequency, false, onlyRead);
  }

  /** Returns the loads that belong to folds. */
  private Set<AbstractInsnNode> scanFolds(int methodIndex, Mark mark) {
    MethodNode method = node.methods.get(methodIndex);
    List<Fold> folds =
        context.folds.find(node, method, this::pushedText, context.floor, context.badLiterals);
    if (folds.isEmpty() || mark.or(classMark) == Mark.KEEP) {
      return Set.of();
    }
    foldsByMethod.put(methodIndex, folds);
    Set<AbstractInsnNode> loads = new HashSet<>();
    for (Fold fold : folds) {
      List<AbstractInsnNode> run = fold.instructions();
      Span at = span(methodIndex, run.get(0), run.get(run.size() - 1));
      Frequency frequency = frequencies.of(method, fold.load());
      // A text that is in a holder already has nothing to lose.
      boolean always = fold.explicit() || !(fold.load() instanceof LdcInsnNode);
      table.addFolded(
          fold.text(), mark, new Site.Decode(at, frequency, fold.value(), fold.readOnly(), always));
      if (fold.value() instanceof Constant.Text result) {
        table.addFolded(result.value(), mark, new Site.Push(at, frequency, true, false));
      }
      loads.add(fold.load());
    }
    return loads;
  }

  private @Nullable String pushedText(AbstractInsnNode instruction) {
    // The javac plugin writes the call, and wrote the read of a field before format 4.
    String holder = null;
    if (instruction instanceof MethodInsnNode call
        && call.desc.startsWith("()")
        && Shape.ofClass(call.owner) == Shape.KEPT) {
      holder = call.owner;
    } else if (instruction instanceof FieldInsnNode field
        && field.getOpcode() == Opcodes.GETSTATIC
        && Shape.ofClass(field.owner) == Shape.SINGLE) {
      holder = field.owner;
    }
    if (holder != null) {
      List<Constant> held = context.held.apply(holder);
      return !held.isEmpty() && held.get(0) instanceof Constant.Text text ? text.value() : null;
    }
    return instruction instanceof LdcInsnNode ldc && ldc.cst instanceof String text ? text : null;
  }

  /** Returns the strings that an earlier rewrite moved out of the class. */
  private Set<String> heldStrings() {
    if (heldStrings == null) {
      heldStrings = new HashSet<>();
      Pool pool = file.pool();
      for (int index = 1; index < pool.count(); index++) {
        if (pool.tag(index) == Pool.CLASS && Shape.ofClass(pool.text(index)) != null) {
          for (Constant constant : context.held.apply(pool.text(index))) {
            heldStrings.addAll(constant.strings());
          }
        }
      }
    }
    return heldStrings;
  }

  private void scanDynamicCall(int methodIndex, InvokeDynamicInsnNode call, Mark mark) {
    MethodNode method = node.methods.get(methodIndex);
    Recipe recipe = Recipe.of(call);
    scanBootstrapArgument(call.bsm);
    if (recipe == null) {
      List.of(call.bsmArgs).forEach(this::scanBootstrapArgument);
      return;
    }
    boolean full =
        recipe.slotsWithTextsAsArguments() > Recipe.MAX_SLOTS
            || method.maxLocals + Recipe.MAX_SLOTS > JvmLimits.LOCAL_SLOTS;
    Span at = span(methodIndex, call, call);
    List<String> texts = new ArrayList<>();
    for (Recipe.Part part : recipe.parts()) {
      if (part instanceof Recipe.Text text) {
        texts.add(text.text());
        table.add(
            text.text(),
            Home.RECIPE,
            mark,
            () -> new Site.Concat(at, frequencies.of(method, call)));
        if (full) {
          table.pinIfPresent(text.text(), Reason.TOO_MANY_ARGUMENTS);
        }
      } else if (part instanceof Recipe.Constant constant) {
        scanBootstrapArgument(constant.value());
      }
    }
    recipeTexts.put((String) call.bsmArgs[0], texts);
  }

  private void scanBootstrapArgument(Object argument) {
    if (argument instanceof String text) {
      table.pin(text, Home.BOOTSTRAP, Reason.BOOTSTRAP_ARGUMENT);
    } else if (argument instanceof Handle handle) {
      handleTargets.add(handle.getName());
    } else if (argument instanceof ConstantDynamic constant) {
      // ConstantBootstraps.getStaticFinal reads the field that has the constant's name.
      handleTargets.add(constant.getName());
      scanBootstrapArgument(constant.getBootstrapMethod());
      for (int i = 0; i < constant.getBootstrapMethodArgumentCount(); i++) {
        scanBootstrapArgument(constant.getBootstrapMethodArgument(i));
      }
    }
  }

  private void scanFields(ClassTraits traits) {
    ConstantFields constants = null;
    for (int i = 0; i < node.fields.size(); i++) {
      FieldNode field = node.fields.get(i);
      if (field.value instanceof String text && field.desc.equals("Ljava/lang/String;")) {
        if (constants == null) {
          constants =
              new ConstantFields(
                  node,
                  traits,
                  context.neighbours,
                  name -> fieldsUsed.contains(name) || isUsedIndirectly(name));
        }
        ConstantFields rules = constants;
        int index = i;
        // A field's own value does not count: NAME = "NAME" is an idiom, not reflection.
        BooleanSupplier named =
            () ->
                !text.equals(field.name)
                    && (table.isInCode(field.name) || heldStrings().contains(field.name));
        table.add(
            text,
            Home.FIELD,
            Mark.of(field.invisibleAnnotations),
            () -> rules.site(index, named.getAsBoolean()));
      }
    }
  }

  private boolean isUsedIndirectly(String member) {
    if (handleTargets.contains(member)) {
      return true;
    }
    String host = node.nestMembers != null ? node.name : node.nestHostClass;
    return host != null && context.neighbours.isUsedInNest(host, node.name, member);
  }

  /** Pins the texts whose pool entry something else needs. */
  private void pinSharedEntries() {
    BitSet pinned = file.pinnedIndexes();
    Pool pool = file.pool();
    for (int index = 1; index < pool.count() && !pinned.isEmpty(); index++) {
      if (pool.tag(index) == Pool.STRING && pinned.get(pool.first(index))) {
        String text = pool.text(index);
        table.pinIfPresent(text, Reason.UNKNOWN_ATTRIBUTE);
        for (String part : recipeTexts.getOrDefault(text, List.of())) {
          table.pinIfPresent(part, Reason.UNKNOWN_ATTRIBUTE);
        }
      }
    }
    recipeTexts.forEach(
        (recipe, texts) -> {
          if (Recipe.hasTag(recipe) && table.has(recipe)) {
            texts.forEach(text -> table.pinIfPresent(text, Reason.BOOTSTRAP_ARGUMENT));
            table.pinIfPresent(recipe, Reason.BOOTSTRAP_ARGUMENT);
          }
        });
  }

  private Span span(int methodIndex, AbstractInsnNode first, AbstractInsnNode last) {
    InsnList code = node.methods.get(methodIndex).instructions;
    return new Span(methodIndex, code.indexOf(first), code.indexOf(last));
  }
}
