package io.github.rodata.emitter.internal.format;

import io.github.rodata.emitter.Strategy;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The kinds of holder class. The tag in a holder's name says which it is. */
public enum Shape {
  /** One string in a static final field. */
  SINGLE('H'),
  /** Strings of one blob, each in a static final field. Only format 1 wrote it. */
  GROUP('G'),
  /** As {@link #GROUP}, with a method that checks the fields. Only formats 2 and 3 wrote it. */
  FIELDS('F'),
  /** Strings of one blob, all kept from the first use of any. */
  KEPT('K'),
  /** Strings of one blob, each forgotten as it is handed out. */
  ONCE('O'),
  /** A blob for each string, decoded at its first use. */
  LAZY('L'),
  /** A blob for each string, decoded again after the collector has taken it. */
  WEAK('W'),
  /** A blob for each string, decoded at every use. */
  UNCACHED('U'),
  /** A blob for each string, and the bootstrap method of the dynamic constants that cache them. */
  CONDY('C'),
  /** One array of bytes. */
  BYTES('B'),
  /** Arrays of one blob, each forgotten as it is handed out. */
  ARRAYS('A'),
  /** As {@link #ARRAYS}, but their strings are kept. */
  ARRAYS_KEEPING_STRINGS('Q'),
  /** Arrays of one blob, kept from the first use of any, and copied for each use. */
  TEMPLATES('T'),
  /** One array in a static final field. Only formats 2 and 3 wrote it. */
  ARRAY_FIELD('V'),
  /** One array, kept from its first use, for code that only reads it. */
  SHARED_ARRAY('S');

  final char tag;

  Shape(char tag) {
    this.tag = tag;
  }

  /** Returns the shape for a strategy, and for {@code AUTO} the one that suits any site. */
  public static Shape of(Strategy strategy, int classVersion) {
    return switch (strategy) {
      case HOLDER -> SINGLE;
      case AUTO, GROUPED -> KEPT;
      case LAZY -> LAZY;
      case WEAK -> WEAK;
      case UNCACHED -> UNCACHED;
      case CONDY -> (classVersion & 0xFFFF) >= Opcodes.V11 ? CONDY : KEPT;
    };
  }

  /** Returns the shape of the holder with this name, or null if it is not a holder's name. */
  public static @Nullable Shape ofClass(String internalName) {
    if (GeneratedNames.isGeneratedClass(internalName)) {
      for (Shape shape : values()) {
        if (shape.tag == GeneratedNames.tagOf(internalName)) {
          return shape;
        }
      }
    }
    return null;
  }

  public boolean holdsArrays() {
    return givesFreshArrays() || this == ARRAY_FIELD || this == SHARED_ARRAY;
  }

  public boolean givesFreshArrays() {
    return this == ARRAYS || this == ARRAYS_KEEPING_STRINGS || this == TEMPLATES;
  }

  /** Returns whether each string has a blob of its own, which stays in memory once it is used. */
  public boolean hasBlobPerText() {
    return this == LAZY || this == WEAK || this == UNCACHED || this == CONDY;
  }
}
