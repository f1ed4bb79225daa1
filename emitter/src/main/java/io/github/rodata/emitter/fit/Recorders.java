package io.github.rodata.emitter.fit;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Makes visitors that only add their calls to a log. Their classes are generated, since they must
 * override every method that the user's version of ASM has.
 */
final class Recorders {
  private static final Type LOG = Type.getType(CallLog.class);
  private static final String RECORD =
      MethodType.methodType(
              Object.class, CallLog.class, Object.class, String.class, Object[].class, Class.class)
          .descriptorString();

  private static final ClassValue<Constructor<?>> CONSTRUCTORS =
      new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> kind) {
          try {
            return MethodHandles.lookup()
                .defineHiddenClass(subclass(kind), true)
                .lookupClass()
                .getDeclaredConstructor(CallLog.class);
          } catch (ReflectiveOperationException e) {
            throw new LinkageError(kind.getName(), e);
          }
        }
      };

  private Recorders() {}

  static <T> T create(Class<T> kind, CallLog log) {
    try {
      return kind.cast(CONSTRUCTORS.get(kind).newInstance(log));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(kind.getName(), e);
    }
  }

  /** Every generated method calls this, with the kind of visitor that it returns or with null. */
  static @Nullable Object record(
      CallLog log,
      Object visitor,
      String name,
      @Nullable Object[] arguments,
      @Nullable Class<?> kind) {
    log.add(visitor, name, arguments);
    if (kind == null) {
      return null;
    }
    Object result = create(kind, log);
    log.returned(result);
    return result;
  }

  private static byte[] subclass(Class<?> kind) {
    String recorders = Type.getInternalName(Recorders.class);
    Type self = Type.getObjectType(recorders + "$" + kind.getSimpleName());
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        self.getInternalName(),
        null,
        Type.getInternalName(kind),
        null);
    writer.visitField(Opcodes.ACC_FINAL, "log", LOG.getDescriptor(), null, null);
    GeneratorAdapter out = method(writer, "<init>", Type.getMethodDescriptor(Type.VOID_TYPE, LOG));
    out.loadThis();
    out.push(Opcodes.ASM9);
    out.visitMethodInsn(Opcodes.INVOKESPECIAL, Type.getInternalName(kind), "<init>", "(I)V", false);
    out.loadThis();
    out.loadArg(0);
    out.putField(self, "log", LOG);
    out.returnValue();
    out.endMethod();
    for (Method method : kind.getMethods()) {
      // A deprecated method calls the one that replaces it.
      if (method.getName().startsWith("visit") && !method.isAnnotationPresent(Deprecated.class)) {
        Type result = Type.getReturnType(method);
        boolean nests = result.getSort() == Type.OBJECT;
        out = method(writer, method.getName(), Type.getMethodDescriptor(method));
        out.loadThis();
        out.getField(self, "log", LOG);
        out.loadThis();
        out.push(method.getName());
        out.loadArgArray();
        out.push(nests ? result : null);
        out.visitMethodInsn(Opcodes.INVOKESTATIC, recorders, "record", RECORD, false);
        if (nests) {
          out.checkCast(result);
        }
        out.returnValue();
        out.endMethod();
      }
    }
    return writer.toByteArray();
  }

  private static GeneratorAdapter method(ClassWriter writer, String name, String descriptor) {
    return new GeneratorAdapter(
        writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null),
        Opcodes.ACC_PUBLIC,
        name,
        descriptor);
  }
}
