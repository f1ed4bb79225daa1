package com.example.app;

import com.example.library.Dialect;

/** Its field moves only if the plugin finds the superclass. */
final class Sql extends Dialect {
  private static final long serialVersionUID = 1;
  private static final String GRAMMAR = "a grammar in a private constant field";

  String grammar() {
    return GRAMMAR;
  }
}
