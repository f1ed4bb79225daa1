package io.github.rodata.javac;

import io.github.rodata.emitter.RodataException;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What follows the plugin's name in {@code -Xplugin}.
 *
 * @param methodLimit the size over which a method is split
 * @param verbose whether a note lists each method that was split
 * @param lateFields whether an oversized constant field may be unassigned while supertypes run
 */
record Arguments(int methodLimit, boolean verbose, boolean lateFields) {
  /** The last limit given counts. */
  static Arguments parse(String[] arguments) {
    int limit = Integer.MAX_VALUE;
    boolean verbose = false;
    boolean lateFields = false;
    for (String argument : arguments) {
      Matcher given = Pattern.compile("method-limit=(0*[1-9]\\d*)").matcher(argument);
      if (argument.equals("verbose")) {
        verbose = true;
      } else if (argument.equals("late-fields")) {
        lateFields = true;
      } else if (given.matches()) {
        limit =
            new BigInteger(given.group(1)).min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue();
      } else {
        throw new RodataException(
            "cannot use the argument \""
                + argument
                + "\": use verbose, late-fields, or method-limit=N, where N is a positive number of bytes");
      }
    }
    return new Arguments(limit, verbose, lateFields);
  }
}
