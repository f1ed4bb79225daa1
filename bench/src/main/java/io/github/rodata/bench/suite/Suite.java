package io.github.rodata.bench.suite;

import io.github.rodata.bench.output.SuiteReport;
import java.io.IOException;
import java.util.List;

/** A group of measurements that runs on its own. */
public interface Suite {
  /** Returns what {@code --workload} can pick from, by {@code toString}. */
  List<?> workloads();

  void run(Session session, SuiteReport results) throws IOException;
}
