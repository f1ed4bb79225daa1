package io.github.rodata.emitter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The emitter's defaults take the same care as a rewrite's. */
class EmitterDefaultsTest {
  private final Emitter emitter = new Emitter(Options.defaults());
  private final MethodNode method = new MethodNode();

  /** An initializer fails for good, and shows its fields unset to a loader that runs meanwhile. */
  @Test
  @Tag("G10")
  void noHolderHasAnInitializer() {
    ClassLiterals literals = emitter.forClass("A", Opcodes.V17, List.of("one", "two"));
    literals.load(method, "one");
    literals.load(method, "alone");
    literals.load(method, new byte[1]);
    literals.loadArray(method, new int[1]);
    literals.loadShared(method, new int[1]);

    assertThat(emitter.files().values())
        .hasSize(7)
        .allSatisfy(
            file -> {
              ClassNode node = new ClassNode();
              new ClassReader(file).accept(node, 0);
              assertThat(node.methods).noneMatch(each -> each.name.equals("<clinit>"));
            });
  }

  @Test
  @Tag("R16")
  void aNameStaysInThePool() {
    ClassLiterals literals = emitter.forClass("A", Opcodes.V17, List.of("lib.Listed"));
    literals.load(method, "lib.Listed");
    literals.load(method, "lib.Other");

    assertThat(method.instructions)
        .extracting(instruction -> ((LdcInsnNode) instruction).cst)
        .containsExactly("lib.Listed", "lib.Other");
    assertThat(emitter.files()).isEmpty();
  }
}
