package io.github.rodata.agent.internal;

import io.github.rodata.emitter.fit.CallLog;
import io.github.rodata.emitter.fit.Fitted;
import io.github.rodata.emitter.fit.GeneratorFacts;
import io.github.rodata.emitter.fit.RecordedClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Writes a host's class again, with our ASM and through the engine. */
final class Rescue {
  /** The copies in compilers, whose values have the types that their descriptors name. */
  private static final Set<String> COMPILERS =
      Set.of(
          "org.jetbrains.org.objectweb.asm",
          "scala.tools.asm",
          "groovyjarjarasm.asm",
          "clojure.asm");

  private final HostAsm host;
  private final Set<MethodNode> unended = new HashSet<>();
  private final ClassNode type =
      new ClassNode(Opcodes.ASM9) {
        @Override
        public MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
          MethodNode method =
              (MethodNode) super.visitMethod(access, name, descriptor, signature, exceptions);
          unended.add(method);
          return new MethodVisitor(api, method) {
            @Override
            public void visitEnd() {
              unended.remove(method);
            }
          };
        }
      };
  private final ClassWriter writer;
  private final Function<String, List<byte[]>> classFiles;

  /**
   * @param source the host's reader whose pool its writer copied
   */
  Rescue(HostAsm host, String className, CallLog calls, @Nullable Object source, int flags) {
    this.host = host;
    ClassReader original = source == null ? null : host.read(source);
    // An attribute may hold indexes into the copied pool, and add entries of its own.
    Object scratch = host.newWriter(source);
    calls.replay(
        type, argument -> host.translate(argument, attribute -> host.write(attribute, scratch)));
    if (original != null) {
      restoreCopiedMethods(original);
    }
    writer =
        new ClassWriter(calls.hasAttributes() ? host.poolOf(scratch, className) : original, flags) {
          @Override
          protected String getCommonSuperClass(String left, String right) {
            return host.commonSuperClass(left, right);
          }
        };
    var ofThread = GeneratorFacts.resourcesOf(Thread.currentThread().getContextClassLoader());
    var ofHost = GeneratorFacts.resourcesOf(host.loader());
    classFiles =
        name -> {
          List<byte[]> found = ofThread.apply(name);
          return found.isEmpty() ? ofHost.apply(name) : found;
        };
  }

  /** A reader that feeds a writer directly has it copy a method's bytes, and makes no calls. */
  private void restoreCopiedMethods(ClassReader original) {
    original.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return unended.stream()
                .filter(method -> method.name.equals(name) && method.desc.equals(descriptor))
                .filter(method -> method.instructions.size() == 0)
                .findAny()
                .orElse(null);
          }
        },
        0);
  }

  /** Returns what had to change. */
  Optional<Fitted> fit(int methodLimit) {
    CallLog calls = new CallLog();
    type.accept(calls.recorder());
    GeneratorFacts facts =
        new GeneratorFacts(
            this::commonSuperclass, classFiles, COMPILERS.contains(host.packageName()));
    return new RecordedClass(calls, writer, facts).passOn(methodLimit, null);
  }

  byte[] classFile() {
    return writer.toByteArray();
  }

  /**
   * Serves code without frames. A host that computes none does not expect to be asked, and ASM's
   * own answer would load classes. Returns null if a class is not known.
   */
  private @Nullable String commonSuperclass(String left, String right) {
    List<String> shared = superclasses(left);
    shared.retainAll(superclasses(right));
    return shared.isEmpty() ? null : shared.get(0);
  }

  /** Starts with the class itself, and ends where a class file is missing. */
  private List<String> superclasses(String name) {
    List<String> chain = new ArrayList<>();
    for (String next = name; next != null && !chain.contains(next); ) {
      chain.add(next);
      next =
          next.equals(type.name)
              ? type.superName
              : classFiles.apply(next).stream()
                  .findFirst()
                  .map(file -> new ClassReader(file).getSuperName())
                  .orElse(null);
    }
    return chain;
  }
}
