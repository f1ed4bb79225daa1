package example;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import io.github.rodata.emitter.FittingVisitor;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/** A template engine that compiles each template, of any size, to a class at run time. */
public final class Templates extends ClassLoader {
  private static final String APPEND = "(Ljava/lang/String;)Ljava/lang/StringBuilder;";

  private int count;

  /** Compiles a template that is far too large for one method and one pool, and renders it. */
  public static void main(String[] args) throws ReflectiveOperationException {
    StringBuilder template = new StringBuilder("-".repeat(100_000));
    for (int row = 1; row <= 40_000; row++) {
      template.append("\nRow ").append(row).append(" is for {name}");
    }
    StringBuilder page = new StringBuilder();
    new Templates()
        .compile(template.toString())
        .getMethod("render", StringBuilder.class, String.class)
        .invoke(null, page, "you");
    System.out.println(page.substring(page.lastIndexOf("\n") + 1));
  }

  private Class<?> compile(String template) {
    String name = "pages/Page" + count++;
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    // This line is all that rodata asks for.
    ClassVisitor out = new FittingVisitor(writer, this::define);

    out.visit(V17, ACC_PUBLIC | ACC_SUPER, name, null, "java/lang/Object", null);
    String descriptor = "(Ljava/lang/StringBuilder;Ljava/lang/String;)V";
    MethodVisitor render =
        out.visitMethod(ACC_PUBLIC | ACC_STATIC, "render", descriptor, null, null);
    render.visitCode();
    render.visitVarInsn(ALOAD, 0);
    String[] texts = template.split("\\{name}", -1);
    for (int i = 0; i < texts.length; i++) {
      if (i > 0) {
        render.visitVarInsn(ALOAD, 1);
        render.visitMethodInsn(INVOKEVIRTUAL, "java/lang/StringBuilder", "append", APPEND, false);
      }
      render.visitLdcInsn(texts[i]);
      render.visitMethodInsn(INVOKEVIRTUAL, "java/lang/StringBuilder", "append", APPEND, false);
    }
    render.visitInsn(POP);
    render.visitInsn(RETURN);
    render.visitMaxs(0, 0);
    render.visitEnd();
    out.visitEnd();
    return define(name, writer.toByteArray());
  }

  private Class<?> define(String internalName, byte[] file) {
    return defineClass(internalName.replace('/', '.'), file, 0, file.length);
  }
}
