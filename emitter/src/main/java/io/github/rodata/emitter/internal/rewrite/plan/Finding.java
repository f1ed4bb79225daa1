package io.github.rodata.emitter.internal.rewrite.plan;

import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.rewrite.literal.Home;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One distinct constant of one class, and what becomes of it.
 *
 * @param location the class file, as {@code archive!entry}
 * @param className its binary name, with dots
 * @param poolBytes the bytes that it takes in the class file
 * @param sites how many instructions and fields use it
 * @param folds how many of those sites are calls that are decoded at build time
 * @param stays why it stays, or null if it moves
 */
public record Finding(
    String location,
    String className,
    Constant value,
    int poolBytes,
    Set<Home> homes,
    int sites,
    int folds,
    @Nullable Reason stays) {}
