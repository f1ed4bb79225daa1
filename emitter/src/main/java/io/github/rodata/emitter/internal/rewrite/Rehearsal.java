package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.internal.archive.ClassFileContainer;
import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.rewrite.result.LiteralTotals;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import java.nio.file.Path;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Rewrites one small class in memory and drops the result. That loads and links every phase, which
 * a fresh JVM can do on an idle core while it reads its arguments and opens its input.
 */
public final class Rehearsal {
  private static final String NAME = "Sample";

  private Rehearsal() {}

  /** Runs it in the background, if there is a second core. */
  public static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      new Background().start();
    }
  }

  /** No lambda, since the caller would wait for the JVM to link its first. */
  private static final class Background extends Thread {
    Background() {
      super("rodata-rehearsal");
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        rehearse();
      } catch (OutOfMemoryError e) {
        // The real run meets it too, and says what to do.
      }
    }
  }

  /** Returns what became of the class. */
  static Totals rehearse() {
    Options options = Options.builder().threshold(Threshold.of(0)).build();
    Setup setup = Setup.of(options, List.of(), GeneratedNames::xxh128, own -> true);
    Path path = Path.of(NAME);
    try (Container container = new ClassFileContainer(path, sample());
        Spool spool = new Spool()) {
      Changes changes = new Changes(container, spool);

      InputPass pass = new InputPass(setup, new LiteralTotals(), path, path);
      pass.edit(container, changes, Treatment.OPENED);
      return pass.finish(Written.unchanged(container.size()), false).totals();
    }
  }

  /** Returns a class whose initializer makes a string and an array. */
  private static byte[] sample() {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V1_8, Opcodes.ACC_SUPER, NAME, null, "java/lang/Object", null);
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    code.visitLdcInsn("a text");
    code.visitInsn(Opcodes.ICONST_1);
    code.visitTypeInsn(Opcodes.ANEWARRAY, "java/lang/String");
    code.visitInsn(Opcodes.DUP);
    code.visitInsn(Opcodes.ICONST_0);
    code.visitLdcInsn("an element");
    code.visitInsn(Opcodes.AASTORE);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(5, 0);
    return writer.toByteArray();
  }
}
