package io.github.rodata.emitter;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.model.classfile.Extent;
import io.github.rodata.splitter.JvmLimits;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a run. Each has the name and the default of a command-line flag. Immutable.
 *
 * <pre>{@code
 * Options options = Options.builder().threshold(Threshold.of(100)).build();
 * }</pre>
 */
public final class Options {
  private static final int MIN_METHOD_LIMIT = 64;

  private final Threshold threshold;
  private final Strategy strategy;
  private final Storage storage;
  private final Constants constants;
  private final boolean dropConstants;
  private final boolean arrays;
  private final int methodLimit;
  private final @Nullable Path recording;
  private final boolean partOfProgram;
  private final List<String> include;
  private final List<String> exclude;
  private final boolean stripSignatures;
  private final List<Path> formats;
  private final List<Path> classPath;
  private final Progress progress;
  private final SettingSyntax settingSyntax;

  private Options(Builder builder) {
    threshold = builder.threshold;
    strategy = builder.strategy;
    storage = builder.storage;
    constants = builder.constants;
    dropConstants = builder.dropConstants;
    arrays = builder.arrays;
    methodLimit = builder.methodLimit;
    recording = builder.recording;
    partOfProgram = builder.partOfProgram;
    include = builder.include;
    exclude = builder.exclude;
    stripSignatures = builder.stripSignatures;
    formats = builder.formats;
    classPath = builder.classPath;
    progress = builder.progress;
    settingSyntax = builder.settingSyntax;
  }

  /** Returns the default options. */
  public static Options defaults() {
    return builder().build();
  }

  /** Returns a builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from these options. */
  public Builder toBuilder() {
    return builder()
        .threshold(threshold)
        .strategy(strategy)
        .storage(storage)
        .constants(constants)
        .dropConstants(dropConstants)
        .arrays(arrays)
        .methodLimit(methodLimit)
        .recording(recording)
        .partOfProgram(partOfProgram)
        .include(include)
        .exclude(exclude)
        .stripSignatures(stripSignatures)
        .formats(formats)
        .classPath(classPath)
        .progress(progress)
        .settingSyntax(settingSyntax);
  }

  /** Returns which literals move. */
  public Threshold threshold() {
    return threshold;
  }

  /** Returns how a site gets its value. */
  public Strategy strategy() {
    return strategy;
  }

  /** Returns where the bytes live. */
  public Storage storage() {
    return storage;
  }

  /** Returns which constant fields may change. */
  public Constants constants() {
    return constants;
  }

  /** Returns whether moved private constant fields that no code reads are removed. */
  public boolean dropConstants() {
    return dropConstants;
  }

  /** Returns whether constant arrays may move. */
  public boolean arrays() {
    return arrays;
  }

  /** Returns the bytes of code above which a method is split, or 0 if none is. */
  public int methodLimit() {
    return methodLimit == 0 && recording != null ? Extent.Bound.JIT.limit : methodLimit;
  }

  /** Returns the Flight Recorder file that says what the program loads and runs. */
  public Optional<Path> recording() {
    return Optional.ofNullable(recording);
  }

  /** Returns whether the inputs are only a part of the recorded program. */
  public boolean partOfProgram() {
    return partOfProgram;
  }

  /** Returns the globs of the classes to rewrite; none means all. */
  public List<String> include() {
    return include;
  }

  /** Returns the globs of the classes to leave as they are. */
  public List<String> exclude() {
    return exclude;
  }

  /** Returns whether a signed jar that changes loses its signatures. */
  public boolean stripSignatures() {
    return stripSignatures;
  }

  /** Returns the class path that literal formats load from. */
  public List<Path> formats() {
    return formats;
  }

  /** Returns where to look for the supertypes that no input has. */
  public List<Path> classPath() {
    return classPath;
  }

  /** Returns who hears how far a run has come. */
  public Progress progress() {
    return progress;
  }

  /** Returns how advice and errors spell a setting. */
  public SettingSyntax settingSyntax() {
    return settingSyntax;
  }

  /** Collects the settings for an {@link Options}. */
  public static final class Builder {
    private Threshold threshold = Threshold.AUTO;
    private Strategy strategy = Strategy.AUTO;
    private Storage storage = Storage.CLASS;
    private Constants constants = Constants.PRIVATE;
    private boolean dropConstants;
    private boolean arrays = true;
    private int methodLimit;
    private @Nullable Path recording;
    private boolean partOfProgram;
    private List<String> include = List.of();
    private List<String> exclude = List.of();
    private boolean stripSignatures;
    private List<Path> formats = List.of();
    private List<Path> classPath = List.of();
    private Progress progress = (archive, done, total) -> {};
    private SettingSyntax settingSyntax = SettingSyntax.COMMAND_LINE;

