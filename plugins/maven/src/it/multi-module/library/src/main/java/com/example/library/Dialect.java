package com.example.library;

/** A superclass in another module. */
public class Dialect {}
