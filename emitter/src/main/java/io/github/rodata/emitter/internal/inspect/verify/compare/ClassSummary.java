package io.github.rodata.emitter.internal.inspect.verify.compare;

import io.github.rodata.emitter.internal.inspect.verify.parse.ParsedClass;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/**
 * What the rules for constant fields and for casts need to know of another class.
 *
 * @param classes the classes in its pool
 * @param fields the fields that it refers to, as {@code owner.name}
 */
public record ClassSummary(
    List<String> supertypes,
    boolean isInterface,
    boolean hasInitializer,
    List<?> nestMembers,
    Set<String> classes,
    Set<String> fields) {

  public static ClassSummary of(ParsedClass parsed) {
    Set<String> classes = new HashSet<>();
    Set<String> fields = new HashSet<>();
    for (PoolEntry constant : parsed.pool().used()) {
      if (constant instanceof PoolEntry.Named type && type.tag() == Tag.CLASS) {
        classes.add(type.text());
      } else if (constant instanceof PoolEntry.Reference field && field.tag() == Tag.FIELD) {
        fields.add(field.owner() + "." + field.name());
      }
    }
    List<?> nestMembers = parsed.declaration().table("NestMembers");
    return new ClassSummary(
        parsed.supertypes(),
        parsed.declaration().is(Opcodes.ACC_INTERFACE),
        parsed.hasInitializer(),
        nestMembers,
        classes,
        fields);
  }
}
