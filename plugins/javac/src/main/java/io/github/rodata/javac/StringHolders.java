package io.github.rodata.javac;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.Emitter;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Strategy;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes holders where javac writes the classes that read them. */
final class StringHolders {
  /** The static method that gives a text, in a holder of the reader's own. */
  record Getter(String simpleClassName, String name) {}

  private record Written(Map<String, Getter> gettersByText, Set<String> paths) {}

  private final ClassOutput output;
  private final Elements elements;
  private final int classVersion;
  private final Map<TypeElement, Written> readers = new HashMap<>();

  StringHolders(ClassOutput output, Elements elements, int classVersion) {
    this.output = output;
    this.elements = elements;
    this.classVersion = classVersion;
  }

  /** Returns the method for {@code reader} to call. A file left by an earlier build is replaced. */
  Getter write(String text, TypeElement reader, JavaFileObject source) {
    Written written =
        readers.computeIfAbsent(reader, unused -> new Written(new HashMap<>(), new HashSet<>()));
    return written
        .gettersByText()
        .computeIfAbsent(text, unused -> emit(text, reader, source, written.paths()));
  }

  private Getter emit(String text, TypeElement reader, JavaFileObject source, Set<String> paths) {
    Emitter emitter = new Emitter(Options.builder().strategy(Strategy.GROUPED).build());
    Call call = new Call();
    String internalName = elements.getBinaryName(reader).toString().replace('.', '/');
    emitter.forClass(internalName, classVersion).load(call, text);
    for (Map.Entry<String, byte[]> file : emitter.files().entrySet()) {
      if (paths.add(file.getKey())) {
        output.write(file.getKey(), file.getValue(), reader, source);
      }
    }
    return requireNonNull(call.getter);
  }

  /** Records the one call that loads a text from a holder of its own. */
  private static final class Call extends MethodVisitor {
    @Nullable Getter getter;

    Call() {
      super(Opcodes.ASM9);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      getter = new Getter(owner.substring(owner.lastIndexOf('/') + 1), name);
    }
  }
}
