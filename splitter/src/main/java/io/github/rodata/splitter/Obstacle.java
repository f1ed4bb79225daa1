package io.github.rodata.splitter;

/** Why a method cannot be split. */
public enum Obstacle {
  INITIALIZER("it is a static initializer, which runs once"),
  LOOKS_AT_STACK("it looks at the stack, where it would see its pieces"),
  INSTRUMENTED("tools find it by its name or its signature to instrument it"),
  NO_PRIVATE_METHODS("its interface cannot have private methods"),
  SUBROUTINE("it has the instructions jsr and ret"),
  INVALID("its code is not valid"),
  NO_CUT("too little of it lies in regions that have one entry and few variables"),
  UNKNOWN_TYPE("without frames, the class of a value that must cross a cut is not known"),
  NO_CAST("a value must cross a cut, and a cast back to its type might fail"),
  UNCONSTRUCTED("too much code lies between a new object and its constructor"),
  STATIC_FINALS(
      "only a class's initializer may assign its static final fields and enum constants, and it has"
          + " room for about 10,900, so move some to another class"),
  FINALS(
      "only a constructor may assign final fields, and these are assigned in a loop or under a"
          + " lock, so move some to another class or remove their final"),
  LOCKS(
      "one method must take and release the locks of all its long synchronized statements, so move"
          + " some of them to other methods");

  private final String explanation;

  Obstacle(String explanation) {
    this.explanation = explanation;
  }

  /** Returns a clause that can follow the method's name and a colon. */
  public String explanation() {
    return explanation;
  }
}
