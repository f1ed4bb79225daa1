package io.github.rodata.agent.programs;

import com.dylibso.chicory.compiler.InterpreterFallback;
import com.dylibso.chicory.compiler.internal.Compiler;
import com.dylibso.chicory.wasm.Parser;
import io.github.rodata.emitter.FittingVisitor;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;

/** Compiles a WebAssembly module with Chicory, and has the JVM verify each class. */
public final class CompileWasm {
  private static final Map<String, byte[]> files = new HashMap<>();
  private static final Deque<ClassVisitor> open = new ArrayDeque<>();

  private CompileWasm() {}

  /** A patched compiler calls this with each new writer. */
  public static ClassVisitor begin(ClassVisitor writer) {
    ClassVisitor fitting = new FittingVisitor(writer, files::put);
    open.push(fitting);
    return new ClassVisitor(Opcodes.ASM9, fitting) {
      @Override
      public void visitEnd() {}
    };
  }

  /** It calls this before {@code toByteArray}, since it does not always call {@code visitEnd}. */
  public static void end() {
    open.pop().visitEnd();
  }

  /** Takes the module's file. */
  public static void main(String[] arguments) throws ClassNotFoundException {
    Compiler.builder(Parser.parse(Path.of(arguments[0])))
        .withInterpreterFallback(InterpreterFallback.FAIL)
        .build()
        .compile()
        .classBytes()
        .forEach((name, file) -> files.put(name.replace('.', '/'), file));
    ClassLoader loader =
        new ClassLoader() {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] file = files.get(name.replace('.', '/'));
            return file == null ? super.findClass(name) : defineClass(name, file, 0, file.length);
          }
        };
    for (String name : files.keySet()) {
      Class.forName(name.replace('/', '.'), true, loader);
    }
    System.out.println(files.size() + " classes verified");
  }
}
