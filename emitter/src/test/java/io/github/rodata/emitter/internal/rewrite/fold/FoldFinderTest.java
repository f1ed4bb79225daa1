package io.github.rodata.emitter.internal.rewrite.fold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.ClassReader.SKIP_DEBUG;
import static org.objectweb.asm.ClassReader.SKIP_FRAMES;

import io.github.rodata.emitter.internal.model.formats.LiteralFormats;
import io.github.rodata.testing.Javac;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Which calls fold, and to what. The names end in rules of spec/literals.md. */
class FoldFinderTest {
  private static final LiteralFormats FORMATS = LiteralFormats.load(List.of());

  @Test
  @Tag("L6")
  void formatsFoldAtAnyLength() {
    Found found = find(1000, "utf8(\"\\u00e9\"), hex(\"CA\" + \" fe\"), base64(\"QQ\"), hex(\"\")");
    assertThat(found.values()).containsExactly("bytes c3a9", "bytes cafe", "bytes 41", "bytes ");
    assertThat(found.folds()).allMatch(Fold::explicit);
    assertThat(FORMATS.owners()).containsExactly("io/github/rodata/Literals");
  }

  @Test
  @Tag("L7")
  void jdkCallsFold() {
    Found found =
        find(
            0,
            """
            "A".getBytes(US_ASCII), "\\u00e9".getBytes(ISO_8859_1), "\\u00e9".getBytes(UTF_8),
            "A".getBytes(UTF_16), "A".getBytes(UTF_16BE), "A".getBytes(UTF_16LE),
            Base64.getDecoder().decode("+/8="), Base64.getUrlDecoder().decode("-_8"),
            Base64.getMimeDecoder()
                .decode("QU\\r\\nJD\\n"),
            HexFormat.of().parseHex("CAfe")""");
    assertThat(found.values())
        .map(value -> value.substring("bytes ".length()))
        .containsExactly(
            "41", "e9", "c3a9", "feff0041", "0041", "4100", "fbff", "fbff", "414243", "cafe");
    assertThat(found.folds()).noneMatch(Fold::explicit);
    assertThat(found.folds().get(8).instructions())
        .map(AbstractInsnNode::getOpcode)
        .containsExactly(Opcodes.INVOKESTATIC, Opcodes.LDC, Opcodes.INVOKEVIRTUAL);
  }

  @Test
  @Tag("L7")
  void jdkCallsFoldOnlyAboveTheFloor() {
    assertThat(find(2, "\"AB\".getBytes(UTF_8), \"ABC\".getBytes(UTF_8)").values())
        .containsExactly("bytes 414243");
  }

  @Test
  @Tag("L7")
  void callsThatThrowRepairOrAreNotKnownStay() {
    Found found =
        find(
            0,
            """
            "\\ud800".getBytes(UTF_8), "\\ud800".getBytes(UTF_16), "\\u00e9".getBytes(US_ASCII),
            "\\u20ac".getBytes(ISO_8859_1), "A".getBytes(), "A".getBytes(Other.UTF_8),
            Base64.getDecoder().decode("Q"), Base64.getDecoder().decode("QQ\\n"),
            Base64.getUrlDecoder().decode("+/8="), Base64.getMimeDecoder().decode("QU*JD"),
            Base64.getMimeDecoder().decode("QQ==\\u00e9"), Base64.getMimeDecoder().decode("QQ=\\n="),
            HexFormat.of().parseHex("CAF"), HexFormat.ofDelimiter(":").parseHex("CA"),
            HexFormat.of().withPrefix("C").parseHex("CA"), Other.getDecoder().decode("QQ"),
            hex(text), readOnly(text.getBytes(UTF_8)), HexFormat.of().parseHex(text)""");
    assertThat(found.folds()).isEmpty();
    assertThat(found.errors()).isEmpty();
  }

  @Test
  @Tag("L7")
  void newerApisFoldOnlyInClassesThatCannotRunWithoutThem() {
    ClassNode owner = compile("HexFormat.of().parseHex(\"CA\"), \"A\".getBytes(UTF_8)", 0);
    for (AbstractInsnNode node : owner.methods.get(1).instructions) {
      if (node instanceof FieldInsnNode charset) {
        charset.name = "UTF_32LE";
      }
    }
    owner.version = Opcodes.V16;
    assertThat(Found.in(owner, FORMATS, 0).values()).isEmpty();
    owner.version = Opcodes.V21;
    assertThat(Found.in(owner, FORMATS, 0).values()).containsExactly("bytes ca");
    owner.version = Opcodes.V22;
    assertThat(Found.in(owner, FORMATS, 0).values()).containsExactly("bytes ca", "bytes 41000000");
  }

