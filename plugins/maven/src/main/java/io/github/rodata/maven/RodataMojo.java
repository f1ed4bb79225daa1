package io.github.rodata.maven;

import io.github.rodata.LiteralFormat;
import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.DependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionResult;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** The settings and the error handling that all goals share. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class RodataMojo extends AbstractMojo {
  private static final String METHOD_LIMIT = "rodata.methodLimit";

  /** Which literals move: auto, off, or those of more than this number of characters. */
  @Parameter(property = "rodata.threshold", defaultValue = "auto")
  private String threshold;

  /** How a site gets its value: auto, holder, grouped, lazy, weak, uncached or condy. */
  @Parameter(property = "rodata.strategy", defaultValue = "auto")
  private String strategy;

  /** Where the bytes live: class or resource. */
  @Parameter(property = "rodata.storage", defaultValue = "class")
  private String storage;

  /** Which constant fields may stop being compile-time constants: keep, private or all. */
  @Parameter(property = "rodata.constants", defaultValue = "private")
  private String constants;

  /** Removes moved private constant fields that no code reads. Reflection then misses them. */
  @Parameter(property = "rodata.dropConstants", defaultValue = "false")
  private boolean dropConstants;

  /** Whether constant arrays move too. */
  @Parameter(property = "rodata.arrays", defaultValue = "true")
  private boolean arrays;

  /** Splits compiled methods of more bytes than this. HotSpot compiles none over 8000. 0 is off. */
  @Parameter(property = "rodata.splitMethodsOver", defaultValue = "0")
  private int splitMethodsOver;

  /**
   * A Flight Recorder file. Only the classes that it loaded count, and only what ran is split. A
   * relative path is looked for in the module, then where the build started, then in its parents.
   */
  @Parameter(property = "rodata.recording")
  private @Nullable File recording;

  /** Globs of the classes to rewrite, such as com.acme.**. None means all. */
  @Parameter(property = "rodata.include")
  private List<String> include = List.of();

  /** Globs of the classes to leave as they are, even if they are included. */
  @Parameter(property = "rodata.exclude")
  private List<String> exclude = List.of();

  /** Removes the signatures of a signed jar that changes, instead of refusing it. */
  @Parameter(property = "rodata.stripSignatures", defaultValue = "false")
  private boolean stripSignatures;

  /** Jars and directories to load literal formats from, besides this plugin's dependencies. */
  @Parameter(property = "rodata.formats")
  private List<File> formats = List.of();

  /** Jars and directories in which to look for supertypes, besides the project's dependencies. */
  @Parameter(property = "rodata.classPath")
  private List<File> classPath = List.of();

  /** Turns the goal off. A goal that rewrites then undoes what it did in an earlier build. */
  @Parameter(property = "rodata.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
  private PluginDescriptor plugin;

  @Inject private ProjectDependenciesResolver resolver;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  MojoExecution execution;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    try {
      if (project.getPackaging().equals("pom") && !hasOwnInput()) {
        getLog().info("Skipped: a project with pom packaging has no classes");
      } else if (skip) {
        getLog().info("Skipped: rodata.skip is set");
        skipped();
      } else {
        checkMethodLimit();
        run(options());
      }
    } catch (RodataException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (IOException e) {
      throw new MojoExecutionException(
          "cannot update " + project.getBuild().getDirectory() + ": " + e, e);
    }
  }

  abstract void run(Options options) throws IOException;

  void skipped() throws IOException {}

  boolean needsLibraries() {
    return true;
  }

  /** Returns whether the goal was given something that a project without classes can have built. */
  boolean hasOwnInput() {
    return false;
  }

  /** Returns a command that runs a goal after packaging, also where no POM declares the plugin. */
  final String afterPackage(String goal) {
    return "'mvn package " + plugin.getId() + ":" + goal + "'";
  }

  /** Keeps the copies under the path that the output has in the build directory. */
  final TrackedOutput tracked(Path output) {
    Path name =
        output.startsWith(buildDirectory()) && !output.equals(buildDirectory())
            ? buildDirectory().relativize(output)
            : output.getFileName();
    return new TrackedOutput(output, workDirectory(), name);
  }

  final Path buildDirectory() {
    return Path.of(project.getBuild().getDirectory()).normalize();
  }

  final Path classesDirectory() {
    return Path.of(project.getBuild().getOutputDirectory());
  }

  /** Without a class, the engine would take jars among the resources for libraries to rewrite. */
  final boolean hasClasses() throws IOException {
    if (!Files.isDirectory(classesDirectory())) {
      return false;
    }
    try (Stream<Path> files = Files.walk(classesDirectory(), FileVisitOption.FOLLOW_LINKS)) {
      return files.anyMatch(file -> file.toString().endsWith(".class"));
    }
  }

  final Path workDirectory() {
    return buildDirectory().resolve("rodata");
  }

  /**
   * Finds the main artifact once it is an archive, or what is attached under a classifier. An
   * assembly attaches one archive for each of its formats, and a signer adds files that are none.
   */
  final List<Artifact> packaged(@Nullable String classifier) {
    List<Artifact> candidates =
        classifier == null ? List.of(project.getArtifact()) : project.getAttachedArtifacts();
    return candidates.stream()
        .filter(artifact -> classifier == null || classifier.equals(artifact.getClassifier()))
        .filter(artifact -> artifact.getFile() != null && artifact.getFile().isFile())
        .filter(artifact -> !artifact.getFile().getName().matches(".*\\.(asc|json|pom|txt|xml)"))
        .toList();
  }

  final RodataException notPackaged(@Nullable String classifier) {
    return new RodataException(
        classifier == null
            ? "the project has no archive yet: run this goal in or after the package phase,"
                + (" as in " + afterPackage("rewrite"))
            : "no archive is attached under the classifier '"
                + classifier
                + "': check inputClassifier, and declare rodata after the plugin that attaches it");
  }

  /** Checks the parameter {@code input}, which names a folder or an archive. */
  static Path built(File input, @Nullable String inputClassifier) {
    if (inputClassifier != null) {
      throw new RodataException("both input and inputClassifier are set: keep one");
    }
    if (!input.exists()) {
      throw new RodataException(
          input
              + " does not exist: check input, and declare rodata after the plugin that makes it");
    }
    return input.toPath().normalize();
  }

  /** Returns whether {@code input} or {@code inputClassifier} names something that is there. */
  final boolean isBuilt(@Nullable File input, @Nullable String inputClassifier) {
    return input != null
        ? input.exists()
        : inputClassifier != null && !packaged(inputClassifier).isEmpty();
  }

  final void log(String text) {
    text.lines().forEach(getLog()::info);
  }

  static <S, T> T parse(Function<S, T> parser, S setting) {
    try {
      return parser.apply(setting);
    } catch (IllegalArgumentException e) {
      throw new RodataException(String.valueOf(e.getMessage()), e);
    }
  }

  private Options options() {
    return parse(Options.builder()::methodLimit, splitMethodsOver)
        .threshold(parse(Threshold::parse, threshold))
        .strategy(parse(Strategy::parse, strategy))
        .storage(parse(Storage::parse, storage))
        .constants(parse(Constants::parse, constants))
        .dropConstants(dropConstants)
        .arrays(arrays)
        .recording(recording == null ? null : findRecording(recording.toPath()))
        .partOfProgram(true)
        .include(globs(include))
        .exclude(globs(exclude))
        .stripSignatures(stripSignatures)
        .formats(formatPath())
        .classPath(needsLibraries() ? libraries() : List.of())
        .settingSyntax(SettingSyntax.MAVEN)
        .build();
  }

  /** The command line's flag suggests this name, and Maven passes over what it does not know. */
  private void checkMethodLimit() {
    Plugin declared = project.getPlugin(plugin.getPluginLookupKey());
    if (declared != null) {
      PluginExecution own = declared.getExecutionsAsMap().get(execution.getExecutionId());
      if ((own == null ? declared : own).getConfiguration() instanceof Xpp3Dom settings
          && settings.getChild("methodLimit") != null) {
        throw new RodataException(
            "there is no parameter <methodLimit>: to split methods, write <splitMethodsOver>");
      }
    }
    String limit =
        session
            .getUserProperties()
            .getProperty(METHOD_LIMIT, project.getProperties().getProperty(METHOD_LIMIT));
    if (limit != null && splitMethodsOver == 0 && recording == null && !javacSplits()) {
      getLog()
          .warn(
              "Nothing reads the property "
                  + METHOD_LIMIT
                  + (": to split methods, set rodata.splitMethodsOver to " + limit));
    }
  }

  /** The manual hands that property to the javac plugin. */
  private boolean javacSplits() {
    Plugin compiler = project.getPlugin("org.apache.maven.plugins:maven-compiler-plugin");
    return compiler != null
        && Stream.concat(Stream.of(compiler), compiler.getExecutions().stream())
            .anyMatch(each -> String.valueOf(each.getConfiguration()).contains("method-limit="));
  }

  /** Maven resolves a relative path in each module, but a reactor has one recording. */
  private Path findRecording(Path inModule) {
    Path module = project.getBasedir().toPath();
    if (Files.exists(inModule) || !module.getRoot().equals(inModule.getRoot())) {
      return inModule;
    }
    Stream<File> parents =
        Stream.iterate(project.getParent(), Objects::nonNull, MavenProject::getParent)
            .map(MavenProject::getBasedir)
            .filter(Objects::nonNull);
    return Stream.concat(Stream.of(new File(session.getExecutionRootDirectory())), parents)
        .map(folder -> folder.toPath().resolve(module.relativize(inModule)).normalize())
        .filter(Files::exists)
        .findFirst()
        .orElse(inModule);
  }

  // Maven gives null for an empty element, and keeps the spaces in "a, b".
  private static List<String> globs(List<String> elements) {
    return elements.stream()
        .filter(glob -> glob != null && !glob.isBlank())
        .map(String::strip)
        .toList();
  }

  /** A goal that required its dependencies would fail where a module was only compiled. */
  private List<Path> libraries() {
    DependencyResolutionRequest request =
        new DefaultDependencyResolutionRequest(project, session.getRepositorySession())
            .setResolutionFilter(
                (node, parents) ->
                    node.getDependency() == null
                        || !node.getDependency().getScope().equals("test"));
    DependencyResolutionResult result;
    try {
      result = resolver.resolve(request);
    } catch (DependencyResolutionException e) {
      // The report names any class that is missed.
      result = e.getResult();
    }
    Stream<File> resolved =
        result.getResolvedDependencies().stream()
            .map(dependency -> dependency.getArtifact().getFile())
            .filter(file -> file != null && file.exists());
    return Stream.concat(classPath.stream().filter(Objects::nonNull), resolved)
        .map(File::toPath)
        .toList();
  }

  private List<Path> formatPath() {
    List<Path> path = new ArrayList<>();
    formats.stream().filter(Objects::nonNull).forEach(file -> path.add(file.toPath()));
    // A dependency may have another purpose, such as a newer ASM.
    if (plugin.getClassRealm().getResource("META-INF/services/" + LiteralFormat.class.getName())
        != null) {
      plugin.getArtifacts().stream()
          .filter(artifact -> artifact.getArtifactHandler().isAddedToClasspath())
          .forEach(artifact -> path.add(artifact.getFile().toPath()));
    }
    return path;
  }
}
