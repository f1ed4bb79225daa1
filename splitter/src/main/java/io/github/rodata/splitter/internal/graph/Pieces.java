package io.github.rodata.splitter.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The methods that one attempt at splitting adds to a class, and their names and flags. */
public final class Pieces {
  public static final String INFIX = "$rodata$";

  /** ArchUnit drops the calls of a method that is named as a lambda's body is, with bare digits. */
  private static final String PIECE = INFIX + "piece";

  /** JaCoCo skips a synthetic method unless it is named as a lambda's body is. */
  private static final String LAMBDA = "lambda$";

  private final ClassNode host;
  private final MethodNode original;
  private final String prefix;
  private final String className;
  private final List<MethodNode> methods = new ArrayList<>();
  private int number;

  /**
   * @param firstNumber one that no piece with the same {@link #prefix} has reached
   * @param className a name for a class that serves these pieces
   */
  public Pieces(ClassNode host, MethodNode original, int firstNumber, String className) {
    this.host = host;
    this.original = original;
    this.className = className;
    number = firstNumber;
    prefix = prefix(original);
  }

  /** Returns the name of a method's pieces, without their numbers. */
  public static String prefix(MethodNode original) {
    String name =
        switch (original.name) {
          case "<init>" -> "new";
          case "<clinit>" -> "static";
          default -> original.name;
        };
    // Coverage tools should go on skipping what they skipped.
    boolean skipped = (original.access & Opcodes.ACC_SYNTHETIC) != 0 || isMarkedGenerated(original);
    return (skipped ? name : LAMBDA + name) + PIECE;
  }

  private static boolean isMarkedGenerated(MethodNode method) {
    return Stream.of(method.visibleAnnotations, method.invisibleAnnotations)
        .filter(Objects::nonNull)
        .flatMap(List::stream)
        .anyMatch(annotation -> annotation.desc.matches(".*Generated[^/$]*"));
  }

  /** Returns the number in the name of a piece, or -1 for any other name. */
  public static int numberOf(String name) {
    int infix = name.lastIndexOf(PIECE);
    String digits = infix < 0 ? "" : name.substring(infix + PIECE.length());
    return digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : -1;
  }

  /** Adds a method, and returns the instruction that calls it. */
  public MethodInsnNode add(Graph graph, GraphWriter code, Type result) {
    Type[] parameters =
        graph.parameters().values().stream()
            .skip(graph.hasReceiver() ? 1 : 0)
            .map(Value::type)
            .toArray(Type[]::new);
    int access =
        Opcodes.ACC_PRIVATE
            | Opcodes.ACC_SYNTHETIC
            | (graph.hasReceiver() ? 0 : Opcodes.ACC_STATIC)
            | (original.access & Opcodes.ACC_STRICT);
    MethodNode piece =
        new MethodNode(
            access,
            prefix + number++,
            Type.getMethodDescriptor(result, parameters),
            null,
            original.exceptions.toArray(String[]::new));
    code.write(piece);
    methods.add(piece);
    return new MethodInsnNode(
        graph.hasReceiver() ? Opcodes.INVOKESPECIAL : Opcodes.INVOKESTATIC,
        host.name,
        piece.name,
        piece.desc,
        (host.access & Opcodes.ACC_INTERFACE) != 0);
  }

  /** Adds a method that has a name of its own. */
  public void add(MethodNode method) {
    methods.add(method);
  }

  public String className() {
    return className;
  }

  /** Returns the methods, each after all that it calls. */
  public List<MethodNode> methods() {
    return methods;
  }

  public int nextNumber() {
    return number;
  }
}
