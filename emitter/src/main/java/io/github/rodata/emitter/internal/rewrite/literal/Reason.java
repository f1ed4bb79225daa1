package io.github.rodata.emitter.internal.rewrite.literal;

import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.model.Setting.Option;
import io.github.rodata.splitter.Obstacle;
import org.jspecify.annotations.Nullable;

/**
 * Why a literal stays in its class, or a method stays whole. Reports use the names, in lower case,
 * as stable codes.
 */
public enum Reason {
  BELOW_THRESHOLD("not longer than the threshold", Option.THRESHOLD.to("N")),
  DOES_NOT_PAY("a holder would cost more than it saves", Option.THRESHOLD.to("N")),
  EXCLUDED("the class is excluded or not included", null),
  KEPT_BY_ANNOTATION("marked @KeepLiterals", null),
  CONSTANT_KEPT("the value of a private constant field", Option.CONSTANTS.to("private")),
  CONSTANT_NOT_PRIVATE(
      "the value of a constant field that is not private", Option.CONSTANTS.to("all")),
  SERIAL_VERSION("a new static initializer would change the default serialVersionUID", null),
  READ_BEFORE_INITIALIZED("its constant field could be read before the initializer sets it", null),
  SUPERTYPE_NOT_SEEN("a class that rodata was not given could read its constant field early", null),
  COULD_BE_NAME(
      "it could name a class or resource, which shading must find", Option.THRESHOLD.to("N")),
  SMALL_IN_HOT_CODE("a small array in code that may run often, where a copy would be slower", null),
  IN_ANNOTATION("the value of an annotation", null),
  BOOTSTRAP_ARGUMENT("the argument of a bootstrap method", null),
  INLINED_ELSEWHERE("its code gets copied into other classes (Kotlin inline, advice, mixin)", null),
  UNKNOWN_ATTRIBUTE("an attribute that rodata does not know may refer to it or to its code", null),
  RUNS_WHILE_CLASSES_LOAD(
      "an agent, a transformer or a class loader uses it", Option.THRESHOLD.to("N")),
  METHOD_NOT_COMPILED(
      "a method could pass 8,000 bytes, and HotSpot would not compile it",
      Option.THRESHOLD.to("N")),
  METHOD_TOO_LARGE("a method would pass 65,535 bytes", null),
  BRANCH_TOO_FAR("a branch would pass 32,767 bytes", null),
  POOL_TOO_LARGE("the constant pool would pass 65,535 entries", null),
  TOO_MANY_ARGUMENTS("its concatenation has no room for another argument", null),
  VERSION_TOO_NEW("the class file is newer than this rodata reads", null),
  NO_PLACE_FOR_HOLDER(
      "its loader would not find a holder beside it (is the input a class root?)", null),
  DUPLICATE_ENTRY("the archive has two entries of this name", null),
  SIGNED_LIBRARY("the nested library is signed", null),
  DATA_ARCHIVE("an archive in this place is data", null),
  CHECKSUMMED("a checksum, hash or signature of it would no longer match", null),
  INDEXED("an index of its entries would no longer match", null),
  FOLDERS_INDEXED(
      "an index of its jar's folders would hide a new resource", Option.STORAGE.to("class")),
  UNKNOWN_COMPRESSION("it is compressed by a method that Java does not have", null),
  MALFORMED("the class file is malformed", null),
  NOT_UNDERSTOOD("the class has a part that rodata cannot read, or could not write back", null),
  JAVA_RUNTIME("it is part of a Java runtime", null),
  NOT_SAMPLED("no sample of the recording has it", null),
  INITIALIZER(Obstacle.INITIALIZER),
  LOOKS_AT_STACK(Obstacle.LOOKS_AT_STACK),
  INSTRUMENTED(Obstacle.INSTRUMENTED),
  NO_PRIVATE_METHODS(Obstacle.NO_PRIVATE_METHODS),
  UNCONSTRUCTED(Obstacle.UNCONSTRUCTED),
  NO_CUT(Obstacle.NO_CUT),
  INVALID(Obstacle.INVALID);

  private final String explanation;

  @SuppressWarnings("ImmutableEnumChecker") // A record of an enum and a string.
  private final @Nullable Setting remedy;

  Reason(String explanation, @Nullable Setting remedy) {
    this.explanation = explanation;
    this.remedy = remedy;
  }

  Reason(Obstacle obstacle) {
    this(obstacle.explanation(), null);
  }

  /** Takes what kept the splitter from outlining a method, whose subroutines were inlined. */
  public static Reason of(Obstacle obstacle) {
    return switch (obstacle) {
      case INITIALIZER -> INITIALIZER;
      case LOOKS_AT_STACK -> LOOKS_AT_STACK;
      case INSTRUMENTED -> INSTRUMENTED;
      case NO_PRIVATE_METHODS -> NO_PRIVATE_METHODS;
      case UNCONSTRUCTED -> UNCONSTRUCTED;
      case INVALID, SUBROUTINE -> INVALID;
      // All but the first stop only numbered pieces, which a rewrite does not use.
      case NO_CUT, UNKNOWN_TYPE, NO_CAST, STATIC_FINALS, FINALS, LOCKS -> NO_CUT;
    };
  }

  /** Returns the reason in words, to follow "stayed:". */
  public String explanation() {
    return explanation;
  }

  /** Returns the setting that lifts it, if one does. */
  public @Nullable Setting remedy() {
    return remedy;
  }
}
