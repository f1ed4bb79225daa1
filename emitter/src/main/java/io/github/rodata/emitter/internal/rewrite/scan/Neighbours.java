package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.classfile.Pool;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.objectweb.asm.ClassReader;

/**
 * Answers questions about the other classes of an archive, from their bytes. A multi-release jar
 * can have several classes of a name; every answer holds for all of them. Thread-safe.
 */
public final class Neighbours {
  /**
   * The supertypes of a class, direct or not.
   *
   * @param outside the names of those that the archive does not have, or that cannot be read
   */
  record Ancestry(List<ClassTraits> inArchive, List<String> outside) {}

  /** Stands for a member of a nest that cannot be read, and so could use anything. */
  private static final String ANY_MEMBER = "*";

  private final Function<String, List<byte[]>> classFiles;
  private final Function<String, List<byte[]>> elsewhere;
  private final Map<String, List<ClassTraits>> traitsByName = new ConcurrentHashMap<>();
  private final Map<String, Set<String>> nestUses = new ConcurrentHashMap<>();
  private final Map<List<String>, InitializerReach> reaches = new ConcurrentHashMap<>();

  /**
   * Takes functions from an internal name to the class files of that name.
   *
   * @param elsewhere looks outside the archive, only for what initializers can reach
   */
  public Neighbours(
      Function<String, List<byte[]>> classFiles, Function<String, List<byte[]>> elsewhere) {
    this.elsewhere = elsewhere;
    this.classFiles = classFiles;
  }

  Ancestry ancestry(ClassTraits start) {
    Ancestry ancestry = new Ancestry(new ArrayList<>(), new ArrayList<>());
    Set<String> seen = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(start.supertypes());
    for (String name = pending.poll(); name != null; name = pending.poll()) {
      if (seen.add(name)) {
        List<ClassTraits> found = traitsOf(name);
        if (found.isEmpty()) {
          ancestry.outside.add(name);
        }
        ancestry.inArchive.addAll(found);
        found.forEach(traits -> pending.addAll(traits.supertypes()));
      }
    }
    return ancestry;
  }

  /** Returns whether a class is a loader or an agent, or is nested in one. */
  public boolean loadsClasses(String name) {
    int nested = name.indexOf('$', name.lastIndexOf('/') + 2);
    return isLoader(name) || (nested > 0 && isLoader(name.substring(0, nested)));
  }

  private boolean isLoader(String start) {
    Set<String> seen = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(List.of(start));
    for (String name = pending.poll(); name != null; name = pending.poll()) {
      for (ClassTraits traits : seen.add(name) ? traitsOf(name) : List.<ClassTraits>of()) {
        if (traits.loadsClasses()) {
          return true;
        }
        // The superclass comes last.
        traits.supertypes().stream().reduce((a, b) -> b).ifPresent(pending::add);
      }
    }
    return false;
  }

  /** Adds a class and all that it names, directly or not. */
  public void addReachable(String start, Set<String> reached) {
    Deque<String> pending = new ArrayDeque<>(List.of(start));
    for (String name = pending.poll(); name != null; name = pending.poll()) {
      if (reached.add(name)) {
        readAll(name, file -> ClassTraits.classesIn(file.pool())).forEach(pending::addAll);
      }
    }
  }

  /** Returns what the initializers of a class's supertypes can get at. */
  InitializerReach reachOfSupertypes(ClassTraits traits) {
    return reaches.computeIfAbsent(
        traits.supertypes(), supertypes -> new InitializerReach(supertypes, this::findAnywhere));
  }

  private List<byte[]> findAnywhere(String name) {
    List<byte[]> own = classFiles.apply(name);
    return own.isEmpty() ? elsewhere.apply(name) : own;
  }

  /** Kotlin copies a lambda or an anonymous object along with the inline function around it. */
  public boolean isTemplate(ClassTraits start) {
    Set<String> seen = new HashSet<>();
    Deque<ClassTraits> pending = new ArrayDeque<>(List.of(start));
    for (ClassTraits traits = pending.poll(); traits != null; traits = pending.poll()) {
      if (traits.isTemplate()) {
        return true;
      }
      String enclosing = traits.kotlinEnclosing();
      if (enclosing != null && seen.add(enclosing)) {
        pending.addAll(traitsOf(enclosing));
      }
    }
    return false;
  }

  /** Returns whether another class of a nest may use a private member of {@code owner}. */
  public boolean isUsedInNest(String host, String owner, String member) {
    Set<String> uses = nestUses.computeIfAbsent(host, this::usesInNest);
    return uses.contains(ANY_MEMBER) || uses.contains(owner + "." + member);
  }

  private Set<String> usesInNest(String host) {
    Set<String> nest = new HashSet<>(List.of(host));
    traitsOf(host).forEach(traits -> nest.addAll(traits.nestMembers()));
    Set<String> uses = new HashSet<>();
    for (String member : nest) {
      List<Set<String>> found = readAll(member, file -> membersUsed(file.pool(), member, nest));
      found.forEach(uses::addAll);
      if (found.isEmpty()) {
        uses.add(ANY_MEMBER);
      }
    }
    return uses;
  }

  private static Set<String> membersUsed(Pool pool, String user, Set<String> nest) {
    Set<String> uses = new HashSet<>();
    for (int index = 1; index < pool.count(); index++) {
      if (pool.isMemberRef(index)) {
        String owner = pool.text(pool.first(index));
        if (!owner.equals(user) && nest.contains(owner)) {
          uses.add(owner + "." + pool.text(pool.second(index)));
        }
      }
    }
    return uses;
  }

  private List<ClassTraits> traitsOf(String name) {
    int flags = ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG;
    return traitsByName.computeIfAbsent(
        name, key -> readAll(key, file -> ClassTraits.of(file.parse(flags), file.pool())));
  }

  /** Returns nothing if one of the classes cannot be read: that is for its own scan to report. */
  private <T> List<T> readAll(String name, Function<ClassFile, T> read) {
    List<byte[]> variants = classFiles.apply(name);
    try {
      return variants.stream().map(ClassFile::new).map(read).toList();
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return List.of();
    }
  }
}
