package com.example.app;

import com.example.library.Library;

public class App {
  public static void main(String[] args) {
    String name = Library.NAME;
    String same = name == "a public constant of the library" ? "same" : "different";
    System.out.print(String.join("|", Library.text(), Library.decoded(), same));
  }
}
