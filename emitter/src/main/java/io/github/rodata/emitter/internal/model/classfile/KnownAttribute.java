package io.github.rodata.emitter.internal.model.classfile;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The attributes that stay right when a class is edited. Any other may hold offsets or a copy. */
public enum KnownAttribute {
  /** ASM reads it, and writes its offsets and indexes anew. */
  PARSED,
  /** It refers to nothing else in the file. */
  SELF_CONTAINED,
  /** It refers to the pool by index, and to nothing else. */
  POOL_INDEXES;

  /** What an attribute is attached to. ASM parses a name only where the JVM does (JVMS 4.7). */
  enum Owner {
    CLASS(
        "BootstrapMethods Deprecated EnclosingMethod InnerClasses Module ModuleMainClass"
            + " ModulePackages NestHost NestMembers PermittedSubclasses Record"
            + " RuntimeInvisibleAnnotations RuntimeVisibleAnnotations Signature"
            + " SourceDebugExtension SourceFile Synthetic"),
    FIELD(
        "ConstantValue Deprecated RuntimeInvisibleAnnotations RuntimeVisibleAnnotations"
            + " Signature Synthetic"),
    METHOD(
        "AnnotationDefault Code Deprecated Exceptions MethodParameters"
            + " RuntimeInvisibleAnnotations RuntimeInvisibleParameterAnnotations"
            + " RuntimeVisibleAnnotations RuntimeVisibleParameterAnnotations Signature Synthetic"),
    CODE("LineNumberTable LocalVariableTable LocalVariableTypeTable StackMap StackMapTable"),
    RECORD_COMPONENT("RuntimeInvisibleAnnotations RuntimeVisibleAnnotations Signature");

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<String> names;

    Owner(String own) {
      names =
          Set.of(
              (own + " RuntimeInvisibleTypeAnnotations RuntimeVisibleTypeAnnotations").split(" "));
    }
  }

  /** Returns null for an attribute that is not known to be safe. */
  static @Nullable KnownAttribute of(String name, Owner owner) {
    if (owner.names.contains(name)) {
      return PARSED;
    }
    if (owner == Owner.CODE) {
      return null;
    }
    return switch (name) {
      // Scala's markers and pickles, ecj's mark of a broken hierarchy, and Java 1.4's flags.
      case "Scala", "ScalaSig", "TASTY", "InconsistentHierarchy", "Bridge", "Varargs" ->
          SELF_CONTAINED;
      // ajc's place of a method in the source, its version, and its mark of a member that it made.
      case "org.aspectj.weaver.MethodDeclarationLineNumber",
          "org.aspectj.weaver.WeaverVersion",
          "org.aspectj.weaver.AjSynthetic" ->
          SELF_CONTAINED;
      case "ScalaInlineInfo", "MissingTypes", "SourceID", "CompilationID" -> POOL_INDEXES;
      default -> null;
    };
  }
}
