package example;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.V1_8;

import io.github.rodata.emitter.ClassLiterals;
import io.github.rodata.emitter.Emitter;
import io.github.rodata.emitter.Options;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/** Generates a class whose {@code text()} and {@code bytes()} return a file of any size. */
public final class Embed {
  private Embed() {}

  /** Takes the file, the name of the class and the output directory. */
  public static void main(String[] args) throws IOException {
    if (args.length != 3) {
      System.err.println("usage: Embed FILE CLASS_NAME OUTPUT_DIRECTORY");
      System.exit(2);
    }
    byte[] bytes = Files.readAllBytes(Path.of(args[0]));
    String text = new String(bytes, StandardCharsets.UTF_8);
    String name = args[1].replace('.', '/');

    Emitter emitter = new Emitter(Options.defaults());
    ClassLiterals literals = emitter.forClass(name, V1_8);

    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(V1_8, ACC_PUBLIC | ACC_FINAL | ACC_SUPER, name, null, "java/lang/Object", null);
    getter(writer, "text", "()Ljava/lang/String;", method -> literals.load(method, text));
    getter(writer, "bytes", "()[B", method -> literals.load(method, bytes));
    writer.visitEnd();

    // Ask for the files after the last load.
    Map<String, byte[]> files = emitter.files();
    files.put(name + ".class", writer.toByteArray());
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = Path.of(args[2], file.getKey());
      Files.createDirectories(path.getParent());
      Files.write(path, file.getValue());
    }
  }

  private static void getter(
      ClassWriter writer, String name, String descriptor, Consumer<MethodVisitor> value) {
    MethodVisitor method =
        writer.visitMethod(ACC_PUBLIC | ACC_STATIC, name, descriptor, null, null);
    method.visitCode();
    value.accept(method);
    method.visitInsn(ARETURN);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }
}
