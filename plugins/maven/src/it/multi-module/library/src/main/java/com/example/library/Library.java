package com.example.library;

import com.example.format.Shout;
import io.github.rodata.Literals;
import java.util.Arrays;

public class Library {
  public static final String NAME = "a public constant of the library";

  public static String text() {
    return "the first edition of a long text";
  }

  public static String decoded() {
    return Arrays.toString(Literals.hex("01 7f")) + Shout.shout("quiet");
  }
}
