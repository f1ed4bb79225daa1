package io.github.rodata.testing;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles sources in memory, against the tests' own class path. */
public final class Javac {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final StandardJavaFileManager FILES =
      COMPILER.getStandardFileManager(null, null, null);
  private static final Pattern PUBLIC_TYPE =
      Pattern.compile("(?m)^public [a-z @]*?(?:class|interface|enum|record) (\\w+)");

  private Javac() {}

  /** Returns the class files by their paths, such as {@code p/A.class}. */
  public static SortedMap<String, byte[]> compile(String... sources) {
    return compile(List.of(), sources);
  }

  /** As {@link #compile(String...)}, with options for the compiler. */
  public static synchronized SortedMap<String, byte[]> compile(
      List<String> options, String... sources) {
    List<JavaFileObject> units = new ArrayList<>();
    for (String source : sources) {
      units.add(unit(source, units.size()));
    }
    SortedMap<String, byte[]> classes = new TreeMap<>();
    StringWriter messages = new StringWriter();
    List<String> all = new ArrayList<>(options);
    all.add("-proc:none");
    if (Collections.disjoint(options, List.of("--release", "-source", "-target"))) {
      // Whichever JDK runs the tests, the classes must run on the oldest.
      all.addAll(List.of("-source", "17", "-target", "17"));
    }
    // The shared file manager remembers options such as --release, so those get their own.
    JavaFileManager files =
        options.isEmpty() ? FILES : COMPILER.getStandardFileManager(null, null, null);
    if (!COMPILER.getTask(messages, into(files, classes), null, all, null, units).call()) {
      throw new AssertionError(messages.toString());
    }
    return classes;
  }

  private static JavaFileObject unit(String source, int index) {
    Matcher type = PUBLIC_TYPE.matcher(source);
    String name = type.find() ? type.group(1) : "Unit" + index;
    URI uri = URI.create("memory:///" + index + "/" + name + ".java");
    return new SimpleJavaFileObject(uri, JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source;
      }
    };
  }

  private static JavaFileManager into(JavaFileManager files, SortedMap<String, byte[]> classes) {
    return new ForwardingJavaFileManager<JavaFileManager>(files) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("memory:///output"), kind) {
          @Override
          public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
              @Override
              public void close() {
                classes.put(name.replace('.', '/') + ".class", toByteArray());
              }
            };
          }
        };
      }
    };
  }
}
