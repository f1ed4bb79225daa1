package io.github.rodata.emitter.internal.inspect.verify;

import static io.github.rodata.emitter.internal.inspect.verify.Damage.instructions;
import static io.github.rodata.emitter.internal.inspect.verify.Damage.method;
import static io.github.rodata.emitter.internal.inspect.verify.Specimen.A;
import static io.github.rodata.emitter.internal.inspect.verify.Specimen.holders;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.testing.Javac;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Rules V1 and V3: for each rule about a class, an output that breaks it is refused. */
@Tag("V1")
@Tag("V3")
class ClassRulesTest {
  private static final String TEXT = "a private constant";
  private static final Map<String, byte[]> ORIGINAL =
      Javac.compile(
          List.of("-g"),
          """
          package p;
          import io.github.rodata.Literals;
          class A extends Base {
            private static final String C = "a private constant";
            static int first = 1;
            static String f(boolean b) { return b ? "the first text" : "the second text"; }
            static String g(int i, int j) { return "text in a recipe" + i + j; }
            static double h() { return 100_000f; }
            static Object bytes() { return Literals.hex("0102030405060708090A"); }
            static Object buffer() { return Literals.readOnly(Literals.hex("01")); }
            static int guarded(int[] a) {
              try { return "in a try block".length() / a[0]; } catch (Error e) { return 0; }
            }
            static Object name() { return "D"; }
            static class Mate { static Object read() { return System.out; } }
          }
          class Base {}
          """);

  @TempDir Path folder;
  private Specimen sound;

  @BeforeEach
  void rewrite() {
    sound = Specimen.of(folder, ORIGINAL, holders());
  }

  @Test
  @Tag("G1")
  void anotherValue() {
    sound
        .edit(
            node -> {
              List<FieldInsnNode> reads = instructions(node, "f", FieldInsnNode.class);
              reads.get(0).owner = reads.get(1).owner;
            })
        .assertRefused("out.jar!p/A.class: the method f(Z)", "the first text", "the second text");
    sound
        .edit(node -> instructions(node, "h", LdcInsnNode.class).get(0).cst = -0.0)
        .assertRefused("the method h()");
  }

  @Test
  @Tag("G2")
  void anotherSurface() {
    sound.edit(node -> node.fields.get(0).access ^= Opcodes.ACC_FINAL).assertRefused("field C");
    sound.edit(node -> node.access |= Opcodes.ACC_PUBLIC).assertRefused("its declaration");
    sound.edit(node -> node.version--).assertRefused("its declaration", "version");
    sound.edit(node -> node.superName = "java/lang/Object").assertRefused("supertypes");
    sound.edit(node -> node.innerClasses.clear()).assertRefused("InnerClasses");
    sound.edit(node -> node.methods.remove(method(node, "h"))).assertRefused("its methods");
    sound.edit(node -> Collections.reverse(node.fields)).assertRefused("its fields");
    sound.edit(n -> method(n, "h").visitAnnotation("Lp/X;", true)).assertRefused("h()", "Lp/X;");
    sound.edit(n -> method(n, "g").localVariables.get(0).name = "k").assertRefused("variables");
    sound
        .edit(node -> instructions(node, "h", LineNumberNode.class).get(0).line++)
        .assertRefused("line numbers");
    sound
        .edit(
            node -> {
              LineNumberNode line = instructions(node, "h", LineNumberNode.class).get(0);
              AbstractInsnNode first = line.getNext();
              method(node, "h").instructions.remove(first);
              method(node, "h").instructions.insert(first);
            })
        .assertRefused("line numbers");
  }

  @Test
  @Tag("G2")
  void aNewInitializerInASerializableClass() {
    Specimen plain = of("class A { private static final String C = \"%s\"; }", holders());

    plain
        .editBoth(A, node -> node.interfaces.add("java/io/Serializable"))
        .assertRefused("serialVersionUID");
    plain.editBoth(A, node -> node.interfaces.add("q/Absent")).assertRefused("serialVersionUID");
    plain.editBoth(A, node -> node.interfaces.add("java/lang/Cloneable")).assertPasses();
    plain
        .edit(node -> method(node, "<clinit>").access |= Opcodes.ACC_STRICT)
        .assertRefused("its new initializer");
  }

  @Test
  @Tag("G3")
  void aTextThatStaysInThePool() {
    int[] entry = ("\1\0" + (char) TEXT.length() + TEXT).chars().toArray();

    sound.bytes(A, bytes -> Damage.addToPool(bytes, 1, entry)).assertRefused("rule G3", TEXT);
  }