    private Builder() {}

    /** Sets which literals move. The default is {@link Threshold#AUTO}. */
    public Builder threshold(Threshold threshold) {
      this.threshold = requireNonNull(threshold);
      return this;
    }

    /** Sets how a site gets its value. The default is {@link Strategy#AUTO}. */
    public Builder strategy(Strategy strategy) {
      this.strategy = requireNonNull(strategy);
      return this;
    }

    /** Sets where the bytes live. The default is {@link Storage#CLASS}. */
    public Builder storage(Storage storage) {
      this.storage = requireNonNull(storage);
      return this;
    }

    /** Sets which constant fields may change. The default is {@link Constants#PRIVATE}. */
    public Builder constants(Constants constants) {
      this.constants = requireNonNull(constants);
      return this;
    }

    /** Removes moved private constant fields that no code reads. Reflection then misses them. */
    public Builder dropConstants(boolean dropConstants) {
      this.dropConstants = dropConstants;
      return this;
    }

    /** Sets whether constant arrays may move. By default they may; {@code --no-arrays} is false. */
    public Builder arrays(boolean arrays) {
      this.arrays = arrays;
      return this;
    }

    /**
     * Splits each method that has more bytes of code than this. HotSpot compiles none of more than
     * 8,000. The default, 0, splits nothing.
     *
     * @throws IllegalArgumentException unless it is 0 or from 64 to 65,535
     */
    public Builder methodLimit(int methodLimit) {
      if (methodLimit != 0
          && (methodLimit < MIN_METHOD_LIMIT || methodLimit > JvmLimits.CODE_BYTES)) {
        throw new IllegalArgumentException(
            "cannot split methods at "
                + methodLimit
                + " bytes: use 8000, which is HotSpot's limit, another number from 64 to 65535, or 0 for off");
      }
      this.methodLimit = methodLimit;
      return this;
    }

    /**
     * Names a Flight Recorder file of the program, or none. Estimates then count only the classes
     * that it loaded. Only the methods that it saw run are split, at 8,000 bytes unless {@link
     * #methodLimit} gives another length.
     */
    public Builder recording(@Nullable Path recording) {
      this.recording = recording;
      return this;
    }

    /**
     * Says that the inputs are only a part of the recorded program, as a module of a build is. A
     * recording with none of their classes then gets a warning, and not an error.
     */
    public Builder partOfProgram(boolean partOfProgram) {
      this.partOfProgram = partOfProgram;
      return this;
    }

    /**
     * Limits the rewrite to classes that match one of these {@linkplain Glob globs}. One that
     * matches a class covers its nested classes.
     */
    public Builder include(List<String> include) {
      this.include = List.copyOf(include);
      return this;
    }

    /** Leaves classes that match one of these globs as they are, even if they are included. */
    public Builder exclude(List<String> exclude) {
      this.exclude = List.copyOf(exclude);
      return this;
    }

    /** Removes the signatures of a signed jar that changes, instead of refusing it. */
    public Builder stripSignatures(boolean stripSignatures) {
      this.stripSignatures = stripSignatures;
      return this;
    }

    /**
     * Names the jars and directories to load literal formats from. Their code runs in the build.
     */
    public Builder formats(List<Path> formats) {
      this.formats = List.copyOf(formats);
      return this;
    }

    /**
     * Names the libraries of the inputs: jars, class folders and folders of jars. They are only
     * read. A constant field stays in place if a supertype of its class is neither here nor in an
     * input.
     */
    public Builder classPath(List<Path> classPath) {
      this.classPath = List.copyOf(classPath);
      return this;
    }

    /** Sets who hears how far a run has come. By default nobody does. */
    public Builder progress(Progress progress) {
      this.progress = requireNonNull(progress);
      return this;
    }

    /** Sets how advice and errors spell a setting. By default they name the flags. */
    public Builder settingSyntax(SettingSyntax settingSyntax) {
      this.settingSyntax = requireNonNull(settingSyntax);
      return this;
    }

    /** Returns the options as they are set now. */
    public Options build() {
      return new Options(this);
    }
  }
}
