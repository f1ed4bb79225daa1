package io.github.rodata.emitter.internal.format;

import com.dynatrace.hash4j.hashing.HashValue128;
import com.dynatrace.hash4j.hashing.Hashing;
import io.github.rodata.emitter.internal.model.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;

/** Every name and flag of what rodata generates. They are part of the emitted format. */
public final class GeneratedNames {
  /**
   * Starts the simple name of each generated class, before its owner, a tag and 32 hex digits. JLS
   * 3.8 keeps the dollar sign for generated code; with one in front, no tool looks for an outer
   * class.
   */
  public static final String CLASS_PREFIX = "$Rodata$";

  /** Not a package name, so a module does not hide it, and no two modules split it. */
  public static final String BLOB_FOLDER = "META-INF/rodata/";

  /** Starts the name under which a holder asks for its blob. */
  static final String BLOB_RESOURCE = "/" + BLOB_FOLDER;

  public static final String NATIVE_IMAGE_FOLDER = "META-INF/native-image/io.github.rodata/rodata/";

  /** GraalVM reads this file up to Java 22, and the next one from Java 23. */
  static final String RESOURCE_CONFIG = NATIVE_IMAGE_FOLDER + "resource-config.json";

  static final String REACHABILITY_METADATA = NATIVE_IMAGE_FOLDER + "reachability-metadata.json";

  /** The newest version that Java 8 loads. An older one would start the slow, old verifier. */
  static final int CLASS_VERSION = Opcodes.V1_8;

  /** Synthetic, so that coverage tools, scanners and compilers pass over it. */
  static final int CLASS_ACCESS = Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;

  /**
   * Two loaders may each hold part of a package, and the parent's copy of a holder then serves
   * both. They are different run-time packages (JVMS 5.3), so what a site uses must be public.
   */
  static final int SHARED = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;

  static final int INTERNAL = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;

  static final char PART_TAG = 'P';

  static final String STRING = "Ljava/lang/String;";
  static final String STRINGS = "[Ljava/lang/String;";

  static final Member VALUE = new Member("value", STRING);
  static final String GROUP_FIELD = "s";
  static final String CHUNK_FIELD = "c";
  static final Member GET = new Member("get", "(I)" + STRING);
  static final Member GET_ONLY = new Member("get", "()" + STRING);
  static final Member OR_GET = new Member("or", "(" + STRING + "I)" + STRING);
  static final Member BOOTSTRAP =
      new Member(
          "bootstrap",
          "(Ljava/lang/invoke/MethodHandles$Lookup;" + STRING + "Ljava/lang/Class;)" + STRING);
  static final Member FILL = new Member("fill", "(" + STRINGS + "I)V");

  static final Member UNPACK = new Member("unpack", "(" + STRINGS + "ILjava/lang/Class;)[B");
  static final Member READ = new Member("read", "(" + STRING + "IILjava/lang/Class;)[B");
  static final Member DECODE_STRINGS = new Member("strings", "([B)" + STRINGS);
  static final Member DECODE_BYTES = new Member("bytes", "([B)[B");
  static final Member TAKE = new Member("take", "(" + STRINGS + "I)" + STRING);

  static final String OBJECT = "Ljava/lang/Object;";
  static final Member GET_ARRAY = new Member("get", "(I)" + OBJECT);
  static final Member DECODE_ARRAYS = new Member("arrays", "([B)[" + OBJECT);
  static final Member DECODE_ARRAYS_AND_STRINGS = new Member("arraysAndStrings", "([B)[" + OBJECT);
  static final Member CLAIM = new Member("claim", "([" + OBJECT + "I)" + OBJECT);
  static final Member COPY = new Member("copy", "(" + OBJECT + ")" + OBJECT);

  private static final int HASH_DIGITS = 32;

  /** AspectJ weaves no class whose name has "$ajc". Woven, a decoder could call itself for ever. */
  private static final String OWNED_PREFIX = CLASS_PREFIX + "ajc";

  private static final int OWNER_DIGITS = 8;

