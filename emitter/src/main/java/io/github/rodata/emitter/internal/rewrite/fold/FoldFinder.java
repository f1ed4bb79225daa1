package io.github.rodata.emitter.internal.rewrite.fold;

import io.github.rodata.emitter.internal.model.classfile.StraightCode;
import io.github.rodata.emitter.internal.model.formats.BuiltInFormat;
import io.github.rodata.emitter.internal.model.formats.Format;
import io.github.rodata.emitter.internal.model.formats.FormatLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the folds in a method. Thread-safe, and never changes what it is given. */
public final class FoldFinder implements AutoCloseable {
  public static final String LITERALS = "io/github/rodata/Literals";

  private final List<Format> formats;
  private final Set<String> formatOwners;
  private final @Nullable FormatLoader loader;

  private FoldFinder(List<Format> formats, @Nullable FormatLoader loader) {
    Set<String> owners = new HashSet<>();
    for (Format format : formats) {
      owners.add(format.owner());
    }
    this.formats = formats;
    this.formatOwners = Set.copyOf(owners);
    this.loader = loader;
  }

  /** Loads the built-in formats, and the user's from {@code path} alone. */
  public static FoldFinder load(List<Path> path) {
    List<Format> builtIn = new ArrayList<>();
    for (BuiltInFormat format : BuiltInFormat.values()) {
      String owner = format.owner().getName().replace('.', '/');
      builtIn.add(new Format(format, owner, format.methodName(), byte[].class));
    }
    if (path.isEmpty()) {
      return new FoldFinder(builtIn, null);
    }
    FormatLoader loader = FormatLoader.open(path);
    try {
      return new FoldFinder(loader.addTo(builtIn), loader);
    } catch (RuntimeException e) {
      loader.close();
      throw e;
    }
  }

  /** Returns the internal names of the classes that declare a format's method. */
  public Set<String> formatOwners() {
    return formatOwners;
  }

  /**
   * Returns the folds of a method, in code order and without overlap.
   *
   * @param constants gives the string that an instruction pushes, or null if it pushes no constant
   * @param jdkFloor calls of the JDK's decoders fold only for texts longer than this
   * @param errors gets each literal that its format rejects
   */
  public List<Fold> find(
      ClassNode owner,
      MethodNode method,
      Function<AbstractInsnNode, @Nullable String> constants,
      int jdkFloor,
      List<BadLiteral> errors) {
    FoldMatcher matcher = new FoldMatcher(formats, owner, method, constants, jdkFloor, errors);
    List<Fold> folds = new ArrayList<>();
    for (List<AbstractInsnNode> run : StraightCode.runs(method)) {
      folds.addAll(matcher.folds(run));
    }
    return folds;
  }

  @Override
  public void close() {
    if (loader != null) {
      loader.close();
    }
  }
}