  @Test
  @Tag("G4")
  void theSameValueFromANewDependency() {
    sound
        .edit(
            node -> {
              MethodNode method = method(node, "bytes");
              LineNumberNode line = instructions(node, "bytes", LineNumberNode.class).get(0);
              while (line.getNext().getOpcode() != Opcodes.ARETURN) {
                method.instructions.remove(line.getNext());
              }
              String literals = "io/github/rodata/Literals";
              method.instructions.insert(
                  line,
                  new MethodInsnNode(
                      Opcodes.INVOKESTATIC, literals, "base64", "(Ljava/lang/String;)[B"));
              method.instructions.insert(line, new LdcInsnNode("AQIDBAUGBwgJCg=="));
            })
        .assertRefused("rules G4", "base64");
  }

  @Test
  @Tag("R1")
  void operandsJumpsAndHandlersThatChanged() {
    sound
        .edit(
            node -> {
              List<VarInsnNode> moves = instructions(node, "g", VarInsnNode.class);
              moves.get(2).var = moves.get(3).var;
              moves.get(5).var = moves.get(4).var;
            })
        .assertRefused("the method g(II)");
    sound
        .edit(
            node ->
                instructions(node, "g", VarInsnNode.class).stream()
                    .filter(move -> move.var == 2)
                    .forEach(move -> move.var = 0))
        .assertRefused("the method g(II)");
    sound
        .edit(
            node ->
                instructions(node, "g", InvokeDynamicInsnNode.class).get(0).bsmArgs[0] = "\1\1 \1")
        .assertRefused("the method g(II)");
    sound
        .edit(
            node -> {
              List<JumpInsnNode> jumps = instructions(node, "f", JumpInsnNode.class);
              jumps.get(1).label = jumps.get(0).label;
            })
        .assertRefused("jumps");
    sound
        .edit(node -> method(node, "guarded").tryCatchBlocks.get(0).type = null)
        .assertRefused("handlers");
  }

  @Test
  @Tag("R2")
  void aFieldThatIsSetLateOrNever() {
    sound.edit(node -> moveAssignment(node, false)).assertRefused("the field C lost its value");
    sound.edit(node -> moveAssignment(node, true)).assertRefused("the field C lost its value");
  }

  @Test
  @Tag("R2")
  void aFieldThatASupertypeCouldReadFirst() {
    Specimen runsFirst = sound.editBoth("p/Base.class", ClassRulesTest::addInitializer);
    runsFirst.assertPasses();

    runsFirst.editBoth(A, ClassRulesTest::nameTheField).assertRefused("before it is set", "string");
    runsFirst
        .editBoth("p/Base.class", node -> method(node, "<clinit>").exceptions.add("p/A"))
        .assertRefused("before it is set", "refers to its class");
    sound.editBoth(A, ClassRulesTest::nameTheField).assertPasses();
  }

  @Test
  @Tag("R3")
  void aDroppedFieldThatMustStay() {
    Specimen dropped = Specimen.of(folder, ORIGINAL, holders().dropConstants(true));
    assertThat(dropped.verify().summary()).contains("1 private constant field");

    dropped.editBoth(A, ClassRulesTest::nameTheField).assertRefused("C is gone", "as a string");
    dropped
        .editBoth(A, node -> constants(node).forEach(f -> f.visitAnnotation("Lp/X;", true)))
        .assertRefused("C is gone", "run-time annotation");
    dropped
        .editBoth(A, node -> constants(node).forEach(f -> f.access ^= Opcodes.ACC_PRIVATE))
        .assertRefused("C is gone", "not private");
    dropped
        .editBoth(
            "p/A$Mate.class",
            node -> {
              FieldInsnNode read = instructions(node, "read", FieldInsnNode.class).get(0);
              read.owner = "p/A";
              read.name = "C";
            })
        .assertRefused("C is gone", "its nest refers to it");
    dropped.editBoth(A, node -> node.nestMembers.add("p/A$Absent")).assertRefused("C is gone");
  }

  @Test
  @Tag("R4")
  void anIndexOfAnUnknownAttributeThatChangedItsMeaning() {
    Specimen marked = sound.editBoth(A, n -> n.visitAttribute(new RawAttribute("X", false, 0, 1)));
    marked.assertPasses();
    int last = new ClassReader(marked.before().get(A)).getItemCount() - 2;

    sound
        .editBoth(A, node -> node.visitAttribute(new RawAttribute("X", false, 0, last)))
        .assertRefused("pool entry " + last, "rule R4");
    for (String indexFree :
        List.of("Scala", "ScalaSig", "TASTY", "InconsistentHierarchy", "Bridge", "Varargs")) {
      sound
          .editBoth(A, node -> node.visitAttribute(new RawAttribute(indexFree, false, 0, last)))
          .assertPasses();
    }
    marked
        .edit(node -> node.attrs = List.of(new RawAttribute("X", false, 0, 2)))
        .assertRefused("X [0001]", "X [0002]");
  }

