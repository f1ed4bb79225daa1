package io.github.rodata.emitter.fit;

import io.github.rodata.emitter.internal.model.Refusals;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.scan.SplitFacts;
import io.github.rodata.splitter.Surroundings;
import io.github.rodata.splitter.TypeKind;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * What a generator can tell of the classes around its own.
 *
 * @param hierarchy gives the nearest common superclass of two classes
 * @param classFiles gives the class files of an internal name, or none
 * @param typed whether each value has the type that its descriptor names, even if that is an
 *     interface
 */
public record GeneratorFacts(
    @Nullable BinaryOperator<String> hierarchy,
    Function<String, List<byte[]>> classFiles,
    boolean typed,
    boolean computesFrames) {

  /** Takes what a generator says itself. Whether frames are computed is read from its writer. */
  public GeneratorFacts(
      @Nullable BinaryOperator<String> hierarchy,
      Function<String, List<byte[]>> classFiles,
      boolean typed) {
    this(hierarchy, classFiles, typed, false);
  }

  /** Returns a finder of class files among a loader's resources. It loads no class. */
  public static Function<String, List<byte[]>> resourcesOf(@Nullable ClassLoader loader) {
    return name -> {
      try (InputStream in = loader == null ? null : loader.getResourceAsStream(name + ".class")) {
        return in == null ? List.of() : List.of(in.readAllBytes());
      } catch (IOException e) {
        throw Refusals.cannotRead(name + ".class", e);
      }
    };
  }

  /** The pieces' types must be those that the writer will find. */
  GeneratorFacts computingFrames(BinaryOperator<String> ofWriter) {
    return new GeneratorFacts(ofWriter, classFiles, typed, true);
  }

  Surroundings around(ClassNode type, boolean extraClasses) {
    return new Surroundings() {
      @Override
      public @Nullable String commonSupertype(String left, String right) {
        try {
          return hierarchy == null ? null : hierarchy.apply(left, right);
        } catch (TypeNotPresentException e) {
          return null;
        }
      }

      @Override
      public boolean computesFrames() {
        return computesFrames;
      }

      @Override
      public TypeKind kindOf(String name) {
        TypeKind found = new SplitFacts(classFiles).kindOf(name);
        if (typed && found != TypeKind.PUBLIC_CLASS) {
          boolean open =
              isPublic(name)
                  || type.fields.stream().anyMatch(field -> field.desc.endsWith("L" + name + ";"));
          return open ? TypeKind.PUBLIC_CLASS : TypeKind.CLASS;
        }
        // A state class needs no interface to be there, so nothing is staked on that.
        return extraClasses && found == TypeKind.PRESENT_INTERFACE ? TypeKind.UNKNOWN : found;
      }
    };
  }

  private boolean isPublic(String name) {
    return classFiles.apply(name).stream()
        .anyMatch(
            file ->
                ClassFile.attempt(
                    () -> (new ClassReader(file).getAccess() & Opcodes.ACC_PUBLIC) != 0,
                    () -> false));
  }
}
