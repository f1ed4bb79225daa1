package io.github.rodata.javac;

import static io.github.rodata.javac.Project.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jdk;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shapes from public reports whose members alone overflow a pool, or a constructor. */
class FullPoolsIT {
  @TempDir Path temp;

  /** The releases take turns, unless the run is exhaustive. */
  private static List<Integer> releases(int turn) {
    return Exhaustive.ON ? List.of(8, 17) : List.of(turn);
  }

  private Project compile(int release, String source) {
    return new Project(Jdk.current(), temp.resolve("r" + release))
        .verbatim("Main.java", source)
        .compile("-Xlint:-options", "--release", release);
  }

  @Test
  @Tag("J20")
  @Tag("S9")
  void resourceIdentifiers() {
    String source =
        """
        public class Main {
          static final class R { %s private static int secret = id24999 + 1; }
          public static void main(String[] a) { System.out.print(R.id0 + " " + R.secret + " " + R.class.getDeclaredFields().length); }
        }
        """
            .formatted(lines(25_000, "public static int id# = 0x7f000000 + #;"));
    for (int release : releases(8)) {
      Project project = compile(release, source);
      assertThat(project.run("Main"))
          .isEqualTo(0x7f000000 + " " + (0x7f000000 + 25_000) + " 25001");
      assertThat(project.pieces()).anyMatch(name -> name.startsWith("Main$R$rodata$"));
    }
  }

  @Test
  @Exhaustive
  @Tag("J20")
  void aSchemaThatListsTwelveThousandTables() {
    String source =
        """
        import java.util.*;
        public class Main {
          List<Object> tables() { return Arrays.asList(%s this); }
          public static void main(String[] a) {
            List<Object> all = new Main().tables();
            System.out.print(all.size() + " " + (all.get(11999) == T11999.TABLE_11999));
          }
        }
        %s
        """
            .formatted(
                lines(12_000, "T#.TABLE_#,"),
                lines(12_000, "class T# { static final T# TABLE_# = new T#(); }"));
    for (int release : releases(17)) {
      assertThat(compile(release, source).run("Main")).isEqualTo("12001 true");
    }
  }

  @Test
  @Tag("J17")
  @Tag("S8")
  void aTableWithMoreFinalFieldsThanAConstructorHasRoomFor() {
    String source =
        """
        public class Main {
          static class Base { final String name; Base(String name) { this.name = name; } }
          static class Wide extends Base {
            int n;
            String column(String s) { return name + s + n++; }
            %s
            final int last;
            Wide(int x) { super("t" + x); if (x > 0) { last = n; return; } last = 1 / x; }
          }
          public static void main(String[] a) throws Exception {
            Wide w = new Wide(1);
            for (int i = 0; i < 10500; i += 7) {
              if (!Wide.class.getField("C" + i).get(w).equals("t1c" + i + i)) throw new AssertionError(i);
            }
            try { new Wide(0); } catch (ArithmeticException e) { System.out.print(w.last + " " + e.getStackTrace()[0].getLineNumber()); }
          }
        }
        """
            .formatted(lines(10_500, "public final String C# = column(\"c#\");"));
    for (int release : releases(17)) {
      assertThat(compile(release, source).run("Main")).isEqualTo("10500 10508");
    }
  }
}
