package io.github.rodata.emitter.internal.rewrite.literal;

import io.github.rodata.emitter.internal.model.Constant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One distinct constant of a class, with its uses.
 *
 * @param poolBytes the bytes of a text in the pool, or of the code and entries that fill an array
 * @param pin what keeps it in the pool under any options, if anything does
 * @param crowded whether one of its sites is in a method that has no room to grow (rule R10)
 */
public record Literal(
    Constant value,
    int poolBytes,
    List<Site> sites,
    Set<Home> homes,
    Mark mark,
    @Nullable Reason pin,
    boolean crowded) {
  public Literal withSites(List<Site> others) {
    return new Literal(value, poolBytes, others, homes, mark, pin, crowded);
  }
}
