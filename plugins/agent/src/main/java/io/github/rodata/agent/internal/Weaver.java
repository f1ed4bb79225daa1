package io.github.rodata.agent.internal;

import static java.util.Objects.requireNonNull;

import io.github.rodata.agent.Hooks;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Makes one of ASM's writers tell a {@link Listener} of its calls. It relies only on ASM's public
 * methods, which have stayed the same since ASM 4 while the rest was renamed and rewritten.
 */
final class Weaver extends ClassVisitor {
  private static final Set<String> WRITERS =
      Set.of(
          "ClassWriter",
          "MethodWriter",
          "FieldWriter",
          "AnnotationWriter",
          "ModuleWriter",
          "RecordComponentWriter");

  /** Groovy refuses a long string here, before ASM sees it. */
  private static final String GROOVY_CHECKS = "/groovy/classgen/ClassCompletionVerifier";

  private static final String GROOVY_CHECK = "checkStringExceedingMaximumLength";

  private static final String HOOKS = Type.getInternalName(Hooks.class);
  private static final String PREFIX = "rodata$";
  private static final String FIELD = PREFIX + "listener";
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final int HIDDEN = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;

  private final String self;
  private final boolean isClassWriter;

  /** A class that is loaded already can gain no member, so it uses {@link Hooks} itself. */
  private final boolean late;

  private boolean hasFrames;

  private Weaver(ClassVisitor next, String self, boolean late) {
    super(Opcodes.ASM9, next);
    this.self = self;
    this.isClassWriter = self.endsWith("/ClassWriter");
    this.late = late;
  }

  /** The JDK's copy and rodata's own are left alone. */
  static boolean mayWeave(String name) {
    return name.endsWith(GROOVY_CHECKS)
        || (name.endsWith("Writer")
            && WRITERS.contains(name.substring(name.lastIndexOf('/') + 1))
            && name.contains("/")
            && !name.startsWith("jdk/internal/")
            && !name.startsWith("io/github/rodata/"));
  }

  /** Returns null if the class only has the name of a writer. */
  static byte @Nullable [] weave(byte[] file, boolean late) {
    ClassReader reader = new ClassReader(file);
    String name = reader.getClassName();
    ClassWriter writer = new ClassWriter(reader, 0);
    if (name.endsWith(GROOVY_CHECKS)) {
      reader.accept(withoutGroovysCheck(writer), 0);
    } else if (name.replaceAll("Writer$", "Visitor").equals(reader.getSuperName())) {
      reader.accept(new Weaver(writer, name, late), ClassReader.EXPAND_FRAMES);
    } else {
      return null;
    }
    return writer.toByteArray();
  }

