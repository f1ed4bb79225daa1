package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Bytes;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.FreshArray;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Text;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Step.Source;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Dynamic;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Named;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Reference;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import io.github.rodata.emitter.internal.model.Constant;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Evaluates the loads of rule F3.
 *
 * @param holders gives the constants of a holder by its name, or none if it belongs to another
 *     archive
 */
record HolderLoads(Function<String, List<Constant>> holders) {
  private static final String STRING = "Ljava/lang/String;";
  private static final String BOOTSTRAP =
      "(Ljava/lang/invoke/MethodHandles$Lookup;" + STRING + "Ljava/lang/Class;)" + STRING;
  private static final String OR = "(" + STRING + "I)" + STRING;
  private static final Pattern INDEX = Pattern.compile("0|[1-9][0-9]{0,5}");

  /** Replaces a load that ends with the newest step, and returns its value, or else null. */
  @Nullable Operation reduce(Tail tail) {
    Operation value = null;
    int length = 1;
    if (tail.constant(0, Opcodes.GETSTATIC) instanceof Reference field) {
      value = read(field);
    } else if (tail.constant(0, Opcodes.LDC) instanceof Dynamic constant) {
      value = resolve(constant);
    } else if (tail.constant(0, Opcodes.CHECKCAST) instanceof Named type) {
      value = copy(tail, type.text());
      length = 3;
    } else if (tail.constant(0, Opcodes.INVOKESTATIC) instanceof Reference method
        && method.tag() == Tag.METHOD) {
      Shape shape = Shape.ofClass(method.owner());
      Integer index = tail.integer(1);
      if (shape == Shape.BYTES) {
        value = view(method);
      } else if (shape == Shape.SHARED_ARRAY && method.descriptor().startsWith("()")) {
        value =
            is(method, "get", method.descriptor())
                ? shared(method, method.descriptor().substring(2))
                : null;
      } else if (shape == Shape.KEPT && text(method.owner(), 1) == null) {
        // A holder of one text takes no index.
        value = is(method, "get", "()" + STRING) ? text(method.owner(), 0) : null;
      } else if (shape != null && shape.holdsArrays()) {
        // Checks the holder even if no cast follows to make this a load.
        constant(method.owner(), 0);
      } else if (shape == Shape.FIELDS && index != null && is(method, "or", OR)) {
        Reference field = new Reference(Tag.FIELD, method.owner(), "s" + index, STRING);
        // A holder of one text has no such method.
        boolean hasOr = text(method.owner(), 1) != null;
        value =
            hasOr && field.equals(tail.constant(2, Opcodes.GETSTATIC))
                ? text(method.owner(), index)
                : null;
        length = 3;
      } else if (shape != null && shape != Shape.SINGLE && shape != Shape.GROUP && index != null) {
        value = is(method, "get", "(I)" + STRING) ? text(method.owner(), index) : null;
        length = 2;
      }
    }
    if (value != null) {
      tail.replace(length, value, Source.HOLDER);
    }
    return value;
  }

  private @Nullable Operation copy(Tail tail, String type) {
    Integer index = tail.integer(2);
    if (index == null || !(tail.constant(1, Opcodes.INVOKESTATIC) instanceof Reference method)) {
      return null;
    }
    Shape shape = Shape.ofClass(method.owner());
    return shape != null
            && shape.givesFreshArrays()
            && method.tag() == Tag.METHOD
            && is(method, "get", "(I)Ljava/lang/Object;")
        ? array(method.owner(), index, type)
        : null;
  }

  private @Nullable Operation read(Reference field) {
    Shape shape = Shape.ofClass(field.owner());
    if (shape == Shape.ARRAY_FIELD) {
      return field.name().equals("value") ? shared(field, field.descriptor()) : null;
    }
    if (shape == Shape.SINGLE && is(field, "value", STRING)) {
      return text(field.owner(), 0);
    }
    return shape == Shape.GROUP && field.name().startsWith("s") && field.descriptor().equals(STRING)
        ? text(field.owner(), index(field.name().substring(1)))
        : null;
  }

  private @Nullable Operation shared(Reference member, String type) {
    return array(member.owner(), 0, type) == null
        ? null
        : new Operation.SharedArray(member.owner());
  }

  private @Nullable Text resolve(Dynamic constant) {
    Reference method = constant.bootstrap().target();
    boolean ours =
        Shape.ofClass(method.owner()) == Shape.CONDY
            && constant.bootstrap().kind() == Opcodes.H_INVOKESTATIC
            && method.tag() == Tag.METHOD
            && is(method, "bootstrap", BOOTSTRAP)
            && constant.descriptor().equals(STRING)
            && constant.arguments().isEmpty();
    return ours ? text(method.owner(), index(constant.name())) : null;
  }

  private @Nullable Operation view(Reference method) {
    if (!(constant(method.owner(), 0) instanceof Constant.Bytes held)) {
      return null;
    }
    byte[] bytes = held.value();
    if (is(method, "decode", "()[B") || is(method, "bytes", "()[B")) {
      return Bytes.of(bytes);
    }
    if (is(method, "buffer", "()Ljava/nio/ByteBuffer;")) {
      return new Operation.Buffer(Bytes.of(bytes));
    }
    return is(method, "text", "()" + STRING) ? new Text(new String(bytes, UTF_8)) : null;
  }

  private @Nullable Text text(String holder, int index) {
    return value(holder, index) instanceof Text text ? text : null;
  }

  /** The JVM takes a load for what its cast or field says, so that must be the exact type. */
  private @Nullable FreshArray array(String holder, int index, String type) {
    return value(holder, index) instanceof FreshArray held
            && held.array().value().getClass().descriptorString().equals(type)
        ? held
        : null;
  }

  private @Nullable Operation value(String holder, int index) {
    Constant held = constant(holder, index);
    return held == null
        ? null
        : held.<Operation>match(
            text -> new Text(text.value()), bytes -> Bytes.of(bytes.value()), FreshArray::new);
  }

  private @Nullable Constant constant(String holder, int index) {
    List<Constant> constants = holders.apply(holder);
    return index >= 0 && index < constants.size() ? constants.get(index) : null;
  }

  private static int index(String digits) {
    return INDEX.matcher(digits).matches() ? Integer.parseInt(digits) : -1;
  }

  private static boolean is(Reference member, String name, String descriptor) {
    String spelled =
        member.tag() == Tag.FIELD ? name : GeneratedNames.methodName(member.owner(), name);
    return member.name().equals(spelled) && member.descriptor().equals(descriptor);
  }
}
