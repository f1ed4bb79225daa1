package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.literal.Site;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * Decides whether the initializer of a class can set a static field in place of its {@code
 * ConstantValue}. The JVM sets such a field before it initializes the supertypes (JVMS 5.5), and an
 * initializer counts in the default {@code serialVersionUID}.
 */
public final class ConstantFields {
  private final ClassNode node;
  private final Predicate<String> isUsed;
  private final boolean changesSerialVersion;
  private final boolean supertypeRunsFirst;
  private final boolean supertypeKnowsClass;
  private final Supplier<InitializerReach> supertypes;

  /** Takes a test of whether any code of the class's nest refers to a field's name. */
  public ConstantFields(
      ClassNode node, ClassTraits traits, Neighbours neighbours, Predicate<String> isUsed) {
    Neighbours.Ancestry ancestry = neighbours.ancestry(traits);
    this.supertypes = () -> neighbours.reachOfSupertypes(traits);
    this.node = node;
    this.isUsed = isUsed;
    changesSerialVersion =
        traits.initializerMentions() == null
            && !hasFixedSerialVersion(node)
            && ancestry.outside().stream().anyMatch(ConstantFields::maybeSerializable);
    boolean runsFirst = ancestry.outside().stream().anyMatch(name -> !isPlatform(name));
    boolean knowsClass = false;
    for (ClassTraits supertype : ancestry.inArchive()) {
      Set<String> mentions = supertype.initializerMentions();
      runsFirst |= mentions != null;
      knowsClass |= mentions != null && mentions.contains(node.name);
    }
    supertypeRunsFirst = runsFirst;
    supertypeKnowsClass = knowsClass;
  }

  /**
   * Describes a field with a string as its {@code ConstantValue}.
   *
   * @param named whether the class has the field's name as a string, as reflection would need
   */
  public Site.Field site(int index, boolean named) {
    FieldNode field = node.fields.get(index);
    boolean isPrivate = (field.access & Opcodes.ACC_PRIVATE) != 0;
    if ((field.access & Opcodes.ACC_STATIC) == 0) {
      // The JVM ignores this attribute (JVMS 4.7.2); the constructors set the field.
      return new Site.Field(index, isPrivate, false, false, null, List.of());
    }
    boolean read = named || isUsed.test(field.name);
    boolean droppable = isPrivate && !read && field.visibleAnnotations == null;
    Reason obstacle = obstacle(field, read);
    List<String> unseen =
        obstacle == Reason.SUPERTYPE_NOT_SEEN ? supertypes.get().missing() : List.of();
    return new Site.Field(index, isPrivate, true, droppable, obstacle, unseen);
  }

  private @Nullable Reason obstacle(FieldNode field, boolean read) {
    if (supertypeKnowsClass
        || (supertypeRunsFirst && (read || supertypes.get().mayRead(node.name, field.name)))) {
      return Reason.READ_BEFORE_INITIALIZED;
    }
    if (changesSerialVersion) {
      return Reason.SERIAL_VERSION;
    }
    return supertypeRunsFirst && !supertypes.get().missing().isEmpty()
        ? Reason.SUPERTYPE_NOT_SEEN
        : null;
  }

  /** Enums and records have the value 0 by default, whatever their members. */
  private static boolean hasFixedSerialVersion(ClassNode node) {
    int staticFinal = Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
    return (node.access & (Opcodes.ACC_ENUM | Opcodes.ACC_RECORD)) != 0
        || node.fields.stream()
            .anyMatch(
                field ->
                    field.name.equals("serialVersionUID")
                        && field.desc.equals("J")
                        && (field.access & staticFinal) == staticFinal);
  }

  /** Only the JDK can define classes in these packages, so looking one up loads no user's code. */
  private static boolean isPlatform(String name) {
    return name.startsWith("java/");
  }

  private static boolean maybeSerializable(String name) {
    if (!isPlatform(name)) {
      return true;
    }
    try {
      ClassLoader platform = ClassLoader.getPlatformClassLoader();
      return Serializable.class.isAssignableFrom(
          Class.forName(name.replace('/', '.'), false, platform));
    } catch (ClassNotFoundException e) {
      return true;
    }
  }
}
