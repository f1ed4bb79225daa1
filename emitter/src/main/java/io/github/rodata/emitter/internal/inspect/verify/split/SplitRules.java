package io.github.rodata.emitter.internal.inspect.verify.split;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Evaluator;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Plain;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Step;
import io.github.rodata.emitter.internal.inspect.verify.parse.Attribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.Declaration;
import io.github.rodata.emitter.internal.inspect.verify.parse.DeclaredMember;
import io.github.rodata.emitter.internal.inspect.verify.parse.Descriptors;
import io.github.rodata.emitter.internal.inspect.verify.parse.Instruction;
import io.github.rodata.emitter.internal.inspect.verify.parse.ParsedClass;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** Finds the pieces that a class has gained, and checks each method that calls some. */
public final class SplitRules {
  /**
   * What came of comparing a method.
   *
   * @param problem finds the first way in which it differs, if it does. That takes long, and any
   *     thread may do it.
   * @param expected the steps of the original, for the rules of constants
   * @param found those of the root and its pieces
   */
  public record Outcome(
      Supplier<Optional<String>> problem, List<Step> expected, List<Step> found) {}

  private static final String INFIX = "$rodata$";

  /** In format 3, only digits follow the infix. */
  private static final String PIECE = "piece";

  /** There is one carrier for each kind of value. */
  private static final int MAX_CARRIERS = 5;

  private static final Set<Integer> CARRIED =
      Set.of(Opcodes.T_INT, Opcodes.T_LONG, Opcodes.T_FLOAT, Opcodes.T_DOUBLE);

  private final ParsedClass after;
  private final Predicate<String> isInterface;
  private final Map<PoolEntry, DeclaredMember> pieces = new LinkedHashMap<>();
  private final Set<PoolEntry> called = new HashSet<>();

  public SplitRules(ParsedClass before, ParsedClass after, Predicate<String> isInterface) {
    this.isInterface = isInterface;
    this.after = after;
    List<DeclaredMember> methods = after.methods();
    int kept = Math.min(before.methods().size(), methods.size());
    for (DeclaredMember method : methods.subList(kept, methods.size())) {
      if (method.name().contains(INFIX) && method.code() != null) {
        pieces.putIfAbsent(reference(method), method);
      }
    }
    before.methods().forEach(method -> pieces.remove(reference(method)));
  }

  private PoolEntry reference(DeclaredMember method) {
    Tag tag = after.declaration().is(Opcodes.ACC_INTERFACE) ? Tag.INTERFACE_METHOD : Tag.METHOD;
    return new PoolEntry.Reference(tag, after.name(), method.name(), method.descriptor());
  }

  public boolean hasPieces() {
    return !pieces.isEmpty();
  }

  /** Returns the methods of the output, without the pieces that a compared method may call. */
  public List<DeclaredMember> otherMethods() {
    List<DeclaredMember> others = new ArrayList<>(after.methods());
    pieces.values().forEach(others::remove);
    return others;
  }

  /** Returns the names of the pieces that no compared method has called. */
  public List<String> strayPieces() {
    return pieces.values().stream()
        .filter(piece -> !called.contains(reference(piece)))
        .map(DeclaredMember::name)
        .toList();
  }

  public boolean isSplit(CodeAttribute code) {
    return hasPieces()
        && code.instructions().stream().anyMatch(each -> pieces.containsKey(each.constant()));
  }

  /** Compares a method that {@link #isSplit} with its original. */
  public Outcome compare(DeclaredMember old, Evaluator before, DeclaredMember root, Evaluator now) {
    List<DeclaredMember> parts = withPieces(root);
    Routines routines = new Routines(old, before, parts, now);
    return new Outcome(
        () -> findProblem(old, parts, routines), routines.originalSteps(), routines.splitSteps());
  }

