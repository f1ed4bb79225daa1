package com.example;

public final class Motto {
  private static final String TEXT =
      "A constant that is never read should cost nothing. This one has left Motto.class,"
          + " and the field that names it still has the same value.";

  private Motto() {}

  public static void main(String[] args) {
    System.out.println(TEXT);
  }
}
