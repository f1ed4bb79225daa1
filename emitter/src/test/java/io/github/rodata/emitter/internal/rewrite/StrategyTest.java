package io.github.rodata.emitter.internal.rewrite;

import static io.github.rodata.emitter.internal.rewrite.Rewrite.above;
import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.V17;

import io.github.rodata.emitter.MemoryLoader;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Samples;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.testing.Javac;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Rules F3, R7 and R8: which holders a class gets, and what they keep. */
@Tag("F3")
@Tag("R7")
@Tag("R8")
class StrategyTest {
  @ParameterizedTest
  @CsvSource({
    "HOLDER, DHHR, 1, 1, true",
    "GROUPED, DKR, 1, 0, true",
    "LAZY, DLR, 1, 1, true",
    "CONDY, CDR, 1, 1, true",
    "WEAK, DRW, 1, 1, false",
    "UNCACHED, DRU, 2, 1, false"
  })
  void eachReadsAndKeepsWhatItShould(
      Strategy strategy, String tags, int readsForTwoUses, int readsForTheOther, boolean keeps) {
    Map<String, byte[]> files =
        new Assembly(V17, "A")
            .returning("f", Samples.prose(strategy.ordinal(), 300))
            .returning("g", Samples.prose(100, 300))
            .files();
    Rewrite rewrite = Rewrite.of(files, above(10).strategy(strategy).storage(Storage.RESOURCE));
    AtomicInteger reads = new AtomicInteger();
    MemoryLoader loader =
        new MemoryLoader(rewrite.after()) {
          @Override
          public InputStream getResourceAsStream(String name) {
            reads.incrementAndGet();
            return super.getResourceAsStream(name);
          }
        };

    assertThat(rewrite.tags()).isEqualTo(tags);
    assertThat(loader.call("A", "f") == loader.call("A", "f")).as("interned").isTrue();
    assertThat(reads.getAndSet(0)).isEqualTo(readsForTwoUses);
    WeakReference<Object> first = new WeakReference<>(loader.call("A", "f"));
    reads.set(0);
    loader.call("A", "g");
    assertThat(reads).hasValue(readsForTheOther);
    System.gc();
    assertThat(first.get() != null).isEqualTo(keeps);
    assertThat(loader.call("A", "f")).isEqualTo(Samples.prose(strategy.ordinal(), 300));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          static { use(T); }                                                               | DO
          static { a(); } private static void a() { b(); } private static void b() { use(T); } | DO
          static { for (int i = 0; i < 2; i++) {} use(T); }                                | DO
          static { if (flag) use(T); }                                                     | DU
          static { try { use(null); } catch (Error e) { use(T); } }                        | DU
          static { use(T); use(T); }                                                       | DU
          static { for (int i = 0; i < 2; i++) use(T); }                                   | DK
          static { while (flag) { try { use(null); } catch (Error e) { use(T); } } }       | DK
          static { a(); a(); } private static void a() { use(T); }                         | DK
          static { a(); } static void a() { use(T); }                                      | DK
          static { a(); } private static void a() { use(T); if (flag) a(); }               | DK
          static { a(); Runnable r = A::a; } private static void a() { use(T); }           | DK
          static { a(); } private static void a() { use(T); } class B { { a(); } }         | DK
          private static void a() { use(T); b(); } private static void b() { a(); }        | DK
          static { use(T); } void hot() { use(T); }                                        | DK
          """)
  void autoCachesWhatCanRunAgain(String members, String tags) throws Exception {
    String source =
        "class A { static boolean flag; static void use(Object o) {} "
            + members.replace("T", "\"a text that moves\"")
            + " }";

    Rewrite rewrite = Rewrite.of(Javac.compile(source), above(10));

    assertThat(rewrite.tags()).isEqualTo(tags);
    Class.forName("A", true, rewrite.loader());
  }

  @Test
  void aSiteThatRunsOnceAndIsOnlyReadLeavesNothingBehindAndStillWorksAgain() throws Exception {
    String source =
        "class A { static final char[] SEEN = a(); private static char[] a() { return \"%s\".toCharArray(); } }";
    Map<String, byte[]> classes = Javac.compile(source.formatted(Samples.prose(7, 5000)));
    MemoryLoader loader = Rewrite.of(classes, above(10)).loader();
    // The holder decodes to this very object, since it is interned.
    String interned = Samples.prose(7, 5000).intern();
    WeakReference<?> seen = new WeakReference<>(interned);
    Class.forName("A", true, loader);
    interned = null;

    System.gc();

    assertThat(seen.get()).isNull();
    assertThat(loader.call("A", "a")).isEqualTo(Samples.prose(7, 5000).toCharArray());
  }

  @ParameterizedTest
  @MethodSource("io.github.rodata.emitter.Samples#strategiesAndStorages")
  void threadsThatRaceToTheFirstUseGetOneString(Strategy strategy, Storage storage)
      throws Exception {
    String text = Samples.table(strategy.ordinal(), 20_000, 3);
    Rewrite rewrite =
        Rewrite.of(
            new Assembly(V17, "A").returning("f", text).returning("g", "another text").files(),
            above(10).strategy(strategy).storage(storage));
    ExecutorService pool = Executors.newFixedThreadPool(16);
    try {
      for (int round = 0; round < 5; round++) {
        MemoryLoader loader = rewrite.loader();
        CyclicBarrier start = new CyclicBarrier(16);
        Callable<Object> race =
            () -> {
              start.await();
              return loader.call("A", "f");
            };
        for (Future<Object> result : pool.invokeAll(Collections.nCopies(16, race))) {
          assertThat(result.get() == text.intern()).isTrue();
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** Rules G1, G3 and G6, on classes that share texts of every kind and size. */
  @Property(seed = "8", tries = 60)
  @net.jqwik.api.Tag("G1")
  @net.jqwik.api.Tag("G3")
  @net.jqwik.api.Tag("G6")
  void anyClassesGiveTheirTexts(
      @ForAll long seed, @ForAll Strategy strategy, @ForAll Storage storage, @ForAll boolean auto) {
    Random random = new Random(seed);
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      int length = 1 + random.nextInt(1 << random.nextInt(15));
      texts.add(
          switch (i % 3) {
            case 0 -> Samples.prose(random.nextLong(), length);
            case 1 -> Samples.table(random.nextLong(), length, 2);
            default -> Samples.noise(random.nextLong(), length, 0, 0x10000);
          });
    }
    Map<String, byte[]> files = new HashMap<>();
    Map<String, List<String>> chosen = new HashMap<>();
    for (String name : List.of("p/A", "p/B", "q/C")) {
      Collections.shuffle(texts, random);
      chosen.put(name, List.copyOf(texts.subList(0, 4)));
      Assembly assembly = new Assembly(V17, name);
      for (int i = 0; i < 4; i++) {
        assembly.returning("f" + i, texts.get(i));
      }
      files.putAll(assembly.files());
    }
    Options.Builder options = auto ? Options.builder() : above(random.nextInt(200));

    Rewrite rewrite = Rewrite.of(files, options.strategy(strategy).storage(storage));

    MemoryLoader loader = rewrite.loader();
    chosen.forEach(
        (name, own) -> {
          for (int i = 0; i < 4; i++) {
            assertThat(loader.call(name.replace('/', '.'), "f" + i) == own.get(i).intern())
                .isTrue();
          }
        });
    assertThat(rewrite.findings())
        .filteredOn(finding -> Rewrite.text(finding).length() > 20)
        .allMatch(
            f ->
                rewrite.holds(f.className().replace('.', '/'), Rewrite.text(f))
                    == (f.stays() != null));
  }

  @Test
  void theAutomaticThresholdMovesOnlyWhatPays() {
    String large = Samples.prose(1, 60_000);
    String small = Samples.prose(2, 1_500);
    String noise = Samples.noise(3, 60_000, 1, 0x80);
    Map<String, byte[]> files =
        new Assembly(V17, "A")
            .returning("f", large)
            .returning("g", small)
            .returning("h", noise)
            .files();

    Rewrite rewrite = Rewrite.of(files, Options.builder());

    assertThat(rewrite.reason(large)).isNull();
    assertThat(rewrite.reason(small)).isEqualTo(Reason.DOES_NOT_PAY);
    assertThat(rewrite.reason(noise)).isEqualTo(Reason.DOES_NOT_PAY);
    assertThat(Rewrite.of(files, Options.builder().storage(Storage.RESOURCE)).reason(noise))
        .isNull();
  }

  @Test
  void aPackageThatCannotPayForTheDecoderStaysAsItIs() {
    Rewrite.of(
            new Assembly(V17, "A").returning("f", Samples.prose(1, 9_000)).files(),
            Options.builder())
        .assertUnchanged();
  }

  @Test
  void classesOfAPackageShareAHolderAndPackagesShareABlob() {
    Map<String, byte[]> files = new HashMap<>();
    for (String name : List.of("p/A", "p/B", "q/C")) {
      files.putAll(new Assembly(V17, name).returning("f", "the same text").files());
    }

    Rewrite rewrite = Rewrite.of(files, above(10).storage(Storage.RESOURCE));

    assertThat(rewrite.tags()).isEqualTo("DDKKRR");
    assertThat(rewrite.after().keySet())
        .filteredOn(n -> n.startsWith("META-INF/rodata/"))
        .hasSize(1);
  }
}
