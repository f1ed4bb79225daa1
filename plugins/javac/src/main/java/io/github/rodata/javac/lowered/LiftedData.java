package io.github.rodata.javac.lowered;

import io.github.rodata.emitter.ClassLiterals;
import io.github.rodata.emitter.Emitter;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Strategy;
import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/** The constants of one class that go to the emitter's holders, and the code that reads them. */
final class LiftedData {
  private final Emitter keeping = emitter(Strategy.AUTO);
  private final Emitter forgetting = emitter(Strategy.UNCACHED);
  private final ClassLiterals kept;
  private final ClassLiterals readOnce;

  private int arrays;

  LiftedData(String internalName, int classVersion) {
    kept = keeping.forClass(internalName, classVersion);
    readOnce = forgetting.forClass(internalName, classVersion);
  }

  private static Emitter emitter(Strategy strategy) {
    return new Emitter(Options.builder().strategy(strategy).build());
  }

  InsnList table(Object array) {
    MethodNode load = new MethodNode();
    kept.loadShared(load, array);
    return load.instructions;
  }

  /** Code that runs once has no use for a template, which would double the memory. */
  InsnList copyOf(Object array, boolean runsOnce) {
    MethodNode load = new MethodNode();
    arrays++;
    (runsOnce ? readOnce : kept).loadArray(load, array);
    return load.instructions;
  }

  /** Returns how many arrays were lifted so far. */
  int arrays() {
    return arrays;
  }

  /** Returns the holders and their decoders, by path. */
  Map<String, byte[]> files() {
    Map<String, byte[]> files = new LinkedHashMap<>(keeping.files());
    files.putAll(forgetting.files());
    return files;
  }
}
