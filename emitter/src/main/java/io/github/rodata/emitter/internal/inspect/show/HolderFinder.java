package io.github.rodata.emitter.internal.inspect.show;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.ClassPath;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.HolderReader;
import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.classfile.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the holders of one container, and the loads of rule F3 in its classes. */
final class HolderFinder {
  private final Container container;
  private final ClassPath classPath;

  /** By class root and name. */
  private final Map<String, Listed> holders = new TreeMap<>();

  private HolderFinder(Container container) {
    this.container = container;
    this.classPath = new ClassPath(container);
  }

  static List<Listed> find(Container container) {
    HolderFinder finder = new HolderFinder(container);
    for (Entry entry : container.entries()) {
      if (Place.isClassName(entry.name())) {
        finder.read(entry);
      }
    }
    return List.copyOf(finder.holders.values());
  }

  private void read(Entry entry) {
    Place place = Place.of(entry.name());
    if (Shape.ofClass(place.className()) != null) {
      holder(place, place.className());
    } else if (!Place.isGenerated(entry.name())) {
      byte[] bytes = container.read(entry);
      if (new String(bytes, ISO_8859_1).contains(GeneratedNames.CLASS_PREFIX)
          && ClassFile.isClass(bytes)) {
        ClassNode node =
            ClassFile.attempt(
                () -> new ClassFile(bytes).parse(ClassReader.SKIP_DEBUG), ClassNode::new);
        for (MethodNode method : node.methods) {
          Listed.User user = new Listed.User(node.name, method.name);
          method.instructions.forEach(instruction -> noteLoad(instruction, place, user));
        }
      }
    }
  }

  private void noteLoad(AbstractInsnNode instruction, Place from, Listed.User user) {
    String owner = "";
    Integer index = null;
    if (instruction instanceof FieldInsnNode field) {
      owner = field.owner;
      index = field.name.equals("value") ? Integer.valueOf(0) : number(field.name.substring(1));
    } else if (instruction instanceof MethodInsnNode call) {
      owner = call.owner;
      index = call.desc.startsWith("()") ? Integer.valueOf(0) : Ints.pushedBy(call.getPrevious());
    } else if (instruction instanceof LdcInsnNode ldc && ldc.cst instanceof ConstantDynamic condy) {
      owner = condy.getBootstrapMethod().getOwner();
      index = number(condy.getName());
    }
    if (index != null && Shape.ofClass(owner) != null) {
      holder(from, owner).users().computeIfAbsent(index, key -> new TreeSet<>()).add(user);
    }
  }

  private static @Nullable Integer number(String digits) {
    return digits.matches("\\d{1,9}") ? Integer.valueOf(digits) : null;
  }

  private Listed holder(Place from, String name) {
    return holders.computeIfAbsent(
        from.root() + name,
        key -> {
          try {
            Holder holder = HolderReader.read(name, path -> classPath.read(from, path));
            return new Listed(
                container.location(), name, holder.constants(), null, new HashMap<>());
          } catch (HolderReader.BadHolderException e) {
            return new Listed(
                container.location(), name, List.of(), e.getMessage(), new HashMap<>());
          }
        });
  }
}
