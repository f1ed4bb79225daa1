package io.github.rodata.emitter.internal.inspect.verify.parse;

import static io.github.rodata.emitter.internal.inspect.verify.parse.MalformedClassException.require;

import java.util.ArrayList;
import java.util.List;

/** Takes method descriptors apart (JVMS 4.3). */
public final class Descriptors {
  private static final String FAULT = "a method descriptor is malformed";

  private Descriptors() {}

  public static List<String> parameters(String descriptor) {
    List<String> parameters = new ArrayList<>();
    scan(descriptor, parameters);
    return parameters;
  }

  public static String result(String descriptor) {
    return descriptor.substring(scan(descriptor, new ArrayList<>()));
  }

  /** Returns the slots that a value of a type takes, on the stack or among the local variables. */
  public static int slots(String type) {
    return switch (type) {
      case "V" -> 0;
      case "J", "D" -> 2;
      default -> 1;
    };
  }

  public static int slots(List<String> types) {
    int slots = 0;
    for (String type : types) {
      slots += slots(type);
    }
    return slots;
  }

  /** Collects the parameters, and returns where the result starts. */
  private static int scan(String descriptor, List<String> parameters) {
    require(descriptor.startsWith("("), FAULT);
    int at = 1;
    while (!descriptor.startsWith(")", at)) {
      int start = at;
      while (descriptor.startsWith("[", at)) {
        at++;
      }
      at = descriptor.startsWith("L", at) ? descriptor.indexOf(';', at) + 1 : at + 1;
      require(at > start && at < descriptor.length(), FAULT);
      parameters.add(descriptor.substring(start, at));
    }
    return at + 1;
  }
}