  /** A stem without its package. Only formats 1 and 2 have the last two forms. */
  private static final Pattern STEM =
      Pattern.compile("\\$Rodata\\$(ajc\\p{XDigit}{8}\\$|\\p{XDigit}{16}\\$|)");

  private static final int SIMPLE_LENGTH = CLASS_PREFIX.length() + 1 + HASH_DIGITS;

  private GeneratedNames() {}

  /** Returns XXH128 in its canonical form, high bits first, as {@code xxhsum -H2} prints it. */
  public static String xxh128(byte[] data) {
    HashValue128 hash = Hashing.xxh3_128().hashBytesTo128Bits(data);
    HexFormat hex = HexFormat.of().withUpperCase();
    return hex.toHexDigits(hash.getMostSignificantBits())
        + hex.toHexDigits(hash.getLeastSignificantBits());
  }

  /** Returns the package of an internal name or a path, with its trailing slash. */
  public static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  /** Returns what the names of the classes start with that are generated for these owners. */
  public static String stem(String packagePrefix, Collection<String> owners) {
    // A jar lists them nearly in order, which a sort makes use of and a tree does not.
    List<String> sorted = new ArrayList<>(new LinkedHashSet<>(owners));
    sorted.sort(null);
    String hash = xxh128(Texts.wtf8(String.join(";", sorted)));
    return packagePrefix + OWNED_PREFIX + hash.substring(0, OWNER_DIGITS) + "$";
  }

  /** Returns whether a generated class has its owners in its name, as it has from format 3. */
  static boolean hasOwner(String generatedClass) {
    return generatedClass.startsWith(OWNED_PREFIX, generatedClass.lastIndexOf('/') + 1);
  }

  /**
   * Returns what a class calls a method. AspectJ matches no call of one that starts with "ajc$".
   */
  public static String methodName(String owner, String name) {
    return hasOwner(owner) && Shape.ofClass(owner) != null && !name.startsWith("<")
        ? "ajc$" + name
        : name;
  }

  /** Returns the name of a generated class without its tag and hash. */
  public static String stemOf(String generatedClass) {
    return generatedClass.substring(0, generatedClass.length() - HASH_DIGITS - 1);
  }

  public static boolean isGeneratedClass(String internalName) {
    int start = internalName.lastIndexOf('/') + 1;
    return internalName.length() - start >= SIMPLE_LENGTH
        && internalName.startsWith(CLASS_PREFIX, start)
        && STEM.matcher(stemOf(internalName).substring(start)).matches()
        && endsWithHash(internalName);
  }

  /** Returns whether a path from the class root is that of one of the files for GraalVM. */
  public static boolean isNativeImageFile(String path) {
    return path.equals(RESOURCE_CONFIG) || path.equals(REACHABILITY_METADATA);
  }

  /** Returns whether a path from the class root is that of a blob. */
  public static boolean isBlob(String path) {
    return path.length() == BLOB_FOLDER.length() + HASH_DIGITS
        && path.startsWith(BLOB_FOLDER)
        && endsWithHash(path);
  }

  /** Returns whether a string constant is the name under which a holder asks for its blob. */
  public static boolean isBlobResource(String text) {
    return text.startsWith(BLOB_RESOURCE) && isBlob(text.substring(1));
  }

  /** A quick test of undecoded text: false means that it names no generated class and no blob. */
  public static boolean mayBeGenerated(byte[] utf8, int start, int length) {
    boolean mayBe =
        (length >= SIMPLE_LENGTH && utf8[start + length - HASH_DIGITS - 2] == '$')
            || (length == BLOB_RESOURCE.length() + HASH_DIGITS && utf8[start] == '/');
    // Scala's names have many dollar signs.
    for (int at = start + length - HASH_DIGITS; mayBe && at < start + length; at++) {
      mayBe = HexFormat.isHexDigit(utf8[at]);
    }
    return mayBe;
  }

  static char tagOf(String generatedClass) {
    return generatedClass.charAt(generatedClass.length() - HASH_DIGITS - 1);
  }

  private static boolean endsWithHash(String name) {
    return name.substring(name.length() - HASH_DIGITS).chars().allMatch(HexFormat::isHexDigit);
  }
}
