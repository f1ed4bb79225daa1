/** The part of the agent that runs in a class loader of its own. */
@NullMarked
package io.github.rodata.agent.internal;

import org.jspecify.annotations.NullMarked;
