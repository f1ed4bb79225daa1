package com.example;

final class Text {
  String get() {
    return "a text in a jar that the build writes outside target";
  }
}
