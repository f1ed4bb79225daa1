package io.github.rodata.emitter.internal.model.classfile;

import io.github.rodata.emitter.Limits;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Preview;
import io.github.rodata.splitter.JvmLimits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/**
 * The size of something in a class that has a limit.
 *
 * @param className with dots
 * @param source the path of its source file from the root of the sources, if the class names one
 * @param member a method's name and descriptor, the start of a string in quotes, or "" for the pool
 */
public record Extent(
    Bound bound,
    int size,
    String location,
    String className,
    @Nullable String source,
    String member) {
  public static final Comparator<Extent> NEAREST_FIRST =
      Comparator.comparing((Extent extent) -> extent.bound == Bound.JIT)
          .thenComparing(Comparator.comparingInt(Extent::size).reversed())
          .thenComparing(Extent::location)
          .thenComparing(Extent::member);

  private static final int START_OF_TEXT = 30;

  /** These compilers fill their metadata's texts to the brim, and then start another. */
  private static final Set<String> DIVIDED_METADATA =
      Set.of(
          "Lkotlin/Metadata;",
          "Lscala/reflect/ScalaSignature;",
          "Lscala/reflect/ScalaLongSignature;");

  /** A limit of the class file (JVMS 4.11), or of HotSpot's compilers. */
  public enum Bound {
    METHOD(JvmLimits.CODE_BYTES),
    POOL(JvmLimits.POOL_COUNT - 1),
    STRING(JvmLimits.STRING_BYTES),
    /** A text that is no string constant, such as an annotation's value or a signature. */
    TEXT(JvmLimits.STRING_BYTES),
    JIT(JvmLimits.COMPILED_BYTES);

    public final int limit;

    Bound(int limit) {
      this.limit = limit;
    }

    boolean isNear(int size, int percent) {
      return 100L * size > (long) percent * limit;
    }
  }

  /** Returns what the limits object to in a class. */
  public static List<Extent> near(ClassFile file, String location, Limits limits) {
    int percent = limits.percent();
    Finder finder = new Finder(file, location);
    for (ClassFile.Code code : file.code()) {
      if (Bound.METHOD.isNear(code.length(), percent)) {
        finder.add(Bound.METHOD, code);
      } else if (limits.jit() && isHuge(file, code)) {
        finder.add(Bound.JIT, code);
      }
    }
    int entries = file.pool().count() - 1;
    if (Bound.POOL.isNear(entries, percent)) {
      finder.add(Bound.POOL, entries, "");
    }
    if (limits.strings() && Bound.STRING.isNear(file.pool().longestText(), percent)) {
      finder.addTexts(percent);
    }
    return finder.found;
  }

  /** Returns whether the JIT refuses a method for its size, and it is no static initializer. */
  public static boolean isHuge(ClassFile file, ClassFile.Code code) {
    return code.length() > Bound.JIT.limit && !file.nameOf(code).equals("<clinit>");
  }

  private static final class Finder {
    final List<Extent> found = new ArrayList<>();
    private final ClassFile file;
    private final String location;
    private @Nullable ClassNode outline;

    Finder(ClassFile file, String location) {
      this.file = file;
      this.location = location;
    }

    private ClassNode outline() {
      if (outline == null) {
        outline = ClassFile.attempt(() -> file.parse(ClassReader.SKIP_CODE), ClassNode::new);
      }
      return outline;
    }

    void add(Bound bound, ClassFile.Code code) {
      add(bound, code.length(), file.nameOf(code) + file.descriptorOf(code));
    }

    void add(Bound bound, int size, String member) {
      String name = file.reader().getClassName();
      String source = outline().sourceFile;
      String path = source == null ? null : name.substring(0, name.lastIndexOf('/') + 1) + source;
      found.add(new Extent(bound, size, location, name.replace('/', '.'), path, member));
    }

    void addTexts(int percent) {
      Pool pool = file.pool();
      Map<Integer, Integer> strings = new HashMap<>();
      for (int index = 1; index < pool.count(); index++) {
        if (pool.tag(index) == Pool.STRING) {
          strings.put(pool.first(index), index);
        }
      }
      for (int index = 1; index < pool.count(); index++) {
        if (pool.tag(index) == Pool.UTF8 && Bound.STRING.isNear(pool.length(index), percent)) {
          Integer string = strings.get(index);
          if (string != null) {
            add(
                Bound.STRING,
                pool.length(index),
                Preview.of(new Constant.Text(pool.text(string))).quoted(START_OF_TEXT));
          } else if (!hasDividedMetadata()) {
            add(Bound.TEXT, pool.length(index), "");
          }
        }
      }
    }

    private boolean hasDividedMetadata() {
      List<AnnotationNode> annotations = outline().visibleAnnotations;
      return annotations != null
          && annotations.stream().anyMatch(each -> DIVIDED_METADATA.contains(each.desc));
    }
  }
}
