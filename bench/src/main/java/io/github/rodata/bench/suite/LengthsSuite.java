package io.github.rodata.bench.suite;

import io.github.rodata.bench.input.Synthetic;
import io.github.rodata.bench.input.Synthetic.Use;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.measure.Footprint;
import io.github.rodata.measure.Prober;
import io.github.rodata.measure.Program;
import io.github.rodata.measure.Rounds;
import io.github.rodata.measure.Sample;
import io.github.rodata.measure.Timing;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Start-up time and working set by literal length, on generated programs. One timed JVM gives all
 * three degrees of use, as its stages; memory takes a JVM for each, but only one round.
 */
public final class LengthsSuite implements Suite {
  private static final List<Integer> QUICK_LENGTHS = List.of(100, 300, 1000, 10_000, 60_000);
  private static final List<Integer> FULL_LENGTHS =
      List.of(100, 200, 300, 600, 1000, 3000, 10_000, 60_000);

  @Override
  public List<Synthetic> workloads() {
    return List.of(Synthetic.values());
  }

  @Override
  public void run(Session session, SuiteReport results) {
    Filters settings = session.settings();
    List<Integer> lengths = settings.lengths(settings.byMode(QUICK_LENGTHS, FULL_LENGTHS));
    List<Strategy> every = List.of(Strategy.values());
    for (Jvm setup : session.setups()) {
      Empty empty = Empty.measure(session, setup);
      for (Synthetic shape : settings.workloads(workloads(), workloads())) {
        List<Strategy> strategies =
            shape == Synthetic.PROSE ? every : settings.byMode(List.of(Strategy.AUTO), every);
        List<Variant> forced = settings.forced(strategies, List.of(Storage.values()));
        List<Cost> costs = new ArrayList<>();
        for (int length : lengths) {
          session.log(shape + ", " + length + " characters, " + setup);
          costs.addAll(measure(session, setup, shape, length, forced, empty));
        }
        costs.forEach(results::record);
        new LengthsReport(setup, shape, lengths, forced, costs).addTo(results);
      }
    }
  }

  /** What a program with no literals weighs. */
  private record Empty(Footprint held, double residentPrivate, double residentShared) {
    static Empty measure(Session session, Jvm setup) {
      Path jar = Synthetic.writeEmpty(session.newFile("jar"));
      Program program = session.program(setup, "empty", List.of(jar), Synthetic.STAGES);
      List<Timing> runs =
          Rounds.interleave(
                  List.of(program), session.settings().rounds(5, 15), session.prober()::time)
              .get(0);
      return new Empty(
          session.prober().weigh(program),
          Sample.of(runs, run -> run.last().residentPrivate()).median(),
          Sample.of(runs, run -> run.last().residentShared()).median());
    }
  }

  private record Build(String name, Path jar) {}

  private static List<Cost> measure(
      Session session, Jvm setup, Synthetic shape, int length, List<Variant> forced, Empty empty) {
    int count = session.settings().literals(shape.usualCount(length));
    Path original = shape.write(session.newFile("jar"), count, length);
    List<Build> builds = new ArrayList<>();
    builds.add(new Build(Variant.ORIGINAL, original));
    builds.add(
        new Build(Variant.DEFAULTS.name(), session.rewrite(original, Variant.DEFAULTS.options())));
    forced.forEach(
        way -> builds.add(new Build(way.name(), session.force(original, way.options()))));
    List<Program> programs =
        builds.stream()
            .map(
                build ->
                    session.program(setup, build.name(), List.of(build.jar()), Synthetic.STAGES))
            .toList();

    Prober prober = session.prober();
    List<List<Footprint>> footprints =
        programs.parallelStream()
            .map(
                program ->
                    Stream.of(Use.values())
                        .map(use -> prober.weigh(program.upTo(use.stage() + 1)))
                        .toList())
            .toList();
    List<List<Timing>> timings =
        Rounds.interleave(programs, session.settings().rounds(3, 15), prober::time);

    List<Cost> costs = new ArrayList<>();
    for (int i = 0; i < builds.size(); i++) {
      for (Use use : Use.values()) {
        List<Timing.Reading> readings =
            timings.get(i).stream().map(run -> run.readings().get(use.stage())).toList();
        costs.add(
            new Cost(
                setup.toString(),
                shape,
                length,
                count,
                builds.get(i).name(),
                use,
                builds.get(i).jar().toFile().length(),
                Sample.of(readings, reading -> reading.nanos() / 1e6),
                footprints.get(i).get(use.stage()).minus(empty.held()),
                Sample.of(readings, reading -> reading.residentPrivate() - empty.residentPrivate()),
                Sample.of(readings, reading -> reading.residentShared() - empty.residentShared())));
      }
    }
    return costs;
  }
}
