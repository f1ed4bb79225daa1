package io.github.rodata.splitter;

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
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
  private final List<ClassNode> states = new ArrayList<>();
  private int nextNumber;

  public Splitter(ClassNode host, Surroundings surroundings) {
    this.host = host;
    this.surroundings = surroundings;
    types = new SafeTypes(host, surroundings);
    pinning = new Pinning(host);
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
    Attempt attempt =
        search(method, this::noticesPiece, Integer.MAX_VALUE).outlined(limit, limit, false);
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
   * @param extraClasses whether it may need classes beside its own
   * @throws Unsplittable if what must stay together is too large for any method
   */
  public Split fit(MethodNode method, int limit, boolean extraClasses) {
    Graph graph = GraphReader.read(host, method, surroundings);
    Attempt whole = Attempt.of(graph, new Pieces(host, method, nextNumber));
    if (whole.size() <= limit) {
      return commit(method, whole);
    }
    if (!extraClasses && !mayHavePieces()) {
      if (whole.size() <= JvmLimits.CODE_BYTES) {
        return commit(method, whole);
      }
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
          whole.size() <= JvmLimits.CODE_BYTES
              ? whole
              : search(method, required, MOST_CLEANUP).smallest(limit, extraClasses);
    }
    Split split = commit(method, best.size() < whole.size() ? best : whole);
    // A static piece would wait for the class's initialization, where a constructor does not.
    if (extraClasses && (!mayHavePieces() || method.name.equals("<init>"))) {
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
        method, types.within(method), reader, () -> new Pieces(host, method, nextNumber));
  }

  private Split commit(MethodNode method, Attempt attempt) {
    GraphWriter.inPlace(attempt.root()).write(method);
    if (method.maxLocals > JvmLimits.LOCAL_SLOTS) {
      GraphWriter.renumbering(attempt.root()).write(method);
    }
    List<MethodNode> made = attempt.pieces().methods();
    host.methods.addAll(made);
    pieces.addAll(made);
    nextNumber = attempt.pieces().nextNumber();
    if (attempt.state() != null) {
      states.add(attempt.state());
    }
    return new Split(made.size(), attempt.numbered());
  }
}