  @Test
  @Tag("L8")
  void readOnlyJoinsTheFoldInsideIt() {
    Found found = find(1000, "readOnly(hex(\"CA\")), readOnly(\"A\".getBytes(UTF_8))");
    assertThat(found.values()).containsExactly("buffer ca", "buffer 41");
    assertThat(found.folds()).allMatch(Fold::explicit);
  }

  @Test
  @Tag("L9")
  void branchesInsideAPatternStopItWithOrWithoutFrames() {
    String calls =
        """
        hex(flag ? "00" : "zz"), (flag ? "A" : "B").getBytes(UTF_8),
        "A".getBytes(flag ? UTF_16 : UTF_8),
        (flag ? Base64.getUrlDecoder() : Base64.getDecoder()).decode("QQ"),
        readOnly(flag ? hex("01") : hex("02"))""";
    for (int flags : new int[] {0, SKIP_FRAMES}) {
      Found found = Found.in(compile(calls, flags), FORMATS, 0);
      assertThat(found.values()).containsExactly("bytes 01", "bytes 02");
      assertThat(found.errors()).isEmpty();
    }
  }

  static Stream<BiConsumer<MethodNode, LabelNode>> waysIn() {
    LabelNode other = new LabelNode();
    return Stream.of(
        (m, label) -> m.tryCatchBlocks.add(new TryCatchBlockNode(label, other, other, null)),
        (m, label) -> m.tryCatchBlocks.add(new TryCatchBlockNode(other, label, other, null)),
        (m, label) -> m.tryCatchBlocks.add(new TryCatchBlockNode(other, other, label, null)),
        (m, label) -> m.instructions.add(new TableSwitchInsnNode(0, 0, other, label)),
        (m, label) -> m.instructions.add(new LookupSwitchInsnNode(label, null, null)),
        (m, label) ->
            m.instructions.insert(label, new FrameNode(Opcodes.F_SAME, 0, null, 0, null)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("waysIn")
  @Tag("L9")
  void onlyALabelThatIsUsedStopsAPattern(BiConsumer<MethodNode, LabelNode> use) {
    ClassNode owner = compile("hex(\"CA\")", 0);
    LabelNode label = new LabelNode();
    MethodNode method = owner.methods.get(1);
    method.instructions.insert(Found.in(owner, FORMATS, 0).folds().get(0).load(), label);
    assertThat(Found.in(owner, FORMATS, 0).folds()).hasSize(1);
    use.accept(method, label);
    assertThat(Found.in(owner, FORMATS, 0).folds()).isEmpty();
  }

  @Test
  @Tag("L12")
  void eachBadLiteralGetsOneCompleteLine() {
    Found found =
        find(
            0,
            """
            hex("CAFEGABE"),
            hex("00 01\\n  2\\n"),
            readOnly(utf8("0123456789abcdef\\033[2J\\ud800 and so on and on")), hex("01")""");
    assertThat(found.values()).containsExactly("bytes 01");
    assertThat(found.errors())
        .containsExactly(
            "com/acme/Keys.java:6: Literals.hex at index 4: 'G' is not a hex digit,"
                + " near \"CAFEGABE\"",
            "com/acme/Keys.java:7: Literals.hex at index 8 (line 2, column 3 of the literal):"
                + " '2' is an odd digit; each byte takes two, near \"00 01\\n  2\\n\"",
            "com/acme/Keys.java:8: Literals.utf8 at index 20: U+D800 is a lone surrogate, which"
                + " UTF-8 cannot encode, near ...\"89abcdef\\u001b[2J\\ud800 and so on \"...");
  }

  @Test
  @Tag("L12")
  void withoutDebugInformationTheLineNamesClassAndMethod() {
    assertThat(Found.in(compile("hex(\"C\")", SKIP_DEBUG), FORMATS, 0).errors())
        .singleElement()
        .asString()
        .startsWith("com/acme/Keys.class: in values: Literals.hex at index 0: ");
  }

  private static Found find(int jdkFloor, String expressions) {
    return Found.in(compile(expressions, 0), FORMATS, jdkFloor);
  }

  private static ClassNode compile(String expressions, int flags) {
    String source =
        """
        package com.acme;
        import static io.github.rodata.Literals.*;
        import static java.nio.charset.StandardCharsets.*;
        import java.util.*;
        public class Keys { Object[] values(boolean flag, String text) { return new Object[] {
        %s
        }; } }
        class Other {
          static java.nio.charset.Charset UTF_8;
          static Base64.Decoder getDecoder() { return null; }
        }
        """;
    return Found.parse(
        Javac.compile(source.formatted(expressions)).get("com/acme/Keys.class"), flags);
  }
}
