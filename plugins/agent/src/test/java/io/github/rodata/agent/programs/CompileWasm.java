package io.github.rodata.agent.programs;

import com.dylibso.chicory.compiler.InterpreterFallback;
import com.dylibso.chicory.compiler.internal.Compiler;
import com.dylibso.chicory.wasm.Parser;
import java.nio.file.Path;
import java.util.Map;

/** Compiles a WebAssembly module with Chicory, and has the JVM verify each class. */
public final class CompileWasm {
  private CompileWasm() {}

  /** Takes the module's file. */
  public static void main(String[] arguments) throws ClassNotFoundException {
    Map<String, byte[]> files =
        Compiler.builder(Parser.parse(Path.of(arguments[0])))
            .withInterpreterFallback(InterpreterFallback.FAIL)
            // With more, the pool is full as well.
            .withMaxFunctionsPerClass(2000)
            .build()
            .compile()
            .classBytes();
    ClassLoader loader =
        new ClassLoader() {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] file = files.get(name);
            return file == null ? super.findClass(name) : defineClass(name, file, 0, file.length);
          }
        };
    for (String name : files.keySet()) {
      Class.forName(name, true, loader);
    }
    System.out.println(files.size() + " classes verified");
  }
}
