package io.github.rodata.emitter.internal.rewrite.fold;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Computes what the JDK's own decoders return. Only well-formed text has a result here: releases
 * differ in how they repair or reject the rest, and the program may run on any of them.
 */
final class JdkDecoders {
  private JdkDecoders() {}

  /** Returns whether a call is one that {@link #getBytes} or {@link #decode} may know. */
  static boolean isDecoder(MethodInsnNode call) {
    return call.getOpcode() == Opcodes.INVOKEVIRTUAL
        && switch (call.owner) {
          case "java/lang/String" -> is(call, "getBytes", "(Ljava/nio/charset/Charset;)[B");
          case "java/util/Base64$Decoder" -> is(call, "decode", "(Ljava/lang/String;)[B");
          case "java/util/HexFormat" -> is(call, "parseHex", "(Ljava/lang/CharSequence;)[B");
          default -> false;
        };
  }

  /** Returns {@code text.getBytes(field)} in a class of a major version, or null to leave it. */
  static byte @Nullable [] getBytes(String text, FieldInsnNode field, int version) {
    boolean standard = field.owner.equals("java/nio/charset/StandardCharsets");
    if (!standard && !field.owner.equals("kotlin/text/Charsets")) {
      return null;
    }
    boolean known =
        switch (field.name) {
          case "US_ASCII", "ISO_8859_1", "UTF_8", "UTF_16", "UTF_16BE", "UTF_16LE" -> true;
          case "UTF_32", "UTF_32BE", "UTF_32LE" -> standard && version >= Opcodes.V22;
          default -> false;
        };
    if (!known) {
      return null;
    }
    Charset charset =
        field.name.equals("ISO_8859_1")
            ? ISO_8859_1
            : Charset.forName(field.name.replace('_', '-'));
    return charset.newEncoder().canEncode(text) ? text.getBytes(charset) : null;
  }

  /** Returns what the decoder that {@code factory} gives makes of a text, or null to leave it. */
  static byte @Nullable [] decode(String text, MethodInsnNode factory, int version) {
    try {
      return switch (factory.owner + "." + factory.name + factory.desc) {
        case "java/util/Base64.getDecoder()Ljava/util/Base64$Decoder;" ->
            Base64.getDecoder().decode(text);
        case "java/util/Base64.getUrlDecoder()Ljava/util/Base64$Decoder;" ->
            Base64.getUrlDecoder().decode(text);
        case "java/util/Base64.getMimeDecoder()Ljava/util/Base64$Decoder;" -> mime(text);
        // An older class may be probing for HexFormat, with a fallback for when it is missing.
        case "java/util/HexFormat.of()Ljava/util/HexFormat;" ->
            version >= Opcodes.V17 ? HexFormat.of().parseHex(text) : null;
        default -> null;
      };
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static byte[] mime(String text) {
    // The strict decoder throws unless white space is all that the lenient one would skip.
    Base64.getDecoder().decode(text.replaceAll("[ \t\r\n]", ""));
    return Base64.getMimeDecoder().decode(text);
  }

  private static boolean is(MethodInsnNode call, String name, String descriptor) {
    return call.name.equals(name) && call.desc.equals(descriptor);
  }
}
