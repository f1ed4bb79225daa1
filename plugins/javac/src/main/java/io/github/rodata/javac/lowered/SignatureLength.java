package io.github.rodata.javac.lowered;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.util.List;
import io.github.rodata.splitter.JvmLimits;
import org.jspecify.annotations.Nullable;

/** Bounds the length of a declaration's name and generic signature, without spelling them out. */
final class SignatureLength {
  /** In characters, of which each takes at most three bytes. */
  private int room = JvmLimits.STRING_BYTES / 3;

  private SignatureLength() {}

  static boolean surelyFit(Symbol declared) {
    SignatureLength signatures = new SignatureLength();
    signatures.addDeclaration(declared);
    return signatures.room >= 0;
  }

  private void addDeclaration(Symbol declared) {
    room -= declared.name.length();
    Type type = declared.type;
    if (declared instanceof Symbol.VarSymbol) {
      add(type);
      return;
    }
    for (Type variable : type.getTypeArguments()) {
      add(variable);
      add(variable.getUpperBound());
    }
    if (declared instanceof Symbol.ClassSymbol owner) {
      add(owner.getSuperclass());
      add(owner.getInterfaces());
    } else {
      add(type.getParameterTypes());
      add(type.getReturnType());
      add(type.getThrownTypes());
    }
  }

  private void add(List<Type> types) {
    for (Type type : types) {
      add(type);
    }
  }

  /** Stops when the room is used up, since an inferred type can be exponentially long. */
  private void add(@Nullable Type type) {
    if (type == null || room < 0) {
      return;
    }
    room -= 4;
    if (type instanceof Type.ArrayType array) {
      add(array.elemtype);
    } else if (type instanceof Type.WildcardType wildcard) {
      add(wildcard.type);
    } else if (type instanceof Type.IntersectionClassType bounds) {
      add(bounds.getComponents());
    } else if (type.hasTag(TypeTag.CLASS) || type.hasTag(TypeTag.TYPEVAR)) {
      room -= type.tsym.flatName().length();
      add(type.allparams());
    }
  }
}
