package io.github.rodata.splitter;

import static io.github.rodata.splitter.Subject.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.MemoryLoader;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** What a program could notice of a cut, in each form that a method can take. */
class EveryFormTest {
  private static final String STEPS = lines(80, "x = x * 31 + #;");

  private static final String WATCH =
      """
      static java.lang.ref.Reference<?> weak;
      static int x;
      static boolean gone() { System.gc(); return weak.get() == null; }
      static Object watched() { Object o = new Object(); weak = new java.lang.ref.WeakReference<>(o); return o; }
      """;

  enum Form {
    OUTLINED,
    SPILLED,
    STATE_CLASS,
    STATE_ARRAYS;

    /** Compiles a class in which {@code @} stands for code that asks for this form. */
    Subject compile(String members, String... others) {
      String crowded =
          lines(40, "long v# = x + #;")
              + lines(12, lines(40, "v# += v1# ^ v2#;").replaceAll("v([12])\\d*(\\d)", "v$1$2"))
              + lines(40, "x += v#;");
      String tangled =
          lines(40, "l#: {")
              + lines(4, lines(40, "if (x == -#) break l#;"))
              + lines(40, "} x += #;");
      String code = this == OUTLINED ? STEPS : this == SPILLED ? crowded : tangled;
      return Subject.of(members.replace("@", "{" + code + "}"), others);
    }

    boolean isNumbered() {
      return this == STATE_CLASS || this == STATE_ARRAYS;
    }

    Subject split(Subject subject, int limit) {
      Splitter.Split split =
          !isNumbered()
              ? subject.splitter.outline(subject.method("f"), limit)
              : subject.splitter.fit(subject.method("f"), limit, this == STATE_CLASS);
      assertThat(split.pieces()).isPositive();
      assertThat(split.numbered()).isEqualTo(isNumbered());
      assertThat(subject.splitter.extraClasses()).hasSize(this == STATE_CLASS ? 1 : 0);
      return subject;
    }
  }

  /**
   * After so many calls of pieces the stack is full: only a piece that was entered before still has
   * room. The program tries every such number.
   */
  @ParameterizedTest
  @EnumSource
  @Tag("S11")
  void noOverflowOnTheCallOfAPieceSkipsAFinally(Form form) {
    String members =
        """
        static int open, x, room, overflows;
        static final Object A = new Object(), B = new Object();
        static java.util.Set<String> entered = new java.util.HashSet<>();
        static void enter(String piece) {
          if (--room < 0 && !entered.contains(piece)) { overflows++; throw new StackOverflowError(); }
          entered.add(piece);
        }
        static void f() {
          %1$s
          open++; x += 2;
          try {
            @
            open++;
            try { synchronized (A) { %1$s synchronized (B) { %1$s } } } finally { x = x * 3 + 1; x = x * 5 + 2; open--; }
            %1$s
          } finally { %2$s open--; }
          %1$s
        }
        public static Object run() {
          int leaks = 0;
          for (int calls = 0; calls < 300; calls++) {
            room = calls; open = 0; entered.clear();
            try { f(); } catch (StackOverflowError e) {}
            leaks += open + (Thread.holdsLock(A) || Thread.holdsLock(B) ? 1 : 0);
          }
          return leaks + " leaks, " + (overflows > 8);
        }
        """
            .formatted(STEPS, lines(4, "x += #;"));
    for (int limit = 500; limit < 800; limit += 70) {
      Subject subject = form.split(form.compile(members), limit);
      for (MethodNode piece : subject.pieces()) {
        piece.instructions.insert(
            new MethodInsnNode(Opcodes.INVOKESTATIC, "A", "enter", "(Ljava/lang/String;)V"));
        piece.instructions.insert(new LdcInsnNode(piece.name));
        piece.maxStack++;
      }
      assertThat(Subject.run(new MemoryLoader(subject.files()))).isEqualTo("0 leaks, true");
    }
  }

  @ParameterizedTest
  @EnumSource
  @Tag("S3")
  void anObjectIsFreedWhenTheOriginalOverwritesItsLastVariable(Form form) {
    List<String> bodies =
        List.of(
            // A handler reads the variable.
            "try { @ x += held.hashCode() & 0; held = \"\"; if (!gone()) return false; %1$s } catch (RuntimeException e) { return held == null; }",
            "try { @ x += held.hashCode() & 0; held = \"\"; if (!gone()) return false; %1$s } finally { x += held.hashCode() & 0; }",
            // Another way out of the region leaves it as it was.
            "@ out: { if (x == 12345) break out; held = null; if (!gone()) return false; %1$s return true; } x += held.hashCode();",
            // Nothing reads it, and a number takes over its slot.
            "{ Object copy = held; held = null; @ x += copy.hashCode() & 0; } if (x == 12345) x++; { int n = x; if (!gone()) return false; x += n; } %1$s",
            // It waits on the stack, as Clojure passes the head of a sequence.
            "@ if (!take(held, (held = null) == null ? sum(%2$s) : 0)) return false;");
    for (String body : bodies) {
      String members =
          WATCH
              + "static int sum(int n) { return n; } static boolean take(Object o, int n) { o = null; return gone(); }"
              + "public static Object run() { return f(watched()); }"
              + "static boolean f(Object held) { "
              + body.formatted(STEPS, lines(90, "x * # +") + 1)
              + " return true; }";
      Subject subject = form.split(form.compile(members), 400);
      assertThat(Subject.run(new MemoryLoader(subject.files()))).as(body).isEqualTo("true");
    }
  }

  /** The verifier lets any object pass for an interface, and so a compiler may leave out a cast. */
  @ParameterizedTest
  @EnumSource
  @Tag("S4")
  void noCastToAnInterfaceIsAdded(Form form) {
    Subject compiled =
        form.compile(
            """
            static int x; static Object none = "none", many = new String[1];
            static Runnable one() { return (Runnable) none; }
            static Token[] all() { Object[] any = (Object[]) many; return (Token[]) any; }
            static int f() {
              Runnable r = one(); Token[] tokens = all();
              @
              %s
              return x;
            }
            public static Object run() { return f(); }
            """
                .formatted(
                    lines(40, "if (r == none) { x += tokens.length; r = one(); tokens = all(); }")),
            "interface Token {}");
    for (String name : List.of("one", "all")) {
      InsnList code = compiled.method(name).instructions;
      code.remove(
          code.getLast().getPrevious() instanceof TypeInsnNode cast
              ? cast
              : code.getLast().getPrevious().getPrevious());
    }
    Surroundings knowing =
        new Surroundings() {
          @Override
          public TypeKind kindOf(String type) {
            return TypeKind.PRESENT_INTERFACE;
          }
        };
    form.split(new Subject(compiled.files(), knowing), 400).assertSameResult();
    Subject unknowing = new Subject(compiled.files());
    unknowing.splitter.fit(unknowing.method("f"), 400, form != Form.STATE_ARRAYS);
    unknowing.assertSameResult();
  }
}
