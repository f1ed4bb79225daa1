package io.github.rodata.javac.lowered;

import com.sun.tools.javac.jvm.Target;
import com.sun.tools.javac.main.Option;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Options;

/**
 * How to generate code.
 *
 * @param sparePool whether constants will go to tables, so that recipes must not hold them
 */
record Generation(
    int classVersion,
    boolean lineNumbers,
    boolean variableNames,
    Concatenation.Style concatenation,
    boolean sparePool) {

  static Generation of(Context context, boolean sparePool) {
    Options options = Options.instance(context);
    Target target = Target.instance(context);
    boolean custom = options.isSet(Option.G_CUSTOM);
    return new Generation(
        target.majorVersion,
        !custom || options.isSet(Option.G_CUSTOM, "lines"),
        custom ? options.isSet(Option.G_CUSTOM, "vars") : options.isSet(Option.G),
        Concatenation.Style.of(target, options),
        sparePool);
  }
}
