package io.github.rodata.emitter.internal.rewrite.survey;

import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import java.util.List;

/**
 * What was planned for the classes of one package.
 *
 * @param findings every literal that the options or one of the alternatives would consider
 * @param estimate the effect under the options
 * @param alternatives the effect under each alternative, in their order
 */
public record PackageOutcome(
    List<Finding> findings, Estimate estimate, List<Estimate> alternatives) {}
