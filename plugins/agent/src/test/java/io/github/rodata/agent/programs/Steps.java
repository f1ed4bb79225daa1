package io.github.rodata.agent.programs;

/** What every oversized sample calls, with 0, 1, 2 and so on. */
public final class Steps {
  private static int taken;

  private Steps() {}

  /** Fails unless the step is the next. */
  public static void take(int step) {
    if (step != taken++) {
      throw new AssertionError("step " + step + " in place of " + (taken - 1));
    }
  }

  /** Returns its argument, which no compiler knows. */
  public static int id(int value) {
    return value;
  }

  /** Returns the number of steps, and starts again. */
  public static int count() {
    int count = taken;
    taken = 0;
    return count;
  }

  /** Calls the static method {@code start} of each class, and prints how many steps it took. */
  public static void main(String[] classes) throws ReflectiveOperationException {
    for (String name : classes) {
      Class.forName(name).getMethod("start").invoke(null);
      System.out.println(name + " " + count());
    }
  }
}
