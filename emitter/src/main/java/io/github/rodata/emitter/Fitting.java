package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.model.Texts;
import io.github.rodata.emitter.internal.rewrite.edit.ArrayLifter;
import io.github.rodata.emitter.internal.rewrite.edit.Subroutines;
import io.github.rodata.splitter.JvmLimits;
import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Pools;
import io.github.rodata.splitter.Splitter;
import io.github.rodata.splitter.Surroundings;
import io.github.rodata.splitter.Unsplittable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Changes a generated class as little as will make it fit. */
final class Fitting {
  /** Below this many values, code is smaller and quicker than a blob. */
  private static final int MIN_ARRAY = 64;

  /** Below this size a method would hold nothing but the code that enters and leaves it. */
  private static final int MIN_LIMIT = 64;

  /** A writer that computes frames adds their classes to the pool. */
  private static final int ROOM_FOR_FRAMES = 500;

  /** The ways to relieve the pool, in the order in which they are tried. */
  private enum Relief {
    NONE,
    TABLES,
    COMPANIONS
  }

  /** The class, and those that it needs by internal name. */
  record Result(ClassNode type, SortedMap<String, byte[]> extras) {}

  private final ClassNode original;
  private final Surroundings surroundings;
  private final int limit;
  private final Function<String, List<byte[]>> classFiles;
  private RelocatableNames names = new RelocatableNames();

  Fitting(
      ClassNode original,
      Surroundings surroundings,
      int limit,
      Function<String, List<byte[]>> classFiles) {
    this.classFiles = classFiles;
    this.original = original;
    this.surroundings = surroundings;
    this.limit = Math.max(limit, MIN_LIMIT);
  }

  Result fit() {
    if (fitsAsItIs()) {
      return new Result(original, new TreeMap<>());
    }
    for (Relief relief : Relief.values()) {
      names = new RelocatableNames();
      Result result = new Attempt().run(relief);
      if (result == null && relief != Relief.NONE && names.release()) {
        result = new Attempt().run(relief);
      }
      if (result != null) {
        return result;
      }
    }
    throw refusal(
        "",
        "the fields, methods and classes that it declares, or that only it may name, need more than"
            + " 65,535 pool entries, so divide it into several classes");
  }

  private RodataException refusal(String member, String cause) {
    return new RodataException(
        "cannot fit " + original.name + member + " in a class file: " + cause);
  }

  private boolean fitsAsItIs() {
    if (limit < JvmLimits.CODE_BYTES && original.methods.stream().anyMatch(this::mayBeTooLong)) {
      return false;
    }
    try {
      write(original);
      return true;
    } catch (ClassTooLargeException | MethodTooLargeException | IllegalArgumentException e) {
      // The last is ASM's answer to a long string. Any other cause comes again in the attempt.
      return false;
    }
  }

  private boolean mayBeTooLong(MethodNode method) {
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    method.instructions.accept(size);
    return size.getMaxSize() > limit;
  }

