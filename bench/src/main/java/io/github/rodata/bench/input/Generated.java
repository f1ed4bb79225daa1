package io.github.rodata.bench.input;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.V17;

import io.github.rodata.testing.Jars;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** A jar of generated classes, all in one package. */
final class Generated {
  static final Method INITIALIZER = Method.getMethod("void <clinit>()");

  private final Map<String, byte[]> entries = new LinkedHashMap<>();

  static Type type(String simpleName) {
    return Type.getObjectType("generated/" + simpleName);
  }

  /** Adds a class with one static method, which returns what {@code body} leaves on the stack. */
  Generated add(Type type, Method method, Consumer<GeneratorAdapter> body) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(
        V17, ACC_PUBLIC | ACC_SUPER, type.getInternalName(), null, "java/lang/Object", null);
    int access = method.equals(INITIALIZER) ? ACC_STATIC : ACC_PUBLIC | ACC_STATIC;
    GeneratorAdapter code = new GeneratorAdapter(access, method, null, null, writer);
    code.visitCode();
    body.accept(code);
    code.returnValue();
    code.endMethod();
    writer.visitEnd();
    entries.put(type.getInternalName() + ".class", writer.toByteArray());
    return this;
  }

  Path write(Path jar) {
    return Jars.write(jar, entries);
  }
}
