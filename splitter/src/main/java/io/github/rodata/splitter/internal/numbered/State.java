package io.github.rodata.splitter.internal.numbered;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Unsplittable;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Kind;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Where the variables of one call wait between its pieces. */
abstract sealed class State permits StateClass, StateArrays {
  /** A variable, as it is read with one type. */
  record Field(int number, Variable variable, Value type) {}

  private static final Value OVERFLOW = Value.of(Type.getType(StackOverflowError.class));

  private final Variable variable;
  private final List<Field> fields = new ArrayList<>();
  private final Map<Variable, List<Field>> byVariable = new HashMap<>();

  /** The entry at which the call goes on once the root has served a request. */
  final Field resumeAt;

  /** The request that one constructor of a chain leaves to the next. */
  final Field pending;

  /** The entry to take if the call of the next piece overflows the stack, or 0 for none. */
  final Field onOverflow;

  /** The error for that entry. */
  final Field overflow;

  State(Graph graph, Value type) {
    variable = graph.newVariable(type);
    resumeAt = add(graph.newVariable(Kind.INT), Value.INT);
    pending = add(graph.newVariable(Kind.INT), Value.INT);
    onOverflow = add(graph.newVariable(Kind.INT), Value.INT);
    overflow = add(graph.newVariable(Kind.REFERENCE), OVERFLOW);
  }

  Value type() {
    return requireNonNull(variable.fixed());
  }

  /** Returns the variable that holds the state in each method. */
  Variable variable() {
    return variable;
  }

  Field field(Variable of, Value type) {
    if (type.sort() != Value.Sort.KNOWN) {
      throw new Unsplittable(
          type.isUnconstructed() ? Obstacle.UNCONSTRUCTED : Obstacle.UNKNOWN_TYPE);
    }
    return fields(of).stream()
        .filter(field -> field.type().equals(type))
        .findAny()
        .orElseGet(() -> add(of, type));
  }

  private Field add(Variable of, Value type) {
    Field field = new Field(fields.size(), of, type);
    fields.add(field);
    byVariable.computeIfAbsent(of, unused -> new ArrayList<>()).add(field);
    return field;
  }

  List<Field> fields() {
    return fields;
  }

  List<Field> fields(Variable of) {
    return byVariable.getOrDefault(of, List.of());
  }

  /** Makes the state, once all that it must hold has been read or written. */
  abstract Code create(Code code);

  /** Pushes a field's value. */
  abstract Code read(Code code, Field field);

  /** Sets a field to what {@code value} pushes. */
  abstract Code write(Code code, Field field, Consumer<Code> value);

  Code write(Code code, Field field, int value) {
    return write(code, field, out -> out.push(value));
  }

  Code clear(Code code, Field field) {
    return write(code, field, out -> out.add(Opcodes.ACONST_NULL));
  }
}
