package io.github.rodata.agent.programs;

import io.quarkus.gizmo.BytecodeCreator;
import io.quarkus.gizmo.ClassCreator;
import io.quarkus.gizmo.MethodCreator;
import io.quarkus.gizmo.MethodDescriptor;
import io.quarkus.gizmo.ResultHandle;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.MethodCall;
import net.bytebuddy.implementation.StubMethod;
import net.bytebuddy.implementation.bytecode.StackManipulation;

/** Makes an oversized method with a library, runs it, and prints its steps. */
public final class Generate {
  /** After it, a call does not return from its method. */
  private static final Implementation NOTHING =
      new Implementation.Simple(StackManipulation.Trivial.INSTANCE);

  private Generate() {}

  /** Takes the library's name. */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    System.out.println(UseAsm.start(arguments[0].equals("gizmo") ? gizmo() : byteBuddy()));
  }

  private static byte[] byteBuddy() throws NoSuchMethodException {
    List<Implementation> calls = new ArrayList<>();
    for (int i = 0; i < 12_000; i++) {
      calls.add(
          MethodCall.invoke(Steps.class.getMethod("take", int.class)).with(i).andThen(NOTHING));
    }
    calls.add(StubMethod.INSTANCE);
    return new ByteBuddy()
        .subclass(Object.class)
        .name("Made")
        .defineMethod("start", void.class, Modifier.PUBLIC | Modifier.STATIC)
        .intercept(new Implementation.Compound(calls))
        .make()
        .getBytes();
  }

  private static byte[] gizmo() {
    List<byte[]> files = new ArrayList<>();
    try (ClassCreator type =
        ClassCreator.builder()
            .className("Made")
            .classOutput((name, file) -> files.add(file))
            .build()) {
      MethodCreator method = type.getMethodCreator("start", void.class);
      method.setModifiers(Modifier.PUBLIC | Modifier.STATIC);
      MethodDescriptor take = MethodDescriptor.ofMethod(Steps.class, "take", void.class, int.class);
      ResultHandle list = method.newInstance(MethodDescriptor.ofConstructor(ArrayList.class));
      for (int i = 0; i < 12_000; i++) {
        BytecodeCreator block = i % 50 == 0 ? method.ifNotNull(list).trueBranch() : method;
        block.invokeStaticMethod(take, block.load(i));
      }
      method.returnVoid();
    }
    return files.get(0);
  }
}
