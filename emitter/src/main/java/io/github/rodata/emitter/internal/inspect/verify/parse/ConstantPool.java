package io.github.rodata.emitter.internal.inspect.verify.parse;

import static io.github.rodata.emitter.internal.inspect.verify.parse.MalformedClassException.require;

import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Dynamic;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Handle;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.NameAndType;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Named;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Numeric;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Reference;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A constant pool, which notes the entries that the rest of the class asks it for. */
public final class ConstantPool {
  private record Slot(Tag tag, Cursor content) {}

  private record Bootstrap(int handle, List<Integer> arguments) {}

  private final @Nullable Slot[] slots;
  private final @Nullable PoolEntry[] resolved;
  private final BitSet started = new BitSet();
  private final BitSet used = new BitSet();
  private final BitSet names = new BitSet();
  private final BitSet overlong = new BitSet();
  private final int version;
  private List<Bootstrap> bootstraps = List.of();

  ConstantPool(Cursor in, int version) {
    this.version = version;
    slots = new Slot[in.u2()];
    resolved = new PoolEntry[slots.length];
    int index = 1;
    while (index < slots.length) {
      Tag tag = Tag.of(in.u1(), version);
      slots[index] = new Slot(tag, in.take(tag == Tag.UTF8 ? in.u2() : tag.size));
      index += tag == Tag.LONG || tag == Tag.DOUBLE ? 2 : 1;
    }
    require(index == slots.length, "its pool does not end where its count says");
  }

  /** Returns the entry at an index, or null if none starts there. */
  public @Nullable PoolEntry at(int index) {
    return index < resolved.length ? resolved[index] : null;
  }

  public List<PoolEntry> entries() {
    return select(started);
  }

  /** Returns the entries that the class refers to, directly or not. */
  public List<PoolEntry> used() {
    return select(used);
  }

  public List<PoolEntry> unused() {
    BitSet unused = (BitSet) started.clone();
    unused.andNot(used);
    return select(unused);
  }

  /** Returns the texts that something other than a string constant refers to. */
  public List<PoolEntry> names() {
    return select(names);
  }

  /** Returns the arguments of all bootstrap methods, used or not. */
  public List<PoolEntry> bootstrapArguments() {
    return bootstraps.stream().flatMap(one -> one.arguments.stream()).map(this::get).toList();
  }

  private List<PoolEntry> select(BitSet indexes) {
    List<PoolEntry> selected = new ArrayList<>();
    indexes.stream().forEach(index -> selected.add(Objects.requireNonNull(resolved[index])));
    return selected;
  }

  void readBootstraps(Cursor in) {
    bootstraps = in.table(() -> new Bootstrap(in.u2(), in.table(in::u2)));
    in.requireEnd("BootstrapMethods");
  }

  /** Checks what the class did not ask for, as the JVM does (JVMS 4.8). */
  void finish() {
    used.or(started);
    for (int index = 1; index < slots.length; index++) {
      if (slots[index] != null) {
        get(index);
      }
    }
    for (Bootstrap bootstrap : bootstraps) {
      get(bootstrap.handle, Tag.METHOD_HANDLE);
      bootstrap.arguments.forEach(this::loadable);
    }
  }

  String name(int index) {
    String name = text(index, Tag.UTF8);
    // The JVM tells names apart by their bytes, so the shortest form would be another name.
    require(!overlong.get(index), "a name in its pool is not modified UTF-8");
    names.set(index);
    return name;
  }

  String text(int index, Tag tag) {
    return ((Named) get(index, tag)).text();
  }

  PoolEntry get(int index, Tag tag) {
    PoolEntry constant = get(index);
    if (constant.tag() != tag) {
      throw new MalformedClassException(
          "pool entry " + index + " is used as " + tag + ", but is " + constant.tag());
    }
    return constant;
  }

  PoolEntry loadable(int index) {
    PoolEntry constant = get(index);
    require(constant.tag().isLoadable(), "it loads a pool entry that is no value");
    return constant;
  }

  PoolEntry get(int index) {
    PoolEntry constant = at(index);
    if (constant == null) {
      Slot slot = index < slots.length ? slots[index] : null;
      if (slot == null || started.get(index)) {
        throw new MalformedClassException(
            "pool entry " + index + (slot == null ? " does not exist" : " refers to itself"));
      }
      started.set(index);
      try {
        constant = resolve(index, slot.tag, slot.content.copy());
      } catch (MalformedClassException e) {
        // An attribute may survive this, and the entry must then fail again for its own reason.
        started.clear(index);
        throw e;
      }
      resolved[index] = constant;
    }
    return constant;
  }

  private PoolEntry resolve(int index, Tag tag, Cursor in) {
    return switch (tag) {
      case UTF8 -> new Named(tag, modifiedUtf8(index, in));
      case INTEGER, FLOAT -> new Numeric(tag, in.s4());
      case LONG, DOUBLE -> new Numeric(tag, (long) in.s4() << 32 | Integer.toUnsignedLong(in.s4()));
      case STRING -> new Named(tag, text(in.u2(), Tag.UTF8));
      case CLASS, METHOD_TYPE, MODULE, PACKAGE -> new Named(tag, name(in.u2()));
      case NAME_AND_TYPE -> new NameAndType(name(in.u2()), name(in.u2()));
      case FIELD, METHOD, INTERFACE_METHOD -> {
        String owner = text(in.u2(), Tag.CLASS);
        NameAndType member = (NameAndType) get(in.u2(), Tag.NAME_AND_TYPE);
        yield new Reference(tag, owner, member.name(), member.descriptor());
      }
      case METHOD_HANDLE -> {
        int kind = in.u1();
        PoolEntry target = get(in.u2());
        require(target instanceof Reference, "a method handle refers to no member");
        yield new Handle(kind, (Reference) target);
      }
      case DYNAMIC, INVOKE_DYNAMIC -> {
        int bootstrap = in.u2();
        require(bootstrap < bootstraps.size(), "a bootstrap method is missing");
        NameAndType site = (NameAndType) get(in.u2(), Tag.NAME_AND_TYPE);
        yield new Dynamic(
            tag,
            site.name(),
            site.descriptor(),
            (Handle) get(bootstraps.get(bootstrap).handle, Tag.METHOD_HANDLE),
            bootstraps.get(bootstrap).arguments.stream().map(this::loadable).toList());
      }
    };
  }

  /**
   * Unlike {@code DataInput}, the JVM refuses a zero byte and, from version 48 on, a form that is
   * not the shortest.
   */
  private String modifiedUtf8(int index, Cursor in) {
    String fault = "a text in its pool is not modified UTF-8";
    byte[] bytes = in.rest();
    char[] chars = new char[bytes.length];
    int count = 0;
    int at = 0;
    while (at < bytes.length) {
      int unit = bytes[at++] & 0xFF;
      if (unit == 0 || unit >= 0x80) {
        require(unit >= 0xC0 && unit < 0xF0, fault);
        int more = unit < 0xE0 ? 1 : 2;
        unit &= 0x1F;
        for (int i = 0; i < more; i++) {
          int next = at < bytes.length ? bytes[at++] : 0;
          require((next & 0xC0) == 0x80, fault);
          unit = unit << 6 | (next & 0x3F);
        }
        if (more == 1 ? unit != 0 && unit < 0x80 : unit < 0x800) {
          require(version < Opcodes.V1_4, fault);
          overlong.set(index);
        }
      }
      chars[count++] = (char) unit;
    }
    return new String(chars, 0, count);
  }
}
