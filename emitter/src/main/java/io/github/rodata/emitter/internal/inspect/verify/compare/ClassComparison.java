package io.github.rodata.emitter.internal.inspect.verify.compare;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.ArraySites;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Evaluator;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Step;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Step.Source;
import io.github.rodata.emitter.internal.inspect.verify.parse.Attribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.Declaration;
import io.github.rodata.emitter.internal.inspect.verify.parse.DeclaredMember;
import io.github.rodata.emitter.internal.inspect.verify.parse.ParsedClass;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Reference;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import io.github.rodata.emitter.internal.inspect.verify.split.SplitRules;
import io.github.rodata.emitter.internal.model.Parallel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;

/**
 * Compares a class with its rewritten form. The two must have equal declarations and equal steps,
 * but for the constant fields of rules R2 and R3. The JVM then verifies the output as it does the
 * original: each step leaves the same type, under the same frames.
 */
public final class ClassComparison {
  private static final String STRING = "Ljava/lang/String;";
  private static final String KEPT_BUT_MOVED =
      " is marked @KeepLiterals, but a literal moved (rule R6)";
  private static final String CONSTANT_VALUE = "ConstantValue";

  /** A class, and the evaluator that reads the holders of its own archive. */
  public record Side(ParsedClass parsed, Evaluator evaluator) {}

  /** What differs, and what was found to have moved or gone. */
  public record Result(List<String> problems, int sites, int droppedFields, int splitMethods) {}

  private final Side before;
  private final Side after;
  private final SplitRules splits;
  private final Differences differences = new Differences();
  private final List<DeclaredMember> dropped = new ArrayList<>();
  private final List<DeclaredMember> assigned = new ArrayList<>();

  /** The value that the initializer has yet to give each field that lost its own. */
  private final Map<Reference, String> unassigned = new LinkedHashMap<>();

  private final Set<String> pushedBefore = new HashSet<>();
  private final Set<String> pooledAfter = new HashSet<>();
  private final List<Operation.FreshArray> movedArrays = new ArrayList<>();
  private final List<Supplier<Optional<String>>> splitChecks = new ArrayList<>();
  private int foldedInPlace;

  private ClassComparison(Side before, Side after, Function<String, List<ClassSummary>> archive) {
    this.before = before;
    this.after = after;
    splits =
        new SplitRules(
            before.parsed,
            after.parsed,
            name ->
                isJdkInterface(name)
                    || archive.apply(name).stream().anyMatch(ClassSummary::isInterface));
  }

  /**
   * Compares two classes.
   *
   * @param archive gives each release's class of a name in the original
   */
  public static Result compare(
      Side before, Side after, Function<String, List<ClassSummary>> archive) {
    return new ClassComparison(before, after, archive).compare(archive);
  }

  private Result compare(Function<String, List<ClassSummary>> archive) {
    ParsedClass old = before.parsed;
    ParsedClass now = after.parsed;
    differences.same("its declaration differs", header(old), header(now));
    compareDeclarations("its declaration", old.declaration(), now.declaration());
    compareFields();
    compareMethods();
    Parallel.map(splitChecks, Supplier::get)
        .forEach(problem -> problem.ifPresent(differences::add));
    for (Reference field : unassigned.keySet()) {
      differences.add("the field " + field.name() + " lost its value (rule R2)");
    }
    if (!dropped.isEmpty() || !assigned.isEmpty()) {
      checkFields(new FieldRules(old, archive, pushedBefore));
    }
    if (differences.problems().isEmpty()) {
      checkWholeClass();
    }
    int sites = after.evaluator.loads() + foldedInPlace;
    return new Result(differences.problems(), sites, dropped.size(), splitChecks.size());
  }