  private Optional<String> findProblem(
      DeclaredMember old, List<DeclaredMember> parts, Routines routines) {
    try {
      if (old.isInitializer()) {
        throw new Divergence("an initializer must stay whole");
      }
      parts.forEach(this::checkCalls);
      parts.stream().skip(1).forEach(piece -> checkPiece(piece, old));
      if (links(routines.splitSteps()) > links(routines.originalSteps())) {
        throw new Divergence("an invokedynamic has been copied");
      }
      run(old, parts, routines);
      return Optional.empty();
    } catch (Divergence e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  private static long links(List<Step> steps) {
    return steps.stream()
        .filter(
            step ->
                step.operation() instanceof Plain plain && plain.opcode() == Opcodes.INVOKEDYNAMIC)
        .count();
  }

  private static boolean isOfFormat3(DeclaredMember piece) {
    return !piece.name().startsWith(INFIX + PIECE, piece.name().lastIndexOf(INFIX));
  }

  private List<DeclaredMember> withPieces(DeclaredMember root) {
    List<DeclaredMember> parts = new ArrayList<>(List.of(root));
    Set<PoolEntry> seen = new HashSet<>();
    for (int i = 0; i < parts.size(); i++) {
      for (Instruction each : requireNonNull(parts.get(i).code()).instructions()) {
        DeclaredMember piece = pieces.get(each.constant());
        if (piece != null && seen.add(reference(piece))) {
          parts.add(piece);
        }
      }
    }
    called.addAll(seen);
    return parts;
  }

  private void checkCalls(DeclaredMember caller) {
    for (Instruction each : requireNonNull(caller.code()).instructions()) {
      DeclaredMember piece = pieces.get(each.constant());
      if (piece != null
          && each.opcode()
              != (piece.declaration().is(Opcodes.ACC_STATIC)
                  ? Opcodes.INVOKESTATIC
                  : Opcodes.INVOKESPECIAL)) {
        throw new Divergence("the piece " + piece.name() + " is called by the wrong instruction");
      }
    }
  }

  /** Rules S1 and S5. */
  private void checkPiece(DeclaredMember piece, DeclaredMember old) {
    Declaration original = old.declaration();
    String stem = old.name().equals("<init>") ? "new" : old.name();
    boolean generated =
        !isOfFormat3(piece)
            && Stream.of(true, false)
                .flatMap(visible -> original.annotations(visible).stream())
                .anyMatch(type -> type.matches(".*Generated[^/$]*"));
    String prefix =
        (original.is(Opcodes.ACC_SYNTHETIC) || generated ? "" : "lambda$")
            + stem
            + INFIX
            + (isOfFormat3(piece) ? "" : PIECE);
    int flags =
        Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC | (original.access() & Opcodes.ACC_STRICT);
    List<Attribute> thrown =
        original.attributes().stream()
            .filter(attribute -> attribute.name().equals("Exceptions") && !attribute.isVacuous())
            .toList();
    String fault = null;
    if (!piece.name().matches(Pattern.quote(prefix) + "\\d+")) {
      fault = "is not named after it";
    } else if ((piece.declaration().access() & ~Opcodes.ACC_STATIC) != flags) {
      fault = "has the wrong flags";
    } else if (!piece.declaration().attributes().equals(thrown)) {
      fault = "has other attributes than its throws clause";
    } else if (Descriptors.result(piece.descriptor()).matches("[ZBCS]")) {
      fault = "narrows its result";
    } else if (requireNonNull(piece.code()).instructions().stream().anyMatch(this::assignsFinal)) {
      fault = "assigns a final field";
    }
    if (fault != null) {
      throw new Divergence("the piece " + piece.name() + " " + fault);
    }
  }

  private boolean assignsFinal(Instruction instruction) {
    return (instruction.opcode() == Opcodes.PUTFIELD || instruction.opcode() == Opcodes.PUTSTATIC)
        && instruction.constant() instanceof PoolEntry.Reference target
        && target.owner().equals(after.name())
        && after.fields().stream()
            .anyMatch(
                field ->
                    field.declaration().is(Opcodes.ACC_FINAL)
                        && field.name().equals(target.name())
                        && field.descriptor().equals(target.descriptor()));
  }

  /**
   * An array of the original's may follow the carriers and look like one, so each count is tried.
   */
  private void run(DeclaredMember old, List<DeclaredMember> parts, Routines routines) {
    List<Routine> split = routines.split();
    Map<PoolEntry, Routine> callable = new HashMap<>();
    for (int i = 1; i < parts.size(); i++) {
      callable.put(reference(parts.get(i)), split.get(i));
    }
    List<String> arguments = new ArrayList<>(Descriptors.parameters(old.descriptor()));
    if (!old.declaration().is(Opcodes.ACC_STATIC)) {
      arguments.add(0, Knowledge.descriptorOf(after.name()));
    }
    Routine root = split.get(0);
    int most = 0;
    while (most < MAX_CARRIERS && makesCarrier(root, 3 * most)) {
      most++;
    }
    Divergence first = null;
    for (int carriers = most; carriers >= 0; carriers--) {
      try {
        new Lockstep(
                callable,
                Descriptors.result(old.descriptor()),
                parts.stream().skip(1).allMatch(SplitRules::isOfFormat3) ? null : isInterface)
            .compare(routines.original(), root, arguments, carriers);
        return;
      } catch (Divergence e) {
        first = first == null ? e : first;
      }
    }
    throw requireNonNull(first);
  }

  private static boolean makesCarrier(Routine root, int at) {
    if (at + 2 < root.size()
        && root.operation(at) instanceof Plain length
        && root.operation(at + 1) instanceof Plain make
        && root.operation(at + 2) instanceof Plain store) {
      boolean ofObjects =
          make.opcode() == Opcodes.ANEWARRAY
              && new PoolEntry.Named(Tag.CLASS, "java/lang/Object").equals(make.constant());
      return Objects.requireNonNullElse(length.integer(), 0) > 0
          && store.opcode() == Opcodes.ASTORE
          && (ofObjects
              || (make.opcode() == Opcodes.NEWARRAY && CARRIED.contains(make.numbers().get(0))));
    }
    return false;
  }
}
