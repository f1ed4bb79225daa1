package io.github.rodata.agent.internal;

import io.github.rodata.agent.Hooks;
import io.github.rodata.splitter.JvmLimits;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;

/** Has every copy of ASM woven, as it loads or, if another agent loaded it, at once. */
public final class Installer implements ClassFileTransformer {
  private static final String LIMIT = "method-limit=";

  private final Instrumentation instrumentation;

  /** The classes that were loaded already, if this transformer is the one for those. */
  private final List<Class<?>> loaded;

  private Installer(Instrumentation instrumentation, List<Class<?>> loaded) {
    this.instrumentation = instrumentation;
    this.loaded = loaded;
  }

  /** Starts the agent. If it is given twice, the first one serves. */
  public static void install(String options, Instrumentation instrumentation) {
    if (Hooks.recorder != null) {
      return;
    }
    int limit = methodLimit(options);
    Hooks.recorder = (writer, arguments) -> WriterLog.begin(writer, arguments, limit);
    rehearse();
    instrumentation.addTransformer(new Installer(instrumentation, List.of()));
    List<Class<?>> loaded = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (Weaver.mayWeave(type.getName().replace('.', '/'))) {
        loaded.add(type);
      }
    }
    if (!loaded.isEmpty()) {
      new Installer(instrumentation, loaded).weaveLoaded();
    }
  }

  private static int methodLimit(String options) {
    if (options.matches(LIMIT + "[1-9]\\d{0,8}")) {
      return Math.min(Integer.parseInt(options.substring(LIMIT.length())), JvmLimits.CODE_BYTES);
    } else if (!options.isEmpty()) {
      Messages.print(
          "the agent ignores '" + options + "': its only option is like " + LIMIT + "8000");
    }
    return JvmLimits.CODE_BYTES;
  }

  /**
   * Loads the classes that choosing and recording need. Each class that loads passes through this
   * transformer, and perhaps through another agent's woven writer. Neither may need that very
   * class.
   */
  private static void rehearse() {
    Weaver.mayWeave("");
    ClassWriter writer = new ClassWriter(0);
    Object listener = WriterLog.begin(writer, new Object[] {0}, 1);
    Hooks.tell(listener, "visitEnd", new Object[0]);
    Hooks.filter(writer.toByteArray(), listener, Listener.WRITING, writer);
    Hooks.filter(writer.toByteArray(), listener, Listener.WRITTEN, writer);
  }

  private void weaveLoaded() {
    instrumentation.addTransformer(this, true);
    for (Class<?> type : loaded) {
      try {
        instrumentation.retransformClasses(type);
      } catch (UnmodifiableClassException | RuntimeException | LinkageError e) {
        Listener.WOVEN_LATE.remove(type);
        cameTooLate(type);
      }
    }
  }

  private static void cameTooLate(Class<?> type) {
    Messages.print(
        "the agent came too late for " + type.getName() + ", so list it before the other agents");
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] file) {
    if (name == null || !Weaver.mayWeave(name)) {
      return null;
    }
    boolean late = !loaded.isEmpty();
    if (late && (redefined == null || !loaded.contains(redefined))) {
      return null;
    }
    try {
      byte[] woven = Weaver.weave(file, late);
      if (woven == null) {
        return null;
      }
      if (late && redefined != null) {
        if (!seesHooks(loader)) {
          cameTooLate(redefined);
          return null;
        }
        Listener.WOVEN_LATE.add(redefined);
      }
      if (module.isNamed()) {
        open(module, name.substring(0, name.lastIndexOf('/')).replace('/', '.'));
      }
      return woven;
    } catch (RuntimeException e) {
      Messages.print("the agent cannot help " + name + ": " + e);
      return null;
    }
  }

  private static boolean seesHooks(@Nullable ClassLoader loader) {
    try {
      return Class.forName(Hooks.class.getName(), false, loader) == Hooks.class;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** A rescue calls protected methods of ASM. */
  private void open(Module module, String asm) {
    Map<String, Set<Module>> opens = Map.of(asm, Set.of(Installer.class.getModule()));
    instrumentation.redefineModule(module, Set.of(), Map.of(), opens, Set.of(), Map.of());
  }
}
