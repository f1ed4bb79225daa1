package io.github.rodata.emitter.internal.report;

import static io.github.rodata.emitter.internal.report.GivenRun.finding;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.internal.rewrite.literal.Home;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import io.github.rodata.emitter.internal.rewrite.result.Amount;
import io.github.rodata.emitter.internal.rewrite.result.Duplicates;
import io.github.rodata.emitter.internal.rewrite.result.LiteralTotals;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiteralTotalsTest {
  @ParameterizedTest
  @CsvSource({"1,1", "10,1", "11,11", "100,31", "101,101", "30000,10001", "30001,30001"})
  void bucketsEndAtThresholds(int length, int shortest) {
    LiteralTotals literals = new LiteralTotals();
    literals.add(List.of(finding("p.A", "x".repeat(length), null)));

    assertThat(literals.lengths())
        .filteredOn(bucket -> bucket.amount().literals() > 0)
        .extracting(LiteralTotals.Bucket::shortest)
        .containsExactly(shortest);
  }

  @Test
  void countsTextWithSeveralHomesOnce() {
    LiteralTotals literals = new LiteralTotals();
    literals.add(
        List.of(
            finding("p.A", "field", null, Home.LDC, Home.FIELD),
            finding("p.A", "annotated", Reason.IN_ANNOTATION, Home.FIELD, Home.ANNOTATION)));

    assertThat(literals.homes())
        .filteredOn(place -> place.amount().literals() > 0)
        .containsExactly(
            new LiteralTotals.HomeTotal(Home.FIELD, new Amount(1, 5, 1, 5)),
            new LiteralTotals.HomeTotal(Home.ANNOTATION, new Amount(1, 9, 0, 0)));
  }

  @Test
  void ranksDuplicatesByRepeatedBytes() {
    LiteralTotals literals = new LiteralTotals();
    for (String name : List.of("p.D", "p.B", "p.C", "p.E")) {
      literals.add(List.of(finding(name, "a".repeat(200), null), finding(name, "short", null)));
    }
    literals.add(
        List.of(finding("q.A", "b".repeat(500), null), finding("q.B", "b".repeat(500), null)));
    // These two have the same String.hashCode and the same preview.
    literals.add(List.of(finding("r.A", "c".repeat(200) + "Aa", null)));
    literals.add(List.of(finding("r.B", "c".repeat(200) + "BB", null)));

    assertThat(literals.duplicates().all())
        .extracting(Duplicates.Text::className, Duplicates.Text::repeatedBytes)
        .containsExactly(tuple("p.B", 600L), tuple("q.A", 500L));
  }

  @Test
  void duplicatesAreExactForTheLongestTextsInAnyOrder() {
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      findings.add(finding("p.C" + i, "x".repeat(101 + i % 100), null));
    }
    for (int seed = 0; seed < 10; seed++) {
      Collections.shuffle(findings, new Random(seed));
      Duplicates duplicates = new Duplicates(2);
      findings.forEach(duplicates::add);

      assertThat(duplicates.all())
          .extracting(Duplicates.Text::bytes, Duplicates.Text::classes)
          .containsExactly(tuple(200, 3), tuple(199, 3));
    }
  }

  @Test
  void noReportDependsOnTheOrderOfPackages() {
    Random random = new Random(7);
    Reason[] reasons = {null, null, Reason.DOES_NOT_PAY, Reason.IN_ANNOTATION};
    List<List<Finding>> packages = new ArrayList<>();
    for (int p = 0; p < 60; p++) {
      List<Finding> findings = new ArrayList<>();
      for (char letter : "abc".toCharArray()) {
        // Few distinct sizes, so that every ranking has ties to break.
        String text = String.valueOf(letter).repeat(150 * (1 + random.nextInt(2)));
        findings.add(finding("p" + p + ".C" + random.nextInt(2), text, reasons[random.nextInt(4)]));
      }
      packages.add(findings);
    }
    String first = reportsOf(packages);

    for (int round = 0; round < 5; round++) {
      Collections.shuffle(packages, random);
      assertThat(reportsOf(packages)).isEqualTo(first);
    }
  }

  private static String reportsOf(List<List<Finding>> packages) {
    RunResult run = new GivenRun().rewrite();
    packages.forEach(run.literals()::add);
    assertThat(run.literals().largestLiterals()).hasSize(LiteralTotals.LISTED);
    return Reports.summary(run) + Reports.render(run, ReportFormat.JSON);
  }
}