  @Test
  @Tag("R5")
  void aClassThatMustBeCopied() {
    sound
        .editBoth(A, node -> method(node, "f").visitAttribute(new RawAttribute("Offsets", true)))
        .assertRefused("rules R5", "unknown attribute");
    sound
        .editBoth(A, node -> node.visitAnnotation("Lorg/spongepowered/asm/mixin/Mixin;", false))
        .assertRefused("rules R5", "Mixin");
    sound
        .editBoth(A, node -> method(node, "f").visitAnnotation("Lq/Advice$OnMethodExit;", true))
        .assertRefused("rules R5", "advice");
    new Specimen(
            folder, Map.of("B.class", ORIGINAL.get(A)), Map.of("B.class", sound.after().get(A)))
        .assertRefused("rule R5", "not at its name");
  }

  @Test
  @Tag("R6")
  void aLiteralThatIsMarkedToStay() {
    String keep = "Lio/github/rodata/KeepLiterals;";

    sound.editBoth(A, node -> node.visitAnnotation(keep, false)).assertRefused("@KeepLiterals");
    for (String name : List.of("f", "g", "bytes")) {
      sound
          .editBoth(A, node -> method(node, name).visitAnnotation(keep, false))
          .assertRefused("the method " + name, "rule R6");
    }
    sound
        .editBoth(A, node -> constants(node).forEach(field -> field.visitAnnotation(keep, false)))
        .assertRefused("the field C", "ConstantValue");
  }

  @Test
  @Tag("L10")
  void aCallThatGivesOtherBytesOrAWritableBuffer() {
    sound
        .edit(node -> instructions(node, "bytes", LdcInsnNode.class).get(0).cst = 1L)
        .assertRefused("the bytes 0102030405060708090a", "the bytes 0000000000000001090a");
    sound
        .edit(
            node ->
                instructions(node, "buffer", MethodInsnNode.class).stream()
                    .filter(call -> call.name.equals("asReadOnlyBuffer"))
                    .forEach(method(node, "buffer").instructions::remove))
        .assertRefused("a read-only buffer");
  }

  @Test
  @Tag("L7")
  void aCallWhoseResultDependsOnTheRelease() {
    String source = "class A { Object o = java.util.HexFormat.of().parseHex(\"00112233445566\"); }";

    of(source, holders()).editBoth(A, n -> n.version = Opcodes.V11).assertRefused("HexFormat");
  }

  @Test
  @Tag("L9")
  void aFoldAcrossTheEdgeOfATryRange() {
    Map<String, byte[]> before = new TreeMap<>(ORIGINAL);
    before.put(
        A,
        Damage.edit(
            ORIGINAL.get(A),
            node -> guard(node, instructions(node, "bytes", MethodInsnNode.class).get(0))));
    Specimen folded =
        sound.edit(node -> guard(node, instructions(node, "bytes", IntInsnNode.class).get(0)));

    new Specimen(folder, before, folded.after()).assertRefused("the method bytes()", "its code");
  }

  private Specimen of(String source, Options.Builder options) {
    return Specimen.of(folder, Javac.compile("package p; " + source.formatted(TEXT)), options);
  }

  private static List<FieldNode> constants(ClassNode node) {
    return node.fields.stream().filter(field -> field.name.equals("C")).toList();
  }

  private static void nameTheField(ClassNode node) {
    instructions(node, "name", LdcInsnNode.class).get(0).cst = "C";
  }

  private static void addInitializer(ClassNode node) {
    node.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null).visitInsn(Opcodes.RETURN);
  }

  /** Takes the assignment from the start of the initializer, and may put it at the end. */
  private static void moveAssignment(ClassNode node, boolean toTheEnd) {
    InsnList code = method(node, "<clinit>").instructions;
    for (FieldInsnNode step : instructions(node, "<clinit>", FieldInsnNode.class).subList(0, 2)) {
      code.remove(step);
      if (toTheEnd) {
        code.insertBefore(code.getLast(), step);
      }
    }
  }

  /** Puts the rest of a method, from an instruction on, in a range whose handler throws. */
  private static void guard(ClassNode node, AbstractInsnNode first) {
    MethodNode method = method(node, "bytes");
    LabelNode start = new LabelNode();
    LabelNode handler = new LabelNode();
    method.instructions.insertBefore(first, start);
    method.instructions.add(handler);
    method.visitInsn(Opcodes.ATHROW);
    method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
  }
}
