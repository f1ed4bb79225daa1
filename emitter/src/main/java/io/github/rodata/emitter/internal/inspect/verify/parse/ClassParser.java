package io.github.rodata.emitter.internal.inspect.verify.parse;

import static io.github.rodata.emitter.internal.inspect.verify.parse.MalformedClassException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.objectweb.asm.Opcodes;

/** Reads one class file (JVMS 4.1). */
final class ClassParser {
  private static final int MAGIC = 0xCAFEBABE;
  private static final String BOOTSTRAP_METHODS = "BootstrapMethods";

  private final Cursor in;
  private final int minorVersion;
  private final int version;
  private final ConstantPool pool;
  private final AttributeReader attributes;

  ClassParser(byte[] bytes) {
    in = new Cursor(bytes, 0, bytes.length);
    require(in.s4() == MAGIC, "it does not start as a class file does");
    minorVersion = in.u2();
    version = in.u2();
    pool = new ConstantPool(in, version);
    attributes = new AttributeReader(pool);
  }

  ParsedClass parse() {
    findBootstraps(in.copy());
    int access = in.u2();
    String name = pool.text(in.u2(), Tag.CLASS);
    int superclass = in.u2();
    require(
        superclass != 0 || name.equals("java/lang/Object") || name.equals("module-info"),
        "it has no superclass");
    List<String> supertypes = in.table(() -> pool.text(in.u2(), Tag.CLASS));
    if (superclass != 0) {
      supertypes.add(0, pool.text(superclass, Tag.CLASS));
    }
    List<DeclaredMember> fields = in.table(this::field);
    List<DeclaredMember> methods = in.table(() -> method(name));
    Declaration declaration = declaration(access, ClassParser::skipBootstraps);
    in.requireEnd("it");
    pool.finish();
    return new ParsedClass(
        version,
        minorVersion,
        pool,
        declaration,
        name,
        supertypes,
        fields,
        methods,
        attributes.opaque());
  }

  /** They come last, and the code needs them first. */
  private void findBootstraps(Cursor ahead) {
    ahead.take(6);
    ahead.take(2 * ahead.u2());
    for (int table = 0; table < 2; table++) {
      for (int members = ahead.u2(); members > 0; members--) {
        ahead.take(6);
        for (int left = ahead.u2(); left > 0; left--) {
          ahead.u2();
          ahead.take(ahead.s4());
        }
      }
    }
    for (int left = ahead.u2(); left > 0; left--) {
      String name = pool.name(ahead.u2());
      Cursor body = ahead.take(ahead.s4());
      if (name.equals(BOOTSTRAP_METHODS)) {
        pool.readBootstraps(body);
      }
    }
  }

  private static boolean skipBootstraps(String name, Cursor body) {
    boolean found = name.equals(BOOTSTRAP_METHODS);
    body.take(found ? body.remaining() : 0);
    return found;
  }

  private DeclaredMember field() {
    int access = in.u2();
    String name = pool.name(in.u2());
    String descriptor = pool.name(in.u2());
    return new DeclaredMember(
        declaration(access, (attribute, body) -> false), name, descriptor, null);
  }

  private DeclaredMember method(String owner) {
    int access = in.u2();
    String name = pool.name(in.u2());
    String descriptor = pool.name(in.u2());
    List<String> arguments = Descriptors.parameters(descriptor);
    if ((access & Opcodes.ACC_STATIC) == 0 && !name.equals("<clinit>")) {
      arguments.add(
          0, name.equals("<init>") ? StackMapReader.UNINITIALIZED_THIS : "L" + owner + ";");
    }
    List<CodeAttribute> code = new ArrayList<>(1);
    Declaration declaration =
        declaration(
            access,
            (attribute, body) ->
                attribute.equals("Code")
                    && code.add(new CodeReader(pool, version, arguments).read(body, attributes)));
    return new DeclaredMember(declaration, name, descriptor, code.isEmpty() ? null : code.get(0));
  }

  private Declaration declaration(int access, BiPredicate<String, Cursor> caller) {
    int[] flags = {access};
    List<Attribute> table =
        attributes.table(
            in,
            (name, body) -> {
              boolean synthetic = name.equals("Synthetic");
              flags[0] |= synthetic ? Opcodes.ACC_SYNTHETIC : 0;
              return synthetic || caller.test(name, body);
            });
    return new Declaration(flags[0], table);
  }
}
