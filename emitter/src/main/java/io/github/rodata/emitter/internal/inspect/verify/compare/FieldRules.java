package io.github.rodata.emitter.internal.inspect.verify.compare;

import io.github.rodata.emitter.internal.inspect.verify.parse.DeclaredMember;
import io.github.rodata.emitter.internal.inspect.verify.parse.ParsedClass;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Rules R2 and R3: says why a program could notice a change to a static constant field. */
final class FieldRules {
  private final ParsedClass owner;
  private final Function<String, List<ClassSummary>> archive;
  private final Set<String> strings;
  private final Set<String> fieldsRead = new HashSet<>();
  private final List<ClassSummary> supertypes = new ArrayList<>();
  private final List<String> foreignSupertypes = new ArrayList<>();
  private boolean nestIsWhole = true;

  /**
   * Learns what is around a class of the original.
   *
   * @param archive gives each release's class of a name
   * @param strings the strings that the code of the class pushes
   */
  FieldRules(ParsedClass owner, Function<String, List<ClassSummary>> archive, Set<String> strings) {
    this.owner = owner;
    this.archive = archive;
    this.strings = strings;
    findSupertypes();
    findReads();
  }

  @Nullable String whyNotDropped(DeclaredMember field) {
    if (!field.declaration().is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) {
      return "it is not private and static";
    }
    return field.declaration().annotations(true).isEmpty()
        ? whyRead(field)
        : "it has a run-time annotation";
  }

  /** The JVM sets a {@code ConstantValue} before it initializes the supertypes (JVMS 5.5). */
  @Nullable String whyNotAssignedLater(DeclaredMember field) {
    boolean runsFirst = !foreignSupertypes.stream().allMatch(FieldRules::isPlatform);
    for (ClassSummary supertype : supertypes) {
      if (supertype.hasInitializer() && supertype.classes().contains(owner.name())) {
        return "the initializer of a supertype refers to its class";
      }
      runsFirst |= supertype.hasInitializer();
    }
    String read = runsFirst ? whyRead(field) : null;
    return read == null ? null : "a supertype may run code first, and " + read;
  }

  /** An initializer counts in the default {@code serialVersionUID}, but for enums and records. */
  boolean initializerChangesSerialVersion() {
    boolean fixed =
        owner.declaration().is(Opcodes.ACC_ENUM)
            || !owner.declaration().content("Record").isEmpty()
            || owner.fields().stream().anyMatch(FieldRules::isSerialVersion);
    return !fixed && foreignSupertypes.stream().anyMatch(FieldRules::mayBeSerializable);
  }

  private @Nullable String whyRead(DeclaredMember field) {
    if (fieldsRead.contains(owner.name() + "." + field.name())) {
      return "code of its nest refers to it";
    }
    // NAME = "NAME" is an idiom, not reflection.
    if (strings.contains(field.name()) && !field.name().equals(field.constantText())) {
      return "its class has its name as a string";
    }
    return nestIsWhole ? null : "a class of its nest is not in the archive";
  }

  private void findSupertypes() {
    Set<String> seen = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(owner.supertypes());
    for (String name = pending.poll(); name != null; name = pending.poll()) {
      if (seen.add(name)) {
        List<ClassSummary> found = archive.apply(name);
        if (found.isEmpty()) {
          foreignSupertypes.add(name);
        }
        supertypes.addAll(found);
        found.forEach(supertype -> pending.addAll(supertype.supertypes()));
      }
    }
  }

  private void findReads() {
    for (PoolEntry constant : owner.pool().used()) {
      // The class itself may reach its field through a subclass, or by a constant of its name.
      if (constant instanceof PoolEntry.Reference field && field.tag() == Tag.FIELD) {
        fieldsRead.add(owner.name() + "." + field.name());
      } else if (constant instanceof PoolEntry.Dynamic value && value.tag() == Tag.DYNAMIC) {
        fieldsRead.add(owner.name() + "." + value.name());
      }
    }
    Set<Object> nest = new HashSet<>(owner.declaration().table("NestMembers"));
    for (Object host : owner.declaration().content("NestHost")) {
      nest.add(host);
      archive.apply(host.toString()).forEach(outline -> nest.addAll(outline.nestMembers()));
    }
    nest.remove(owner.name());
    for (Object mate : nest) {
      List<ClassSummary> found = archive.apply(mate.toString());
      nestIsWhole &= !found.isEmpty();
      found.forEach(outline -> fieldsRead.addAll(outline.fields()));
    }
  }

  private static boolean isSerialVersion(DeclaredMember field) {
    return field.name().equals("serialVersionUID")
        && field.descriptor().equals("J")
        && field.declaration().is(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL);
  }

  private static boolean isPlatform(String name) {
    return name.startsWith("java/");
  }

  private static boolean mayBeSerializable(String name) {
    try {
      return !isPlatform(name)
          || Serializable.class.isAssignableFrom(
              Class.forName(name.replace('/', '.'), false, ClassLoader.getPlatformClassLoader()));
    } catch (ClassNotFoundException e) {
      return true;
    }
  }
}
