package io.github.rodata.bench.input;

import io.github.rodata.measure.Stage;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Programs that are literals and next to nothing else, so that no other cost flatters a ratio. Each
 * runs in three stages, one for each {@link Use}.
 */
public enum Synthetic {
  /** Prose, 100 literals to a class, in an ordinary method. */
  PROSE(Text.PROSE, 100),
  /** Incompressible text, 100 literals to a class, in an ordinary method. */
  RANDOM(Text.RANDOM, 100),
  /** Prose, 10 literals to a class, read and dropped by the initializer. */
  ONCE(Text.PROSE, 10),
  /** Prose, one literal to a class, in an ordinary method. */
  SPARSE(Text.PROSE, 1);

  /** More calls would not fit the method of a stage. */
  public static final int MOST_LITERALS = 5000;

  public static final List<Stage> STAGES =
      Stream.of(Use.values())
          .map(use -> Stage.initialize(List.of(use.type().getClassName())))
          .toList();

  private static final Method GET = Method.getMethod("String get(int)");

  /** How many of the literals have been read. Every class is loaded in the first stage. */
  public enum Use {
    NONE,
    TENTH,
    ALL;

    /** Returns the index of its stage. */
    public int stage() {
      return List.of(values()).indexOf(this);
    }

    private Type type() {
      return Generated.type("Use" + stage());
    }

    @Override
    public String toString() {
      return this == TENTH ? "a tenth" : name().toLowerCase(Locale.ROOT);
    }
  }

  private final Text text;
  private final int perClass;

  Synthetic(Text text, int perClass) {
    this.text = text;
    this.perClass = perClass;
  }

  /** Returns enough literals to time: up to 5 million characters, 2,000 literals or 500 classes. */
  public int usualCount(int length) {
    return Math.max(1, Math.min(Math.min(2000, 500 * perClass), 5_000_000 / length));
  }

  /** Writes a jar whose stages do nothing: the memory that is not the literals' doing. */
  public static Path writeEmpty(Path jar) {
    return PROSE.write(jar, 0, 1);
  }

  public Path write(Path jar, int count, int length) {
    List<String> texts = text.generate(count, length);
    int classes = (count + perClass - 1) / perClass;
    Generated generated = new Generated();
    for (int i = 0; i < classes; i++) {
      List<String> literals = texts.subList(i * perClass, Math.min(count, (i + 1) * perClass));
      if (this == ONCE) {
        generated.add(owner(i), Generated.INITIALIZER, code -> readAndDrop(code, literals));
      } else {
        generated.add(owner(i), GET, code -> select(code, literals));
      }
    }
    // The unit of use is a class where its initializer reads the literals, and else a literal.
    int units = this == ONCE ? classes : count;
    return generated
        .add(Use.NONE.type(), Generated.INITIALIZER, code -> load(code, classes))
        .add(Use.TENTH.type(), Generated.INITIALIZER, code -> use(code, units, i -> i % 10 == 0))
        .add(Use.ALL.type(), Generated.INITIALIZER, code -> use(code, units, i -> i % 10 != 0))
        .write(jar);
  }

  private static Type owner(int index) {
    return Generated.type("Texts" + index);
  }

  private static void readAndDrop(GeneratorAdapter code, List<String> literals) {
    for (String literal : literals) {
      code.push(literal);
      code.pop();
    }
  }

  private static void select(GeneratorAdapter code, List<String> literals) {
    Label[] cases = Stream.generate(Label::new).limit(literals.size()).toArray(Label[]::new);
    Label none = new Label();
    code.loadArg(0);
    code.visitTableSwitchInsn(0, cases.length - 1, none, cases);
    for (int i = 0; i < cases.length; i++) {
      code.mark(cases[i]);
      code.push(literals.get(i));
      code.returnValue();
    }
    code.mark(none);
    code.push((String) null);
  }

  private void load(GeneratorAdapter code, int classes) {
    for (int i = 0; i < classes; i++) {
      if (this == ONCE) {
        code.push(owner(i));
      } else {
        code.push(-1);
        code.invokeStatic(owner(i), GET);
      }
      code.pop();
    }
  }

  private void use(GeneratorAdapter code, int units, IntPredicate chosen) {
    for (int unit : IntStream.range(0, units).filter(chosen).toArray()) {
      if (this == ONCE) {
        // The shortest code that initializes a class with no member.
        code.newInstance(owner(unit));
      } else {
        code.push(unit % perClass);
        code.invokeStatic(owner(unit / perClass), GET);
      }
      code.pop();
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
