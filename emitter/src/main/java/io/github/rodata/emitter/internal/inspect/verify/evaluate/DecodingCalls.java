package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import io.github.rodata.Literals;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Bytes;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Step.Source;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Named;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Reference;
import io.github.rodata.emitter.internal.model.formats.LiteralFormats;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Evaluates the calls that decode a known text (rules L6 to L8), by making them. A call that throws
 * has no value, nor has one whose result or presence depends on the Java release.
 *
 * @param version the major version of the calling class
 */
record DecodingCalls(LiteralFormats formats, int version) {
  private static final String LITERALS = "io/github/rodata/Literals";
  private static final String BASE64 = "java/util/Base64";
  private static final String HEX_FORMAT = "java/util/HexFormat";
  private static final String TEXT_TO_BYTES = "(Ljava/lang/String;)[B";
  private static final String CHARSET = "Ljava/nio/charset/Charset;";
  private static final Set<String> CHARSETS =
      Set.of("US_ASCII", "ISO_8859_1", "UTF_8", "UTF_16", "UTF_16BE", "UTF_16LE");
  private static final Set<String> CHARSETS_OF_22 = Set.of("UTF_32", "UTF_32BE", "UTF_32LE");
  private static final Pattern CLEAN_MIME = Pattern.compile("[A-Za-z0-9+/= \t\r\n]*");

  private static final Map<String, Function<String, byte[]>> BUILT_IN =
      Map.of("utf8", Literals::utf8, "hex", Literals::hex, "base64", Literals::base64);
  private static final Map<String, Base64.Decoder> DECODERS =
      Map.of(
          "getDecoder", Base64.getDecoder(),
          "getUrlDecoder", Base64.getUrlDecoder(),
          "getMimeDecoder", Base64.getMimeDecoder());

  void reduce(Tail tail) {
    if (tail.constant(0, INVOKESTATIC) instanceof Reference method) {
      callStatic(tail, method);
    } else if (tail.calls(
        0, INVOKEVIRTUAL, "java/lang/String", "getBytes", "(" + CHARSET + ")[B")) {
      getBytes(tail);
    } else if (tail.calls(0, INVOKEVIRTUAL, BASE64 + "$Decoder", "decode", TEXT_TO_BYTES)) {
      decodeBase64(tail);
    } else if (tail.calls(
        0, INVOKEVIRTUAL, HEX_FORMAT, "parseHex", "(Ljava/lang/CharSequence;)[B")) {
      parseHex(tail);
    }
  }

  private void callStatic(Tail tail, Reference method) {
    String text = tail.text(1);
    if (text == null) {
      if (tail.operation(1) instanceof Bytes bytes
          && tail.calls(0, INVOKESTATIC, LITERALS, "readOnly", "([B)Ljava/nio/ByteBuffer;")) {
        tail.replace(2, new Operation.Buffer(bytes), Source.CALL);
      }
    } else if (tail.calls(0, INVOKESTATIC, LITERALS, method.name(), TEXT_TO_BYTES)) {
      apply(tail, 2, text, BUILT_IN.get(method.name()));
    } else {
      Object value = formats.call(method.owner(), method.name(), method.descriptor(), text);
      if (value instanceof String result) {
        tail.replace(2, new Operation.Text(result), Source.CALL);
      } else if (value instanceof byte[] result) {
        tail.replace(2, Bytes.of(result), Source.CALL);
      }
    }
  }

  private void getBytes(Tail tail) {
    String text = tail.text(2);
    if (text != null
        && tail.constant(1, Opcodes.GETSTATIC) instanceof Reference field
        && isCharset(field)) {
      Charset charset = Charset.forName(field.name().replace('_', '-'));
      if (charset.newEncoder().canEncode(text)) {
        tail.replace(3, Bytes.of(text.getBytes(charset)), Source.CALL);
      }
    }
  }

  private boolean isCharset(Reference field) {
    boolean everywhere = CHARSETS.contains(field.name());
    return field.descriptor().equals(CHARSET)
        && switch (field.owner()) {
          case "java/nio/charset/StandardCharsets" ->
              everywhere || (version >= Opcodes.V22 && CHARSETS_OF_22.contains(field.name()));
          case "kotlin/text/Charsets" -> everywhere;
          default -> false;
        };
  }

  private static void decodeBase64(Tail tail) {
    String text = tail.text(1);
    if (text != null
        && tail.constant(2, INVOKESTATIC) instanceof Reference factory
        && tail.calls(2, INVOKESTATIC, BASE64, factory.name(), "()L" + BASE64 + "$Decoder;")) {
      Base64.Decoder decoder = DECODERS.get(factory.name());
      boolean lenient = factory.name().equals("getMimeDecoder");
      if (decoder != null && (!lenient || CLEAN_MIME.matcher(text).matches())) {
        apply(tail, 3, text, decoder::decode);
      }
    }
  }

  private void parseHex(Tail tail) {
    // Kotlin casts the argument.
    boolean cast =
        tail.constant(1, Opcodes.CHECKCAST) instanceof Named type
            && type.text().equals("java/lang/CharSequence");
    int back = cast ? 2 : 1;
    String text = tail.text(back);
    if (text != null
        && version >= Opcodes.V17
        && tail.calls(back + 1, INVOKESTATIC, HEX_FORMAT, "of", "()L" + HEX_FORMAT + ";")) {
      apply(tail, back + 2, text, HexFormat.of()::parseHex);
    }
  }

  private static void apply(
      Tail tail, int steps, String text, @Nullable Function<String, byte[]> call) {
    try {
      if (call != null) {
        tail.replace(steps, Bytes.of(call.apply(text)), Source.CALL);
      }
    } catch (IllegalArgumentException rejected) {
      // The call stays as it is, to throw in both programs.
    }
  }
}
