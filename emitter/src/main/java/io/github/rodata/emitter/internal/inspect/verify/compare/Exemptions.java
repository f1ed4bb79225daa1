package io.github.rodata.emitter.internal.inspect.verify.compare;

import io.github.rodata.emitter.internal.inspect.verify.parse.Declaration;
import io.github.rodata.emitter.internal.inspect.verify.parse.DeclaredMember;
import io.github.rodata.emitter.internal.inspect.verify.parse.ParsedClass;
import org.jspecify.annotations.Nullable;

/** Rules R5 and R6: what must stay as it is, as far as the class itself shows. */
final class Exemptions {
  private static final String KEEP = "Lio/github/rodata/KeepLiterals;";
  private static final String MOVE = "Lio/github/rodata/MoveLiterals;";

  private Exemptions() {}

  /**
   * Returns why a class may not change, or null if it may. Its methods may be split though it keeps
   * its literals.
   */
  static @Nullable String whyCopied(ParsedClass parsed, boolean literalsMoved) {
    if (literalsMoved
        && (parsed.name().startsWith("java/")
            || parsed.name().startsWith("org/springframework/boot/loader/"))) {
      return "no holder can be loaded for its package";
    }
    if (endsWith(parsed.declaration(), false, "/mixin/Mixin;")) {
      return "it is a Mixin";
    }
    for (DeclaredMember method : parsed.methods()) {
      if (method.code() != null && !method.code().unknown().isEmpty()) {
        return "its code has an unknown attribute";
      }
      if (literalsMoved && isAdvice(method)) {
        return "it has Byte Buddy advice";
      }
    }
    boolean kept =
        keepsLiterals(parsed.declaration())
            && parsed.declarations().noneMatch(member -> member.annotations(false).contains(MOVE));
    return kept && literalsMoved ? "it is marked @KeepLiterals" : null;
  }

  static boolean isAdvice(DeclaredMember method) {
    return endsWith(method.declaration(), true, "/Advice$OnMethodEnter;")
        || endsWith(method.declaration(), true, "/Advice$OnMethodExit;");
  }

  static boolean keepsLiterals(Declaration declaration) {
    return declaration.annotations(false).contains(KEEP);
  }

  private static boolean endsWith(Declaration declaration, boolean visible, String ending) {
    return declaration.annotations(visible).stream().anyMatch(type -> type.endsWith(ending));
  }
}
