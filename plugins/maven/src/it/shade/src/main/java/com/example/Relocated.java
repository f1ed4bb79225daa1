package com.example;

public class Relocated {
  public static void main(String[] args) throws ClassNotFoundException {
    // The shade plugin must have relocated this name before it went into a blob.
    System.out.print(Class.forName("org.objectweb.asm.ClassReader").getName());
  }
}
