package io.github.rodata.maven;

import io.github.rodata.emitter.Rodata;
import java.util.Objects;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/**
 * Gives rodata's agent to Kotlin's daemon and to the tests, so that they can write methods of any
 * size. It puts the flag in the property rodata.agent, for the Scala plugin and others.
 */
@Mojo(name = "prepare-agent", defaultPhase = LifecyclePhase.INITIALIZE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class PrepareAgentMojo extends AbstractMojo {
  private static final String PROPERTY = "rodata.agent";

  /**
   * Kotlin takes any running daemon that has enough memory, whatever its other flags. This asks for
   * a little more than the default, so that it starts one with the agent.
   */
  private static final String NEW_KOTLIN_DAEMON = "XX:ReservedCodeCacheSize=321m";

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  @Inject private RepositorySystem repositories;

  /** For Maven to call. */
  public PrepareAgentMojo() {}

  @Override
  public void execute() throws MojoExecutionException {
    String flag = "-javaagent:" + jar();
    project.getProperties().setProperty(PROPERTY, flag);
    prepend("argLine", '"' + flag + '"', " ");
    prepend("kotlin.compiler.daemon.jvmArgs", NEW_KOTLIN_DAEMON + "," + flag.substring(1), ",");
    Plugin scala = project.getPlugin("net.alchim31.maven:scala-maven-plugin");
    if (scala != null && !mentionsAgent(scala)) {
      // Maven has fixed each goal's configuration by now, and this parameter has no property.
      getLog()
          .warn(
              "The Scala plugin gets the agent only with this in its configuration:"
                  + " <jvmArgs><jvmArg>${rodata.agent}</jvmArg></jvmArgs>");
    }
  }

  private String jar() throws MojoExecutionException {
    ArtifactRequest request =
        new ArtifactRequest(
            new DefaultArtifact("io.github.rodata:rodata-agent:" + Rodata.version()),
            project.getRemotePluginRepositories(),
            null);
    try {
      return repositories
          .resolveArtifact(session.getRepositorySession(), request)
          .getArtifact()
          .getFile()
          .getAbsolutePath();
    } catch (ArtifactResolutionException e) {
      throw new MojoExecutionException("Cannot find rodata's agent: " + e.getMessage());
    }
  }

  private void prepend(String property, String value, String separator) {
    String old = project.getProperties().getProperty(property, "");
    if (!old.contains(value)) {
      project
          .getProperties()
          .setProperty(property, old.isBlank() ? value : value + separator + old);
    }
    if (session.getUserProperties().containsKey(property)) {
      getLog().warn("-D" + property + " hides the agent, so set that property in the POM instead");
    }
  }

  private static boolean mentionsAgent(Plugin plugin) {
    return Stream.<ConfigurationContainer>concat(Stream.of(plugin), plugin.getExecutions().stream())
        .anyMatch(
            each -> Objects.toString(each.getConfiguration()).contains("${" + PROPERTY + "}"));
  }
}
