package io.github.rodata.javac;

import io.github.rodata.emitter.RodataException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** Writes class files where javac writes its own. */
final class ClassOutput {
  /** Lombok replaces the file manager while it runs, to edit the classes on their way out. */
  private final Supplier<JavaFileManager> files;

  private final Elements elements;

  ClassOutput(Supplier<JavaFileManager> files, Elements elements) {
    this.files = files;
    this.elements = elements;
  }

  /** Writes a class in the package of {@code neighbour}, over any file of that name. */
  void write(String path, byte[] bytes, TypeElement neighbour, JavaFileObject source) {
    String name = path.substring(0, path.length() - ".class".length()).replace('/', '.');
    try (OutputStream out =
        files
            .get()
            .getJavaFileForOutput(location(neighbour), name, JavaFileObject.Kind.CLASS, source)
            .openOutputStream()) {
      out.write(bytes);
    } catch (IOException | IllegalArgumentException e) {
      // The second is javac's answer to a directory in the file's place.
      throw new RodataException(
          "cannot write " + path + " (" + e + "): check the output directory", e);
    }
  }

  /** Returns the file that javac wrote for a class, or null if it cannot be had back. */
  @Nullable JavaFileObject written(TypeElement type, JavaFileObject source) {
    String name = elements.getBinaryName(type).toString();
    JavaFileManager manager = files.get();
    try {
      if (manager instanceof StandardJavaFileManager) {
        return manager.getJavaFileForOutput(
            location(type), name, JavaFileObject.Kind.CLASS, source);
      }
      // Asked for an output again, a file manager that compiles to memory would start it afresh.
      return manager.hasLocation(StandardLocation.CLASS_OUTPUT)
          ? manager.getJavaFileForInput(location(type), name, JavaFileObject.Kind.CLASS)
          : null;
    } catch (IOException e) {
      return null;
    }
  }

  private JavaFileManager.Location location(TypeElement neighbour) throws IOException {
    if (!files.get().hasLocation(StandardLocation.MODULE_SOURCE_PATH)) {
      return StandardLocation.CLASS_OUTPUT;
    }
    String module = elements.getModuleOf(neighbour).getQualifiedName().toString();
    return files.get().getLocationForModule(StandardLocation.CLASS_OUTPUT, module);
  }
}
