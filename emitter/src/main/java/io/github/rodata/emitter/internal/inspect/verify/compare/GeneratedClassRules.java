package io.github.rodata.emitter.internal.inspect.verify.compare;

import io.github.rodata.emitter.internal.inspect.verify.parse.Attribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.MalformedClassException;
import io.github.rodata.emitter.internal.inspect.verify.parse.ParsedClass;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Checks a generated class for what a comparison through ASM would overlook, and for rule F1. */
public final class GeneratedClassRules {
  private GeneratedClassRules() {}

  /** Returns what is wrong with a generated class, or null if nothing is. */
  public static @Nullable String fault(byte[] classFile, boolean versioned) {
    ParsedClass parsed;
    try {
      parsed = ParsedClass.of(classFile);
    } catch (MalformedClassException e) {
      return "is malformed: " + e.getMessage();
    }
    if (!versioned && !parsed.declaration().is(Opcodes.ACC_PUBLIC)) {
      return "is not public (rule F1)";
    }
    boolean hasSurplus =
        !parsed.opaque().isEmpty()
            || !parsed.pool().unused().stream().allMatch(PoolRules::isAlwaysLegal)
            || parsed
                .declarations()
                .flatMap(declaration -> declaration.attributes().stream())
                .anyMatch(Attribute::isEmptyTable);
    return hasSurplus ? "has attributes or pool entries that rodata does not generate" : null;
  }
}
