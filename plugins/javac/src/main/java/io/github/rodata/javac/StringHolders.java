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
  /** The static field that has a text, in a holder of the reader's own. */
  record Field(String simpleClassName, String name) {}

  private record Written(Map<String, Field> fieldsByText, Set<String> paths) {}

  private final ClassOutput output;
  private final Elements elements;
  private final int classVersion;
  private final Map<TypeElement, Written> readers = new HashMap<>();

  StringHolders(ClassOutput output, Elements elements, int classVersion) {
    this.output = output;
    this.elements = elements;
    this.classVersion = classVersion;
  }

  /** Returns the field for {@code reader} to read. A file left by an earlier build is replaced. */
  Field write(String text, TypeElement reader, JavaFileObject source) {

    Written written =
        readers.computeIfAbsent(reader, unused -> new Written(new HashMap<>(), new HashSet<>()));
    return written
        .fieldsByText()
        .computeIfAbsent(text, unused -> emit(text, reader, source, written.paths()));
  }

  private Field emit(String text, TypeElement reader, JavaFileObject source, Set<String> paths) {
    Emitter emitter = new Emitter(Options.builder().strategy(Strategy.HOLDER).build());
    FieldRead read = new FieldRead();
    String internalName = elements.getBinaryName(reader).toString().replace('.', '/');
    emitter.forClass(internalName, classVersion).load(read, text);
    for (Map.Entry<String, byte[]> file : emitter.files().entrySet()) {
      if (paths.add(file.getKey())) {
        output.write(file.getKey(), file.getValue(), reader, source);
      }
    }
    return requireNonNull(read.field);
  }

  /** Records the one {@code getstatic} that is a load under {@link Strategy#HOLDER}. */
  private static final class FieldRead extends MethodVisitor {
    @Nullable Field field;

    FieldRead() {
      super(Opcodes.ASM9);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      field = new Field(owner.substring(owner.lastIndexOf('/') + 1), name);
    }
  }
}
