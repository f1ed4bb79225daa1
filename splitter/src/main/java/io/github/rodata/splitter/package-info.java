/**
 * Splits a method into a <em>root</em>, which keeps its name, and new methods, its <em>pieces</em>.
 * spec/splitting.md defines those, <em>glue</em> and <em>carriers</em>. The code adds these words:
 *
 * <dl>
 *   <dt>region
 *   <dd>Code with one entry, which can become a piece.
 *   <dt>slice
 *   <dd>The region for a range of a switch's keys.
 *   <dt>pinned
 *   <dd>Said of an instruction that must stay in the root.
 *   <dt>bundled
 *   <dd>Said of an instruction that must stay in one method with the one before it.
 *   <dt>critical
 *   <dd>Said of an instruction at which no piece may start, since it is part of a clean-up.
 *   <dt>request
 *   <dd>A numbered piece's return to the root, which then runs a pinned instruction for it.
 * </dl>
 */
@NullMarked
package io.github.rodata.splitter;

import org.jspecify.annotations.NullMarked;
