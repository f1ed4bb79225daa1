package io.github.rodata.emitter.fit;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;

/**
 * The calls that a class's visitors were given, in their order. A tree would reorder them, and
 * write into their labels. Calls go by name, so they may be those of any copy of ASM.
 */
public final class CallLog {
  @SuppressWarnings("ArrayRecordComponent") // Calls are never compared.
  private record Call(
      Object visitor, String name, @Nullable Object[] arguments, @Nullable Object result) {}

  /** The methods of one kind of visitor, by name and then by the number of their parameters. */
  private static final ClassValue<Map<String, Map<Integer, Method>>> METHODS =
      new ClassValue<>() {
        @Override
        protected Map<String, Map<Integer, Method>> computeValue(Class<?> kind) {
          return Stream.of(kind.getDeclaredMethods())
              .filter(method -> method.getName().startsWith("visit"))
              .collect(
                  Collectors.groupingBy(
                      Method::getName,
                      Collectors.toMap(Method::getParameterCount, method -> method)));
        }
      };

  private record Target(Object visitor, Map<String, Map<Integer, Method>> methods) {}

  private final List<Call> calls = new ArrayList<>();

  /** Starts with no calls. */
  public CallLog() {}

  /** Returns a visitor whose calls this keeps. */
  public ClassVisitor recorder() {
    return Recorders.create(ClassVisitor.class, this);
  }

  /** Adds a call. The first is one of the class's own visitor. */
  public void add(Object visitor, String name, @Nullable Object[] arguments) {
    // A caller may use an array again, as ClassReader does for frames.
    for (int i = 0; i < arguments.length; i++) {
      Object argument = arguments[i];
      if (argument != null && argument.getClass().isArray()) {
        int length = Array.getLength(argument);
        arguments[i] = Array.newInstance(argument.getClass().getComponentType(), length);
        System.arraycopy(argument, 0, arguments[i], 0, length);
      }
    }
    calls.add(new Call(visitor, name, arguments, null));
  }

  /** Notes the visitor that the last call returned. */
  public void returned(Object visitor) {
    Call last = calls.remove(calls.size() - 1);
    calls.add(new Call(last.visitor, last.name, last.arguments, visitor));
  }

  /** Returns the number of calls. */
  public int size() {
    return calls.size();
  }

  /** Returns whether a call gave an attribute. */
  public boolean hasAttributes() {
    return calls.stream().anyMatch(call -> call.name.equals("visitAttribute"));
  }

  /**
   * Makes the calls again.
   *
   * @param translation gives what to pass for each argument but null
   */
  public void replay(ClassVisitor next, UnaryOperator<Object> translation) {
    IdentityHashMap<Object, Target> targets = new IdentityHashMap<>();
    targets.put(calls.get(0).visitor, new Target(next, METHODS.get(ClassVisitor.class)));
    for (Call call : calls) {
      Target target = targets.get(call.visitor);
      if (target != null) {
        Method method =
            requireNonNull(
                requireNonNull(target.methods.get(call.name), call.name)
                    .get(call.arguments.length));
        @Nullable Object[] arguments = call.arguments.clone();
        for (int i = 0; i < arguments.length; i++) {
          arguments[i] = arguments[i] == null ? null : translation.apply(arguments[i]);
        }
        Object result = invoke(method, target.visitor, arguments);
        if (result != null) {
          targets.put(call.result, new Target(result, METHODS.get(method.getReturnType())));
        }
      }
    }
  }

  /** Calls a method of ASM, which throws nothing checked. */
  public static @Nullable Object invoke(
      Method method, @Nullable Object receiver, @Nullable Object... arguments) {
    try {
      return method.invoke(receiver, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown
          ? thrown
          : new IllegalStateException(e.getCause());
    } catch (IllegalAccessException e) {
      throw new LinkageError(method.toString(), e);
    }
  }
}
