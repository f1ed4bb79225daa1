package io.github.rodata.testing;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** With {@code -Dexhaustive=K/N}, deals the test cases out to N parts and runs the Kth. */
public final class Parts implements ExecutionCondition {
  private static final Pattern PART = Pattern.compile("([1-9]\\d{0,3})/([1-9]\\d{0,3})");
  private static final Pattern INVOCATION =
      Pattern.compile("(.*)\\[test-template-invocation:#(\\d+)]");

  /** Called by JUnit. */
  public Parts() {}

  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    String id = context.getUniqueId();
    boolean isCase =
        INVOCATION.matcher(id).matches()
            || context.getTestMethod().filter(m -> m.isAnnotationPresent(Test.class)).isPresent();
    return !isCase || isIn(System.getProperty("exhaustive", ""), id)
        ? ConditionEvaluationResult.enabled("in this part")
        : ConditionEvaluationResult.disabled("in another part");
  }

  /** The cases of one test go round the parts, since they tend to take equally long. */
  static boolean isIn(String part, String id) {
    if (part.isEmpty() || part.equals("true")) {
      return true;
    }
    Matcher chosen = PART.matcher(part);
    if (!chosen.matches()
        || Integer.parseInt(chosen.group(1)) > Integer.parseInt(chosen.group(2))) {
      throw new IllegalArgumentException("-Dexhaustive takes a part such as 2/6, not " + part);
    }
    Matcher invocation = INVOCATION.matcher(id);
    long turn =
        invocation.matches()
            ? invocation.group(1).hashCode() + Long.parseLong(invocation.group(2))
            : id.hashCode();
    return Math.floorMod(turn, Integer.parseInt(chosen.group(2))) + 1
        == Integer.parseInt(chosen.group(1));
  }
}