  private static byte[] write(ClassNode type) {
    // A generator may have left the maxima to its own writer.
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static boolean isLong(Object constant) {
    return constant instanceof String text && Texts.poolBytes(text) > Texts.MAX_POOL_BYTES;
  }

  private static InsnList code(Consumer<MethodVisitor> writer) {
    MethodNode buffer = new MethodNode();
    writer.accept(buffer);
    return buffer.instructions;
  }

  /** One try, on a copy and with holders of its own, so that a failure leaves nothing behind. */
  private final class Attempt {
    private final ClassNode type = new ClassNode();
    private final Emitter keeping = new Emitter(Options.defaults());
    private final Emitter forgetting =
        new Emitter(Options.builder().strategy(Strategy.UNCACHED).build());
    private final ClassLiterals kept = keeping.forClass(original.name, original.version);
    private final ClassLiterals readOnce = forgetting.forClass(original.name, original.version);

    /** Returns null if the pool overflows. */
    @Nullable Result run(Relief relief) {
      original.accept(type);
      type.fields.forEach(this::assignInInitializer);
      for (MethodNode method : type.methods) {
        if (relief != Relief.NONE || mayBeTooLong(method)) {
          ClassLiterals literals = method.name.equals("<clinit>") ? readOnce : kept;
          ArrayLifter.lift(
              method,
              MIN_ARRAY,
              names::keeps,
              array -> code(out -> literals.loadArray(out, array)));
        }
        liftLongStrings(method);
      }
      if (relief != Relief.NONE) {
        Pools.tabulate(
            type.methods, names::keeps, table -> code(out -> kept.loadShared(out, table)));
      }
      try {
        if (relief != Relief.COMPANIONS && Pools.overflow(new ClassWriter(0), type.methods)) {
          return null;
        }
        return finish(split(relief));
      } catch (ClassTooLargeException e) {
        return null;
      } catch (IllegalArgumentException e) {
        throw refusal(
            "",
            "a name, an annotation or a bootstrap argument cannot be written ("
                + e.getMessage()
                + "); only ldc and constant fields can have a string of more than 65,535 bytes");
      }
    }

    /** The JVM ignores the constant of an instance field. */
    private void assignInInitializer(FieldNode field) {
      if (field.value == null || !isLong(field.value)) {
        return;
      }
      if ((field.access & Opcodes.ACC_STATIC) != 0) {
        refuseEarlyReads(field);
        MethodNode initializer = initializer();
        initializer.instructions.insert(
            new FieldInsnNode(Opcodes.PUTSTATIC, type.name, field.name, field.desc));
        initializer.instructions.insert(new LdcInsnNode(field.value));
        initializer.maxStack = Math.max(initializer.maxStack, 1);
      }
      field.value = null;
    }

    private void refuseEarlyReads(FieldNode field) {
      List<String> supertypes = new ArrayList<>(type.interfaces);
      supertypes.add(type.superName);
      Optional<String> danger =
          (type.access & Opcodes.ACC_INTERFACE) != 0
              ? Optional.empty()
              : new EarlyReads(type.name, supertypes, classFiles).of(field.name);
      if (danger.isPresent()) {
        throw refusal(
            "." + field.name,
            "its constant is too long, so it would be null until the supertypes are initialized, and "
                + danger.get()
                + "; call classFiles, or assign the field in the static initializer yourself");
      }
    }

    private MethodNode initializer() {
      for (MethodNode method : type.methods) {
        if (method.name.equals("<clinit>")) {
          return method;
        }
      }
      type.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null).visitInsn(Opcodes.RETURN);
      return initializer();
    }

    private void liftLongStrings(MethodNode method) {
      for (AbstractInsnNode insn : method.instructions.toArray()) {
        if (insn instanceof LdcInsnNode load && isLong(load.cst)) {
          method.instructions.insert(insn, code(out -> kept.load(out, (String) load.cst)));
          method.instructions.remove(insn);
        }
      }
    }

    private Splitter split(Relief relief) {
      type.methods.replaceAll(
          method -> mayBeTooLong(method) ? Subroutines.inlined(method) : method);
      Splitter splitter = new Splitter(type, surroundings);
      for (MethodNode method : List.copyOf(type.methods)) {
        try {
          if (mayBeTooLong(method)) {
            splitter.fit(method, limit, true);
          }
        } catch (Unsplittable e) {
          String advice =
              e.obstacle() == Obstacle.UNKNOWN_TYPE
                  ? ", so give frames or call commonSupertype"
                  : "";
          throw refusal("." + method.name + method.desc, e.getMessage() + advice);
        }
      }
      if (relief == Relief.COMPANIONS) {
        splitter.moveToCompanions();
      }
      return splitter;
    }

    private @Nullable Result finish(Splitter splitter) {
      if (new ClassReader(write(type)).getItemCount() > JvmLimits.CODE_BYTES - ROOM_FOR_FRAMES) {
        return null;
      }
      SortedMap<String, byte[]> extras = new TreeMap<>();
      for (Emitter emitter : List.of(keeping, forgetting)) {
        emitter
            .files()
            .forEach((path, file) -> extras.put(path.substring(0, path.lastIndexOf('.')), file));
      }
      splitter.extraClasses().forEach(extra -> extras.put(extra.name, write(extra)));
      return new Result(type, extras);
    }
  }
}
