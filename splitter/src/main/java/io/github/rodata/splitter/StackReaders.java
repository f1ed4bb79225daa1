package io.github.rodata.splitter;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Knows the calls whose answer depends on which methods are on the stack. */
final class StackReaders {
  private static final Set<String> LOGGERS =
      Set.of(
          "java/util/logging/Logger",
          "java/lang/System$Logger",
          "org/slf4j/Logger",
          "org/apache/log4j/Logger",
          "org/apache/log4j/Category",
          "org/apache/logging/log4j/Logger",
          "org/apache/commons/logging/Log");

  private final ClassNode host;

  /** The class's own methods that look at the stack, themselves or through others. */
  private final Set<String> ownReaders = new HashSet<>();

  StackReaders(ClassNode host) {
    this.host = host;
    Map<String, Set<String>> callers = new HashMap<>();
    Deque<String> found = new ArrayDeque<>();
    for (MethodNode method : host.methods) {
      String key = method.name + method.desc;
      for (AbstractInsnNode insn : method.instructions) {
        if (insn instanceof MethodInsnNode call) {
          if (readsDirectly(call)) {
            found.push(key);
          } else if (call.owner.equals(host.name)) {
            callers.computeIfAbsent(call.name + call.desc, unused -> new HashSet<>()).add(key);
          }
        }
      }
    }
    while (!found.isEmpty()) {
      String reader = found.pop();
      if (ownReaders.add(reader)) {
        found.addAll(callers.getOrDefault(reader, Set.of()));
      }
    }
  }

  boolean includes(MethodNode method) {
    return ownReaders.contains(method.name + method.desc);
  }

  /** Returns whether a call would notice that a piece makes it. A logger may print its caller. */
  boolean notices(MethodInsnNode call) {
    return readsDirectly(call)
        || (call.owner.equals(host.name) && ownReaders.contains(call.name + call.desc))
        || (LOGGERS.contains(call.owner) && call.desc.endsWith(")V"));
  }

  /** Returns whether this constructs something that may record the stack when it is made. */
  static boolean mayRecordStack(MethodInsnNode call) {
    return call.name.equals("<init>")
        && Stream.of("Throwable", "Exception", "Error").anyMatch(call.owner::endsWith);
  }

  private static boolean readsDirectly(MethodInsnNode call) {
    return switch (call.name) {
      case "getStackTrace" -> call.desc.equals("()[Ljava/lang/StackTraceElement;");
      case "getAllStackTraces", "dumpStack" -> call.owner.equals("java/lang/Thread");
      case "walk", "forEach" -> call.owner.equals("java/lang/StackWalker");
      case "getCallerClass" -> call.desc.endsWith(")Ljava/lang/Class;");
      case "getClassContext" -> call.desc.equals("()[Ljava/lang/Class;");
      default -> false;
    };
  }
}
