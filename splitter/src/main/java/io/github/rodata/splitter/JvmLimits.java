package io.github.rodata.splitter;

/** The sizes that a class file or HotSpot allows. */
public final class JvmLimits {
  /** The most bytes of code in a method. */
  public static final int CODE_BYTES = 65_535;

  /** The most bytes of code in a method that HotSpot compiles with its default flags. */
  public static final int COMPILED_BYTES = 8_000;

  /** The most that a pool's count can be, which is one more than its last index. */
  public static final int POOL_COUNT = 65_535;

  /** The most bytes of a string in the pool, in modified UTF-8. */
  public static final int STRING_BYTES = 65_535;

  /** The most slots for a method's variables. */
  public static final int LOCAL_SLOTS = 65_535;

  /** The most slots for a method's operands. */
  public static final int STACK_SLOTS = 65_535;

  /** The most dimensions of an array type. */
  public static final int ARRAY_DIMENSIONS = 255;

  /** The last line of a source that a class file can name. */
  public static final int LINE_NUMBER = 65_535;

  private JvmLimits() {}
}
