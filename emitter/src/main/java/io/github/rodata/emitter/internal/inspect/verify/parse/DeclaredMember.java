package io.github.rodata.emitter.internal.inspect.verify.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A field or a method. */
public record DeclaredMember(
    Declaration declaration, String name, String descriptor, @Nullable CodeAttribute code) {
  public boolean isInitializer() {
    return name.equals("<clinit>") && descriptor.equals("()V");
  }

  /** Returns the {@code ConstantValue} of a field, if it is a string. */
  public @Nullable String constantText() {
    List<?> content = declaration.content("ConstantValue");
    return !content.isEmpty()
            && content.get(0) instanceof PoolEntry.Named value
            && value.tag() == Tag.STRING
        ? value.text()
        : null;
  }
}
