package io.github.rodata.measure;

import io.github.rodata.emitter.RodataException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A kind of class-data archive. One fits only the jars that it was made from, and the JVM drops any
 * other in silence. So each side gets its own, and the user's is neither used nor written.
 */
enum ClassData {
  STATIC("class-data archive"),
  DYNAMIC("class-data archive"),
  AOT("AOT cache");

  private static final String USE = "-XX:SharedArchiveFile=";
  private static final int STATIC_MAGIC = 0xf00baba2;
  private static final Pattern RELATED =
      Pattern.compile(
          "-Xshare:(on|auto|dump)|-XX:\\+AutoCreateSharedArchive|-XX:(SharedArchiveFile"
              + "|ArchiveClassesAtExit|AOTCache|AOTCacheOutput|AOTMode|AOTConfiguration)=(?!off$).*");

  final String noun;

  ClassData(String noun) {
    this.noun = noun;
  }

  /** Returns the kind that the options use or make. */
  static Optional<ClassData> askedBy(List<String> options) {
    ClassData kind = null;
    for (String option : options) {
      if (option.matches("-XX:AOT(Cache|CacheOutput|Configuration)=.*")) {
        kind = AOT;
      } else if (option.startsWith("-XX:ArchiveClassesAtExit=")) {
        kind = DYNAMIC;
      } else if (option.startsWith(USE) && kind == null) {
        kind = isStatic(option.substring(USE.length())) ? STATIC : DYNAMIC;
      }
    }
    boolean isOff = options.contains("-Xshare:off") || options.contains("-XX:AOTMode=off");
    return isOff ? Optional.empty() : Optional.ofNullable(kind);
  }

  private static boolean isStatic(String file) {
    try (InputStream in = Files.newInputStream(new File(file).toPath())) {
      byte[] magic = Arrays.copyOf(in.readNBytes(Integer.BYTES), Integer.BYTES);
      return ByteBuffer.wrap(magic).order(ByteOrder.nativeOrder()).getInt() == STATIC_MAGIC;
    } catch (IOException e) {
      // It is yet to be made, or it names a base and a top layer.
      return false;
    }
  }

  static Program without(Program program) {
    return program.withOnly(
        program.jvmOptions().stream().filter(RELATED.asMatchPredicate().negate()).toList());
  }

  /** Writes an archive from one run, and returns the program set to fail unless it is used. */
  Program train(Prober prober, Program program, Path archive) {
    String list = archive + ".classes";
    prober.time(
        program.with(
            switch (this) {
              case STATIC -> "-XX:DumpLoadedClassList=" + list;
              case DYNAMIC -> "-XX:ArchiveClassesAtExit=" + archive;
              case AOT -> "-XX:AOTCacheOutput=" + archive;
            }));
    if (this == STATIC) {
      prober.dump(program.with("-XX:SharedClassListFile=" + list, USE + archive));
    }
    if (!Files.exists(archive)) {
      throw new RodataException("the JVM wrote none");
    }
    Program user =
        this == AOT
            ? program.with("-XX:AOTCache=" + archive, "-XX:AOTMode=on")
            : program.with(USE + archive, "-Xshare:on");
    prober.time(user);
    return user;
  }
}
