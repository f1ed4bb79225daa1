package io.github.rodata.emitter.fit;

import org.objectweb.asm.tree.MethodNode;

/** A class cannot be made to fit. The message is a clause that says why, and what to do. */
public final class Unfit extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String member;

  Unfit(String member, String why) {
    super(why);
    this.member = member;
  }

  Unfit(MethodNode method, String why) {
    this(method.name + method.desc, why);
  }

  /** Returns the field, or the method with its descriptor, or nothing if it is the whole class. */
  public String member() {
    return member;
  }
}
