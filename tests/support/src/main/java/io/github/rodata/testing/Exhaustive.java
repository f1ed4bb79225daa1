package io.github.rodata.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Marks a test that runs only with {@code -Dexhaustive}. */
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(
    named = "exhaustive",
    matches = ".*",
    disabledReason = "needs -Dexhaustive")
public @interface Exhaustive {
  /** Whether this run has the cases that take many minutes. */
  boolean ON = System.getProperty("exhaustive") != null;
}
