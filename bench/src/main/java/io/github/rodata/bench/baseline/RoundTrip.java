package io.github.rodata.bench.baseline;

import io.github.rodata.testing.Jars;
import java.nio.file.Path;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** The plain way to write a rewriter: every class through ASM, every entry compressed again. */
public final class RoundTrip {
  private RoundTrip() {}

  public static void main(String[] arguments) {
    Map<String, byte[]> entries = Jars.read(Path.of(arguments[0]));
    entries.replaceAll((name, bytes) -> name.endsWith(".class") ? throughAsm(bytes) : bytes);
    Jars.write(Path.of(arguments[1]), entries);
  }

  private static byte[] throughAsm(byte[] classFile) {
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(classFile).accept(writer, 0);
    return writer.toByteArray();
  }
}
