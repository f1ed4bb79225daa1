package com.example;

public final class Greeter {
  private Greeter() {}

  public static void main(String[] args) {
    System.out.print(
        """
        Hello from the data section.
        This text is no longer in Greeter.class: it is loaded when this line first runs,
        and it is the same interned string that the compiler would have given.
        """);
  }
}
