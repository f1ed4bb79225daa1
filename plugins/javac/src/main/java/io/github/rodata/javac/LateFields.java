package io.github.rodata.javac;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symtab;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Log;
import com.sun.tools.javac.util.Names;
import io.github.rodata.emitter.EarlyReads;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Modifier;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * Refuses an oversized constant field that the initializer of a supertype could read before it is
 * assigned (rule J24). The engine judges class files, so this waits until all are written.
 */
final class LateFields {
  private record Field(JCVariableDecl tree, ClassSymbol owner, CompilationUnitTree unit) {}

  private record Output(ClassSymbol type, JavaFileObject source) {}

  private final JavacTask task;
  private final Context context;
  private final ClassOutput output;
  private final List<Field> fields = new ArrayList<>();
  private final Map<String, Output> outputs = new HashMap<>();

  LateFields(JavacTask task, ClassOutput output) {
    this.task = task;
    this.context = ((BasicJavacTask) task).getContext();
    this.output = output;
  }

  /** Notes a class that is about to be lifted and generated. */
  void add(ClassTree lowered, CompilationUnitTree unit) {
    JCClassDecl tree = (JCClassDecl) lowered;
    outputs.put(internalName(tree.sym), new Output(tree.sym, unit.getSourceFile()));
    for (JCTree member : tree.defs) {
      // An interface is initialized without its supertypes.
      if (!tree.sym.isInterface()
          && member instanceof JCVariableDecl field
          && field.sym.getModifiers().contains(Modifier.STATIC)
          && field.sym.getConstValue() instanceof String text
          && StringLimits.oversized(text)) {
        fields.add(new Field(field, tree.sym, unit));
      }
    }
  }

  void check() {
    if (Log.instance(context).nerrors > 0) {
      return;
    }
    for (Field field : fields) {
      String owner = internalName(field.owner);
      Optional<String> danger =
          new EarlyReads(owner, supertypesWithInitializer(field.owner), this::classFiles)
              .of(field.tree.name.toString());
      if (danger.isPresent()) {
        String message =
            "rodata: this constant is too long for the class file, so it is null until the"
                + (" supertypes of its class are initialized, and " + danger.get())
                + ": return the text from a method, or accept that with the argument late-fields";
        Trees.instance(task).printMessage(Diagnostic.Kind.ERROR, message, field.tree, field.unit);
        // A build tool would take the class for up to date.
        JavaFileObject file = find(owner);
        if (file != null) {
          file.delete();
        }
      }
    }
  }

  /** javac enters an initializer among the members when it generates or reads a class. */
  private List<String> supertypesWithInitializer(ClassSymbol type) {
    List<String> names = new ArrayList<>();
    for (Type supertype : Types.instance(context).closure(type.type)) {
      if (supertype.tsym != type
          && supertype.tsym.members().findFirst(Names.instance(context).clinit) != null) {
        names.add(internalName((ClassSymbol) supertype.tsym));
      }
    }
    return names;
  }

  private List<byte[]> classFiles(String name) {
    JavaFileObject file = find(name);
    if (file == null) {
      return List.of();
    }
    try (InputStream in = file.openInputStream()) {
      return List.of(in.readAllBytes());
    } catch (IOException | UnsupportedOperationException e) {
      // A file manager that compiles to memory need not give its output back.
      return List.of();
    }
  }

  private @Nullable JavaFileObject find(String name) {
    Output written = outputs.get(name);
    if (written != null) {
      return output.written(written.type, written.source);
    }
    String binaryName = name.replace('/', '.');
    // This makes javac list the package, wherever on its paths that is.
    task.getElements()
        .getAllPackageElements(binaryName.substring(0, Math.max(0, binaryName.lastIndexOf('.'))));
    for (ClassSymbol type :
        Symtab.instance(context)
            .getClassesForName(Names.instance(context).fromString(binaryName))) {
      if (type.classfile != null && type.classfile.getKind() == JavaFileObject.Kind.CLASS) {
        return type.classfile;
      }
    }
    return null;
  }

  private static String internalName(ClassSymbol type) {
    return type.flatName().toString().replace('.', '/');
  }
}
