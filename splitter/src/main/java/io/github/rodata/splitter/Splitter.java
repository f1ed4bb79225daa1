package io.github.rodata.splitter;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.SplitSearch.Attempt;
import io.github.rodata.splitter.internal.graph.Cleanups;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.GraphReader;
import io.github.rodata.splitter.internal.graph.GraphWriter;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Pieces;
import io.github.rodata.splitter.internal.graph.Retention;
import io.github.rodata.splitter.internal.graph.SafeTypes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Splits methods of one class. It changes each method in place, and adds its pieces to the class.
 *
 * <p>{@link #outline} gives the fast form, which is the only one for a class that is already
 * shipped. {@link #fit} is for a class that is being made, and falls back on a form that any method
 * can take. docs/splitting.md explains both.
 */
public final class Splitter {
  /** A class that is being made must fit, so there a longer handler may be cut after all. */
  private static final int MOST_CLEANUP = 256;

  /**
   * What came of a method.
   *
   * @param pieces how many methods it now has besides itself, which is 0 if it fits whole
   * @param numbered whether they are in the slower form, with their variables on the heap
   */
  public record Split(int pieces, boolean numbered) {}

  private final ClassNode host;
  private final Surroundings surroundings;
  private final SafeTypes types;
  private final Pinning pinning;
  private final StackReaders stackReaders;
  private final Companions companions;
  private final List<MethodNode> pieces = new ArrayList<>();

  /**
   * Pieces that their class cannot have, or that would wait for its initialization where a
   * constructor does not.
   */
  private final List<MethodNode> homeless = new ArrayList<>();

  private final List<ClassNode> states = new ArrayList<>();
  private final int firstNumber;
  private final Map<String, Integer> nextNumbers = new ConcurrentHashMap<>();

  /** A class that serves a method has the method's number, and companions have those after. */
  private final Map<String, Integer> methodNumbers = new HashMap<>();

  private int nextCompanion;

  /** A split that is worked out, and not yet part of the class. */
  private record Plan(
      MethodNode method, List<MethodNode> pieces, boolean numbered, @Nullable ClassNode state) {}

  public Splitter(ClassNode host, Surroundings surroundings) {
    this.host = host;
    this.surroundings = surroundings;
    types = new SafeTypes(host, surroundings);
    pinning = new Pinning(host);
    stackReaders = new StackReaders(host);
    host.methods.forEach(method -> methodNumbers.put(method.name + method.desc, nextCompanion++));
    firstNumber =
        1 + host.methods.stream().mapToInt(method -> Pieces.numberOf(method.name)).max().orElse(-1);
    companions = new Companions(host, () -> host.name + Pieces.INFIX + nextCompanion++);
  }

  /**
   * Outlines parts of a method until it and each piece have at most {@code limit} bytes. It adds
   * nothing but private methods.
   *
   * @throws Unsplittable if that cannot be done, or someone could tell
   */
  public Split outline(MethodNode method, int limit) {
    return commit(planOutline(method, limit));
  }

  /** Works on several methods at once. Each result adds one's pieces to the class, or throws. */
  public List<Supplier<Split>> outline(List<MethodNode> methods, int limit) {
    return planAll(methods, method -> planOutline(method, limit));
  }

  /**
   * Methods whose pieces are named alike go one after another, so that the numbers do not depend on
   * timing.
   */
  private List<Supplier<Split>> planAll(
      List<MethodNode> methods, Function<MethodNode, Plan> planner) {
    Map<MethodNode, Supplier<Split>> results = new ConcurrentHashMap<>();
    List.copyOf(methods.stream().collect(Collectors.groupingBy(Pieces::prefix)).values())
        .parallelStream()
        .forEach(
            alike ->
                alike.forEach(
                    method -> {
                      try {
                        Plan plan = planner.apply(method);
                        results.put(method, () -> commit(plan));
                      } catch (RuntimeException e) {
                        results.put(
                            method,
                            () -> {
                              throw e;
                            });
                      }
                    }));
    return methods.stream().map(method -> requireNonNull(results.get(method))).toList();
  }

  private Plan planOutline(MethodNode method, int limit) {
    if (method.name.equals("<clinit>")) {
      throw new Unsplittable(Obstacle.INITIALIZER);
    } else if (!mayHavePieces()) {
      throw new Unsplittable(Obstacle.NO_PRIVATE_METHODS);
    } else if (stackReaders.includes(method)) {
      throw new Unsplittable(Obstacle.LOOKS_AT_STACK);
    } else if (Instrumentation.findsByName(method)) {
      throw new Unsplittable(Obstacle.INSTRUMENTED);
    }
    Attempt attempt =
        search(method, this::noticesPiece, Integer.MAX_VALUE).outlined(limit, limit, false);
    if (attempt.size() > limit) {
      throw new Unsplittable(Obstacle.NO_CUT);
    }
    return write(method, attempt);
  }

  /**
   * Makes a method fit a class file, and keeps it within {@code limit} bytes as far as it can be
   * cut. Pieces are short enough for the JIT, unless they run once. The frames are written anew, so
   * they may list variables that have no value, and append or chop any number.
   *
   * @param extraClasses whether it may need classes beside its own
   * @throws Unsplittable if what must stay together is too large for any method
   */
  public Split fit(MethodNode method, int limit, boolean extraClasses) {
    Split split = commit(planFit(method, limit, extraClasses));
    if (extraClasses) {
      moveStaticPieces();
    }
    return split;
  }

  /**
   * As {@link #outline(List, int)}, for a class that may need others. Its surroundings must be
   * thread-safe.
   */
  public List<Supplier<Split>> fit(List<MethodNode> methods, ToIntFunction<MethodNode> limits) {
    return planAll(methods, method -> planFit(method, limits.applyAsInt(method), true)).stream()
        .<Supplier<Split>>map(
            result ->
                () -> {
                  Split split = result.get();
                  moveStaticPieces();
                  return split;
                })
        .toList();
  }

  private Attempt whole(MethodNode method) {
    return Attempt.of(GraphReader.read(host, method, surroundings), newPieces(method));
  }

  private Plan planFit(MethodNode method, int limit, boolean extraClasses) {
    // A method with this many instructions has no chance to stay whole, and takes long to read.
    Attempt whole =
        method.instructions.size() > 4 * JvmLimits.CODE_BYTES && limit <= JvmLimits.CODE_BYTES
            ? null
            : whole(method);
    int size = whole == null ? Integer.MAX_VALUE : whole.size();
    boolean mayBeSplit = extraClasses || mayHavePieces();
    if (whole != null && size <= (mayBeSplit ? limit : JvmLimits.CODE_BYTES)) {
      return write(method, whole);
    } else if (!mayBeSplit) {
      throw new Unsplittable(Obstacle.NO_PRIVATE_METHODS);
    }
    Privileges privileges = new Privileges(host, surroundings);
    Predicate<Node> required = node -> !mayHavePieces() && privileges.areNeededBy(node.insn);
    boolean reads = stackReaders.includes(method);
    Predicate<Node> wanted =
        required
            .or(this::noticesPiece)
            .or(node -> reads && recordsStack(node))
            .or(
                node ->
                    extraClasses
                        && node.isBeforeConstruction()
                        && privileges.areNeededBy(node.insn));
    Attempt best;
    try {
      best =
          search(method, wanted, Math.min(MOST_CLEANUP, limit / 8)).smallest(limit, extraClasses);
    } catch (Unsplittable e) {
      best =
          whole != null && size <= JvmLimits.CODE_BYTES
              ? whole
              : search(method, required, MOST_CLEANUP).smallest(limit, extraClasses);
    }
    return write(method, whole == null || best.size() < size ? best : whole);
  }

  private void moveStaticPieces() {
    moveToCompanions(List.copyOf(homeless));
    homeless.clear();
  }

  /**
   * Moves every piece that can do without its class's privileges to a class with a pool of its own.
   */
  public void moveToCompanions() {
    moveToCompanions(List.copyOf(pieces));
  }

  private void moveToCompanions(List<MethodNode> candidates) {
    if (!candidates.isEmpty()) {
      companions.move(candidates, new Privileges(host, surroundings)::areNeededBy);
      pieces.retainAll(new HashSet<>(host.methods));
    }
  }

  /** Returns the classes that the methods now need beside their own, in its package. */
  public List<ClassNode> extraClasses() {
    return Stream.concat(states.stream(), companions.classes().stream()).toList();
  }

  /** The JDK refuses an annotation interface with other methods than its elements. */
  private boolean mayHavePieces() {
    boolean oldInterface =
        (host.access & Opcodes.ACC_INTERFACE) != 0 && (host.version & 0xFFFF) < Opcodes.V1_8;
    return !oldInterface && (host.access & Opcodes.ACC_ANNOTATION) == 0;
  }

  private boolean noticesPiece(Node node) {
    return node.insn instanceof MethodInsnNode call && stackReaders.notices(call);
  }

  private static boolean recordsStack(Node node) {
    return node.insn instanceof MethodInsnNode call && StackReaders.mayRecordStack(call);
  }

  private SplitSearch search(MethodNode method, Predicate<Node> pinned, int mostCleanup) {
    Function<Boolean, Graph> reader =
        numbered -> {
          Graph graph = GraphReader.read(host, method, surroundings);
          // Only static pieces let go of "this" when the code does, as Clojure's closures do.
          if (numbered
              && !method.name.equals("<init>")
              && graph.hasReceiver()
              && !graph.nodes().stream().allMatch(Node::hasThis)) {
            graph.forgetReceiver();
          }
          Retention.makeExplicit(graph);
          pinning.mark(graph, pinned);
          Cleanups.mark(graph, mostCleanup);
          for (Node node : graph.nodes()) {
            node.bundled |= node.insn != null && surroundings.followsClosely(node.insn);
          }
          return graph;
        };
    return new SplitSearch(
        host.name, method, types.within(method), reader, () -> newPieces(method));
  }

  private Pieces newPieces(MethodNode method) {
    return new Pieces(
        host,
        method,
        nextNumbers.getOrDefault(Pieces.prefix(method), firstNumber),
        host.name + Pieces.INFIX + methodNumbers.get(method.name + method.desc));
  }

  private Plan write(MethodNode method, Attempt attempt) {
    GraphWriter.inPlace(attempt.root()).write(method);
    if (method.maxLocals > JvmLimits.LOCAL_SLOTS) {
      GraphWriter.renumbering(attempt.root()).write(method);
    }
    nextNumbers.put(Pieces.prefix(method), attempt.pieces().nextNumber());
    return new Plan(method, attempt.pieces().methods(), attempt.numbered(), attempt.state());
  }

  private Split commit(Plan plan) {
    host.methods.addAll(plan.pieces());
    pieces.addAll(plan.pieces());
    plan.pieces().stream()
        .filter(
            piece ->
                !mayHavePieces()
                    || (plan.method().name.equals("<init>")
                        && (piece.access & Opcodes.ACC_STATIC) != 0))
        .forEach(homeless::add);
    if (plan.state() != null) {
      states.add(plan.state());
    }
    return new Split(plan.pieces().size(), plan.numbered());
  }
}