  private static ClassVisitor withoutGroovysCheck(ClassVisitor next) {
    return new ClassVisitor(Opcodes.ASM9, next) {
      @Override
      public @Nullable MethodVisitor visitMethod(
          int access, String name, String type, String signature, String[] exceptions) {
        MethodVisitor out = super.visitMethod(access, name, type, signature, exceptions);
        if (!name.equals(GROOVY_CHECK) || !type.endsWith(")V")) {
          return out;
        }
        out.visitInsn(Opcodes.RETURN);
        out.visitMaxs(0, Type.getArgumentsAndReturnSizes(type) >> 2);
        return null;
      }
    };
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] interfaces) {
    hasFrames = (version & 0xFFFF) >= Opcodes.V1_6;
    boolean takesListener = !late && !isClassWriter;
    String[] all = Arrays.copyOf(interfaces, interfaces.length + (takesListener ? 1 : 0));
    if (takesListener) {
      all[interfaces.length] = "java/util/function/Consumer";
    }
    super.visit(version, access, name, signature, parent, all);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String type, String signature, String[] exceptions) {
    MethodVisitor out = super.visitMethod(access, name, type, signature, exceptions);
    if ((access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC)) != Opcodes.ACC_PUBLIC) {
      return out;
    } else if (name.startsWith("visit") || name.equals(Listener.SET_FLAGS)) {
      return new Visit(out, access, name, type);
    } else if (isClassWriter && name.equals("<init>")) {
      return new Constructor(out, access, name, type);
    } else if (isClassWriter && name.equals("toByteArray") && type.equals("()[B")) {
      return new ToByteArray(out, access, name, type);
    } else if (isClassWriter && name.startsWith("new")) {
      return new Visit(out, access, Listener.POOL_INDEX, type);
    }
    return out;
  }

  @Override
  public void visitEnd() {
    if (!late) {
      super.visitField(HIDDEN | Opcodes.ACC_TRANSIENT, FIELD, OBJECT, null, null);
      copyHooks();
      if (!isClassWriter) {
        addAccept();
      }
    }
    super.visitEnd();
  }

  private void addAccept() {
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_SYNTHETIC;
    MethodVisitor out = super.visitMethod(access, "accept", "(" + OBJECT + ")V", null, null);
    out.visitVarInsn(Opcodes.ALOAD, 0);
    out.visitVarInsn(Opcodes.ALOAD, 1);
    out.visitFieldInsn(Opcodes.PUTFIELD, self, FIELD, OBJECT);
    out.visitInsn(Opcodes.RETURN);
    out.visitMaxs(2, 2);
  }

  private void copyHooks() {
    ClassVisitor target = cv;
    ClassVisitor copier =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] exceptions) {
            return name.startsWith("<")
                ? null
                : target.visitMethod(HIDDEN | Opcodes.ACC_STATIC, PREFIX + name, type, null, null);
          }
        };
    try (InputStream in = requireNonNull(Hooks.class.getResourceAsStream("Hooks.class"))) {
      new ClassReader(in)
          .accept(copier, ClassReader.SKIP_DEBUG | (hasFrames ? 0 : ClassReader.SKIP_FRAMES));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A method of the writer, with the instructions that all kinds share. */
  private abstract class Advice extends GeneratorAdapter {
    private static final int STACK_FOR_HOOKS = 8;

    Advice(MethodVisitor next, int access, String name, String type) {
      super(Opcodes.ASM9, next, access, name, type);
    }

    final void hook(String name, String type) {
      mv.visitMethodInsn(
          Opcodes.INVOKESTATIC, late ? HOOKS : self, late ? name : PREFIX + name, type, false);
    }

    final void loadListener() {
      if (late) {
        mv.visitFieldInsn(Opcodes.GETSTATIC, HOOKS, "LISTENERS", "Ljava/util/Map;");
        loadThis();
        mv.visitMethodInsn(
            Opcodes.INVOKEINTERFACE, "java/util/Map", "get", "(" + OBJECT + ")" + OBJECT, true);
      } else {
        loadThis();
        mv.visitFieldInsn(Opcodes.GETFIELD, self, FIELD, OBJECT);
      }
    }

    /** Replaces the reference on the stack by the listener's answer. */
    final void filter(String event) {
      loadListener();
      push(event);
      loadThis();
      hook("filter", "(" + OBJECT + OBJECT + "Ljava/lang/String;" + OBJECT + ")" + OBJECT);
    }

    @Override
    public void box(Type type) {
      valueOf(type);
    }

    @Override
    public void visitMaxs(int stack, int locals) {
      super.visitMaxs(stack + STACK_FOR_HOOKS, locals);
    }
  }

  /** A constructor that another calls begins a recording too, which the other's replaces. */
  private final class Constructor extends Advice {
    Constructor(MethodVisitor next, int access, String name, String type) {
      super(next, access, name, type);
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode == Opcodes.RETURN) {
        loadThis();
        loadThis();
        loadArgArray();
        hook("begin", "(" + OBJECT + "[" + OBJECT + ")" + OBJECT);
        if (late) {
          pop2();
        } else {
          mv.visitFieldInsn(Opcodes.PUTFIELD, self, FIELD, OBJECT);
        }
      }
      super.visitInsn(opcode);
    }
  }

  private final class Visit extends Advice {
    Visit(MethodVisitor next, int access, String name, String type) {
      super(next, access, name, type);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      loadListener();
      push(getName());
      loadArgArray();
      hook("tell", "(" + OBJECT + "Ljava/lang/String;[" + OBJECT + ")V");
      if (getName().equals("visitLdcInsn") || getName().equals("visitField")) {
        int constant = getArgumentTypes().length - 1;
        loadArg(constant);
        filter(Listener.CONSTANT);
        storeArg(constant);
      }
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode == Opcodes.ARETURN && getName().startsWith("visit")) {
        dup();
        filter(Listener.NESTED);
        pop();
      }
      super.visitInsn(opcode);
    }
  }

  /** Hands the result, or whatever is thrown, to the listener. */
  private final class ToByteArray extends Advice {
    private final Label start = new Label();
    private final Label exit = new Label();

    ToByteArray(MethodVisitor next, int access, String name, String type) {
      super(next, access, name, type);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      loadThis();
      filter(Listener.WRITING);
      pop();
      mark(start);
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode == Opcodes.ARETURN) {
        goTo(exit);
      } else {
        super.visitInsn(opcode);
      }
    }

    @Override
    public void visitMaxs(int stack, int locals) {
      Label handler = mark();
      mv.visitTryCatchBlock(start, handler, handler, null);
      frame("java/lang/Throwable");
      goTo(exit);
      mark(exit);
      frame("java/lang/Object");
      filter(Listener.WRITTEN);
      hook("finish", "(" + OBJECT + ")[B");
      mv.visitInsn(Opcodes.ARETURN);
      super.visitMaxs(stack, locals);
    }

    private void frame(String onStack) {
      if (hasFrames) {
        mv.visitFrame(Opcodes.F_NEW, 1, new Object[] {self}, 1, new Object[] {onStack});
      }
    }
  }
}
