package io.github.rodata.integration.programs;

import com.thoughtworks.qdox.JavaProjectBuilder;
import com.thoughtworks.qdox.model.JavaClass;
import com.thoughtworks.qdox.model.JavaMethod;
import java.io.StringReader;

/** Parses a source with QDox, whose parser is driven by tables of numbers. */
public final class ParseJava {
  public static void main(String[] args) {
    String source =
        "package a; import java.util.List; /** A box. */ @Deprecated(since = \"1\" + 2 * 3)"
            + " public class Box<T extends Comparable<? super T>> { int[] sizes = {1, 2};"
            + " enum Side { TOP, BOTTOM { } } List<T> first(int count) throws Exception { } }";
    for (JavaClass type :
        new JavaProjectBuilder().addSource(new StringReader(source)).getClasses()) {
      System.out.println(type.getCodeBlock());
      for (JavaMethod method : type.getMethods()) {
        System.out.println(
            method.getReturnType().getGenericFullyQualifiedName()
                + " "
                + method.getName()
                + method.getParameters());
      }
    }
  }
}