  private static boolean isJdkInterface(String name) {
    try {
      return Class.forName(name.replace('/', '.'), false, ClassLoader.getPlatformClassLoader())
          .isInterface();
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  private static List<String> header(ParsedClass parsed) {
    return List.of(
        "version " + parsed.version() + "." + parsed.minorVersion(),
        "the name " + parsed.name(),
        "the supertypes " + parsed.supertypes().size() + parsed.supertypes());
  }

  private void compareDeclarations(String what, Declaration old, Declaration now) {
    List<Object> expected = new ArrayList<>(List.of(flags(old)));
    for (Attribute attribute : old.attributes()) {
      if (!attribute.isVacuous() || now.attributes().contains(attribute)) {
        expected.add(attribute);
      }
    }
    List<Object> found = new ArrayList<>(List.of(flags(now)));
    found.addAll(now.attributes());
    differences.same(what + " differs", expected, found);
  }

  private static String flags(Declaration declaration) {
    return "the flags 0x" + Integer.toHexString(declaration.access());
  }

  private void compareFields() {
    Set<List<String>> present = new HashSet<>(signatures(after.parsed.fields()));
    List<DeclaredMember> kept = new ArrayList<>();
    for (DeclaredMember field : before.parsed.fields()) {
      (isConstant(field) && !present.contains(signature(field)) ? dropped : kept).add(field);
    }
    if (!differences.same(
        "its fields differ", signatures(kept), signatures(after.parsed.fields()))) {
      return;
    }
    for (int i = 0; i < kept.size(); i++) {
      DeclaredMember field = kept.get(i);
      Declaration expected = field.declaration();
      Declaration found = after.parsed.fields().get(i).declaration();
      String text = field.constantText();
      if (text != null && isConstant(field) && found.content(CONSTANT_VALUE).isEmpty()) {
        expected = expected.without(CONSTANT_VALUE);
        // The JVM ignores the value of an instance field (JVMS 4.7.2).
        if (expected.is(Opcodes.ACC_STATIC)) {
          assigned.add(field);
          unassigned.put(
              new Reference(Tag.FIELD, before.parsed.name(), field.name(), STRING), text);
        }
      }
      compareDeclarations("the field " + field.name(), expected, found);
    }
  }

  private static boolean isConstant(DeclaredMember field) {
    return field.constantText() != null
        && field.descriptor().equals(STRING)
        && !Exemptions.keepsLiterals(field.declaration());
  }

  private void compareMethods() {
    List<DeclaredMember> expected = before.parsed.methods();
    List<DeclaredMember> found = splits.otherMethods();
    if (!assigned.isEmpty() && !before.parsed.hasInitializer()) {
      found.stream()
          .filter(DeclaredMember::isInitializer)
          .findFirst()
          .ifPresent(
              initializer -> {
                checkNewInitializer(initializer);
                found.remove(initializer);
              });
    }
    if (differences.same("its methods differ", signatures(expected), signatures(found))) {
      for (int i = 0; i < expected.size(); i++) {
        compareMethod(expected.get(i), found.get(i));
      }
      for (String piece : splits.strayPieces()) {
        differences.add("its methods differ: nothing calls the piece " + piece + " (rule V6)");
      }
    }
  }

  private void checkNewInitializer(DeclaredMember initializer) {
    CodeAttribute code = initializer.code();
    boolean bare =
        code != null
            && initializer.declaration().equals(new Declaration(Opcodes.ACC_STATIC, List.of()))
            && code.edges().isEmpty()
            && code.variables().isEmpty()
            && withoutAssignments(code, after.evaluator.evaluate(code, 0)).stream()
                .map(Step::operation)
                .toList()
                .equals(List.of(new Operation.Plain(Opcodes.RETURN, null, List.of())));
    if (!bare) {
      differences.add("its new initializer does other than assign its constant fields (rule R2)");
    }
  }

  private void compareMethod(DeclaredMember old, DeclaredMember now) {
    String what = "the method " + old.name() + old.descriptor();
    compareDeclarations(what, old.declaration(), now.declaration());
    CodeAttribute oldCode = old.code();
    CodeAttribute newCode = now.code();
    if (oldCode == null || newCode == null) {
      if (oldCode != null || newCode != null) {
        differences.add(what + (newCode == null ? " lost its code" : " has gained code"));
      }
      return;
    }
    if (splits.isSplit(newCode)) {
      compareSplit(old, now, what);
      return;
    }
    int oldLoads = before.evaluator.loads();
    int newLoads = after.evaluator.loads();
    List<Step> expected = before.evaluator.evaluate(oldCode, oldCode.maxLocals());
    List<Step> found = after.evaluator.evaluate(newCode, oldCode.maxLocals());
    if (old.isInitializer()) {
      found = withoutAssignments(newCode, found);
    }
    noteStrings(expected, found);
    boolean arraysMoved = arrayLoads(found) > arrayLoads(expected);
    if (arraysMoved) {
      for (Step step : found) {
        if (step.operation() instanceof Operation.FreshArray held) {
          movedArrays.add(held);
        }
      }
      expected = ArraySites.evaluate(oldCode, expected);
      found = ArraySites.evaluate(newCode, found);
    }
    Body body = new Body(oldCode, expected);
    if (body.compare(new Body(newCode, found), arraysMoved, what, differences)) {
      int folded = noteSites(expected, found);
      boolean moved = after.evaluator.loads() - newLoads > before.evaluator.loads() - oldLoads;
      if ((moved || folded > 0) && Exemptions.keepsLiterals(old.declaration())) {
        differences.add(what + KEPT_BUT_MOVED);
      }
      foldedInPlace += folded;
    }
  }

  private void compareSplit(DeclaredMember old, DeclaredMember root, String what) {
    SplitRules.Outcome outcome = splits.compare(old, before.evaluator, root, after.evaluator);
    splitChecks.add(
        () ->
            outcome
                .problem()
                .get()
                .map(problem -> what + " differs once split: " + problem + " (rule V6)"));
    if (Exemptions.isAdvice(old)) {
      differences.add(what + " is split, though it is Byte Buddy advice (rule S7)");
    }

    noteStrings(outcome.expected(), outcome.found());
    Set<Operation> held = heldValues(outcome.found());
    held.removeAll(heldValues(outcome.expected()));
    for (Operation value : held) {
      if (value instanceof Operation.FreshArray array) {
        movedArrays.add(array);
      }
    }
    if (!held.isEmpty() && Exemptions.keepsLiterals(old.declaration())) {
      differences.add(what + KEPT_BUT_MOVED);
    }
  }

  private static Set<Operation> heldValues(List<Step> steps) {
    return steps.stream()
        .filter(step -> step.source() == Source.HOLDER)
        .map(Step::operation)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static long arrayLoads(List<Step> steps) {
    return steps.stream().filter(step -> step.operation() instanceof Operation.FreshArray).count();
  }

  /** Takes the steps with the stores into arrays still among them, which need not pair up. */
  private void noteStrings(List<Step> expected, List<Step> found) {
    Set<String> decoded = new HashSet<>();
    for (Step step : expected) {
      if (step.operation() instanceof Operation.Text text) {
        (step.source() == Source.CALL ? decoded : pushedBefore).add(text.text());
      } else if (step.operation() instanceof Operation.FreshArray held) {
        pushedBefore.addAll(held.array().strings());
      }
    }
    for (Step step : found) {
      if (step.source() == Source.CLASS
          && step.operation() instanceof Operation.Text text
          && !decoded.contains(text.text())) {
        pooledAfter.add(text.text());
      }
    }
  }

  /** Returns how many calls became a value that needs no holder. */
  private int noteSites(List<Step> expected, List<Step> found) {
    int folded = 0;
    for (int i = 0; i < expected.size(); i++) {
      Source source = found.get(i).source();
      folded += expected.get(i).source() == Source.CALL && source == Source.CLASS ? 1 : 0;
      if (expected.get(i).operation() instanceof Operation.Text text
          && expected.get(i).source() != Source.CALL
          && source == Source.CLASS) {
        pooledAfter.add(text.text());
      }
    }
    return folded;
  }

  /** Takes off the steps at the start of an initializer that give fields their values, once. */
  private List<Step> withoutAssignments(CodeAttribute code, List<Step> steps) {
    int firstEdge = code.edges().nextSetBit(0);
    int at = 0;
    while (at + 1 < steps.size()
        && (firstEdge < 0 || steps.get(at + 1).last() < firstEdge)
        && steps.get(at).operation() instanceof Operation.Text value
        && steps.get(at + 1).operation() instanceof Operation.Plain store
        && store.opcode() == Opcodes.PUTSTATIC
        && store.constant() instanceof Reference field
        && unassigned.remove(field, value.text())) {
      at += 2;
    }
    return steps.subList(at, steps.size());
  }

  private void checkFields(FieldRules rules) {
    for (DeclaredMember field : dropped) {
      String why = rules.whyNotDropped(field);
      if (why != null) {
        differences.add("the field " + field.name() + " is gone, though " + why + " (rule R3)");
      }
    }
    for (DeclaredMember field : assigned) {
      String why = rules.whyNotAssignedLater(field);
      if (why != null) {
        differences.add(
            "the field " + field.name() + " could be read before it is set: " + why + " (rule R2)");
      }
    }
    if (after.parsed.hasInitializer()
        && !before.parsed.hasInitializer()
        && rules.initializerChangesSerialVersion()) {
      differences.add("its new initializer may change its serialVersionUID (rules G2 and R2)");
    }
  }

  private void checkWholeClass() {
    PoolRules pool = new PoolRules(before.parsed, after.parsed, differences);
    pool.checkNewEntries();
    pool.checkPinnedEntries();
    Set<String> moved = new HashSet<>(after.evaluator.heldTexts());
    moved.removeAll(before.evaluator.heldTexts());
    pool.checkTextsLeft(moved, pooledAfter);
    if (!movedArrays.isEmpty()) {
      Set<String> strings = new HashSet<>();
      movedArrays.forEach(held -> strings.addAll(held.array().strings()));
      pool.checkElementsLeft(strings);
    }
    boolean onlySplit = splits.hasPieces() && after.evaluator.loads() == 0 && foldedInPlace == 0;
    String why = Exemptions.whyCopied(before.parsed, !onlySplit);
    if (why != null) {
      differences.add("it has changed, though " + why + " (rules R5 and R6)");
    }
  }

  private static List<List<String>> signatures(List<DeclaredMember> members) {
    return members.stream().map(ClassComparison::signature).toList();
  }

  private static List<String> signature(DeclaredMember member) {
    return List.of(member.name(), member.descriptor());
  }
}
