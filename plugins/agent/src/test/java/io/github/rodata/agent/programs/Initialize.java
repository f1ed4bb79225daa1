package io.github.rodata.agent.programs;

/** Initializes the classes that it is given. */
public final class Initialize {
  private Initialize() {}

  /** Takes their binary names. */
  public static void main(String[] classes) throws ClassNotFoundException {
    for (String name : classes) {
      Class.forName(name);
    }
  }
}
