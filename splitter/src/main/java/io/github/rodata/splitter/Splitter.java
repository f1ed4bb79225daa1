package io.github.rodata.splitter;

import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.GraphReader;
import io.github.rodata.splitter.internal.graph.GraphWriter;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Pieces;
import io.github.rodata.splitter.internal.graph.SafeTypes;
import io.github.rodata.splitter.internal.numbered.NumberedPieces;
import io.github.rodata.splitter.internal.outline.Outliner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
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
  /** The most bytes of code that a class file lets a method have. */
  public static final int CLASS_FILE_LIMIT = 65_535;

  /** The most bytes of a method that HotSpot compiles with its default flags. */
  public static final int JIT_LIMIT = 8_000;

  /** The percentage of the limit that a method should fill. */
  private static final int FIRST_SHARE = 60;

  /** With this many times the pieces that its size asks for, a method was cut badly. */
  private static final int CRUMBS_PER_PIECE = 8;

  /**
   * What came of a method.
   *
   * @param pieces how many methods it now has besides itself, which is 0 if it fits whole
   * @param numbered whether they pass their variables through an object
   */
  public record Split(int pieces, boolean numbered) {}

  private enum Effort {
    ROOMY,
    FULL,
    COPYING
  }

  private record Attempt(Graph root, int size, Pieces pieces, @Nullable ClassNode state) {}

  private final ClassNode host;
  private final Surroundings surroundings;
  private final SafeTypes types;
  private final Anchors anchors;
  private final StackReaders stackReaders;
  private final Companions companions;
  private final List<MethodNode> pieces = new ArrayList<>();
  private final List<ClassNode> states = new ArrayList<>();
  private int nextNumber;

  public Splitter(ClassNode host, Surroundings surroundings) {
    this.host = host;
    this.surroundings = surroundings;
    types = new SafeTypes(host);
    anchors = new Anchors(host);
    stackReaders = new StackReaders(host);
    nextNumber =
        1 + host.methods.stream().mapToInt(method -> Pieces.numberOf(method.name)).max().orElse(-1);
    companions = new Companions(host, () -> host.name + Pieces.INFIX + nextNumber++);
  }

  /**
   * Outlines parts of a method until it and each piece have at most {@code limit} bytes. It adds
   * nothing but private methods.
   *
   * @throws Unsplittable if that cannot be done, or someone could tell
   */
  public Split outline(MethodNode method, int limit) {
    if (method.name.equals("<clinit>")) {
      throw new Unsplittable(Obstacle.INITIALIZER);
    } else if (!mayHavePieces()) {
      throw new Unsplittable(Obstacle.NO_PRIVATE_METHODS);
    } else if (stackReaders.includes(method)) {
      throw new Unsplittable(Obstacle.LOOKS_AT_STACK);
    } else if (Instrumentation.findsByName(method)) {
      throw new Unsplittable(Obstacle.INSTRUMENTED);
    }
    Attempt attempt = outline(method, limit, limit, this::noticesPiece, false);
    if (attempt.size() > limit) {
      throw new Unsplittable(Obstacle.NO_CUT);
    }
    return commit(method, attempt);
  }

  /**
   * Makes a method fit a class file, and keeps it within {@code limit} bytes as far as it can be
   * cut. Pieces are short enough for the JIT, unless they run once. The frames are written anew, so
   * they may list variables that have no value, and append or chop any number.
   *
   * @throws Unsplittable if what must stay together is too large for any method
   */
  public Split fit(MethodNode method, int limit) {
    Graph graph = GraphReader.read(host, method, surroundings::commonSupertype);
    Attempt whole = new Attempt(graph, graph.size(), new Pieces(host, method, nextNumber), null);
    if (whole.size() <= limit) {
      return commit(method, whole);
    }
    Privileges privileges = new Privileges(host, surroundings);
    Predicate<Node> required = node -> !mayHavePieces() && privileges.areNeededBy(node.insn);
    boolean reads = stackReaders.includes(method);
    Predicate<Node> wanted =
        required
            .or(this::noticesPiece)
            .or(node -> reads && recordsStack(node))
            .or(node -> node.isBeforeConstruction() && privileges.areNeededBy(node.insn));
    Attempt best;
    try {
      best = smallest(method, limit, wanted);
    } catch (Unsplittable e) {
      best = whole.size() <= CLASS_FILE_LIMIT ? whole : smallest(method, limit, required);
    }
    Split split = commit(method, best.size() < whole.size() ? best : whole);
    // A static piece would wait for the class's initialization, where a constructor does not.
    if (!mayHavePieces() || method.name.equals("<init>")) {
      moveToCompanions(
          best.pieces().methods().stream()
              .filter(pieces::contains)
              .filter(piece -> (piece.access & Opcodes.ACC_STATIC) != 0 || !mayHavePieces())
              .toList());
    }
    return split;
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

  private Graph read(MethodNode method, Predicate<Node> anchored) {
    Graph graph = GraphReader.read(host, method, surroundings::commonSupertype);
    anchors.mark(graph, anchored);
    graph
        .nodes()
        .forEach(node -> node.glued |= node.insn != null && surroundings.followsClosely(node.insn));
    return graph;
  }

  private Attempt smallest(MethodNode method, int limit, Predicate<Node> anchored) {
    boolean runsOnce = method.name.equals("<clinit>");
    int goal = runsOnce ? limit : Math.min(limit, JIT_LIMIT);
    // Up to this size every jump is a short one.
    int pieceLimit = Math.min(goal, Short.MAX_VALUE);
    Attempt outlined = outline(method, goal, pieceLimit, anchored, true);
    if (outlined.size() <= goal) {
      return outlined;
    }
    try {
      Attempt numbered = number(method, pieceLimit, anchored);
      return numbered.size() < outlined.size() ? numbered : outlined;
    } catch (Unsplittable e) {
      if (outlined.size() > CLASS_FILE_LIMIT) {
        throw e;
      }
      return outlined;
    }
  }

  /** Tries first to leave room, for a coverage tool's probes and for what the JIT inlines. */
  private Attempt outline(
      MethodNode method, int goal, int pieceLimit, Predicate<Node> anchored, boolean isNew) {
    Function<Effort, Attempt> attempt =
        effort -> {
          int share = effort == Effort.FULL ? 100 : FIRST_SHARE;
          int rootGoal = goal > JIT_LIMIT ? goal : goal * share / 100;
          Outliner.Terms terms =
              new Outliner.Terms(
                  types.within(method),
                  rootGoal,
                  pieceLimit * share / 100,
                  pieceLimit,
                  isNew,
                  effort == Effort.COPYING);
          Graph graph = read(method, anchored);
          Pieces made = new Pieces(host, method, nextNumber);
          return new Attempt(graph, Outliner.shrink(graph, terms, made), made, null);
        };
    Comparator<Attempt> better =
        Comparator.comparingInt((Attempt each) -> Math.max(goal, each.size()))
            .thenComparingInt(each -> each.pieces().methods().size());
    Attempt best = attempt.apply(Effort.ROOMY);
    boolean crumbled =
        best.pieces().methods().size()
            > CRUMBS_PER_PIECE * (2 + 2 * method.instructions.size() / pieceLimit);
    if ((best.size() > goal || crumbled) && best.root().nodes().stream().anyMatch(Node::isSwitch)) {
      best = BinaryOperator.minBy(better).apply(best, attempt.apply(Effort.COPYING));
    }
    if (best.size() > goal && best.size() <= goal + 2 * JIT_LIMIT) {
      best = BinaryOperator.minBy(better).apply(best, attempt.apply(Effort.FULL));
    }
    return best;
  }

  /** How much a piece grows is known only when it is written, so it may take a smaller estimate. */
  private Attempt number(MethodNode method, int pieceLimit, Predicate<Node> anchored) {
    for (int pieceSize = pieceLimit * 3 / 4, tries = 1; ; tries++) {
      Pieces made = new Pieces(host, method, nextNumber);
      NumberedPieces.Outcome outcome =
          NumberedPieces.split(
              read(method, anchored), types.within(method), made, pieceLimit, pieceSize);
      int largest = outcome.largestPiece();
      if (largest > CLASS_FILE_LIMIT && tries == 3) {
        throw new Unsplittable(Obstacle.NO_CUT);
      } else if (largest <= pieceLimit || tries == 3) {
        return new Attempt(outcome.root(), outcome.root().size(), made, outcome.state());
      }
      pieceSize = (int) (0.9 * pieceSize * Math.max(0.3, (double) pieceLimit / largest));
    }
  }

  private Split commit(MethodNode method, Attempt attempt) {
    GraphWriter.inPlace(attempt.root()).write(method);
    if (method.maxLocals > CLASS_FILE_LIMIT) {
      GraphWriter.renumbering(attempt.root()).write(method);
    }
    List<MethodNode> made = attempt.pieces().methods();
    host.methods.addAll(made);
    pieces.addAll(made);
    nextNumber = attempt.pieces().nextNumber();
    if (attempt.state() != null) {
      states.add(attempt.state());
    }
    return new Split(made.size(), attempt.state() != null);
  }
}
