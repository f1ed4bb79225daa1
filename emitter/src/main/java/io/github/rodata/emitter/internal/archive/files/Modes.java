package io.github.rodata.emitter.internal.archive.files;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/** Carries POSIX permissions from file to file, where both file systems have them. */
public final class Modes {
  private static final int SETUID = 04000;
  private static final int SETGID = 02000;

  /** The setuid, setgid and sticky bits, which Java's own permissions leave out. */
  public static final int SPECIAL = 07000;

  private Modes() {}

  public static boolean areKnown(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix");
  }

  public static int of(Path file) throws IOException {
    return (int) Files.getAttribute(file, "unix:mode");
  }

  public static void copy(Path from, Path to, PosixFilePermission... more) throws IOException {
    PosixFileAttributeView source = Files.getFileAttributeView(from, PosixFileAttributeView.class);
    PosixFileAttributeView target = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (source != null && target != null) {
      Set<PosixFilePermission> permissions = new HashSet<>(source.readAttributes().permissions());
      Collections.addAll(permissions, more);
      try {
        target.setPermissions(permissions);
      } catch (FileSystemException fixedModes) {
        // FAT and some network mounts give every file the same mode, and refuse another.
      }
    }
    addSpecialBits(from, to);
  }

  /** As {@code cp -p} does, this lets no program run as another user or group than it did. */
  public static void addSpecialBits(Path from, Path to) throws IOException {
    int bits = areKnown(from) && areKnown(to) ? of(from) & SPECIAL : 0;
    if (bits == 0) {
      return;
    }
    copyOwner(from, to);
    if (!Files.isDirectory(to)) {
      bits &=
          ~((differ(from, to, "unix:uid") ? SETUID : 0)
              | (differ(from, to, "unix:gid") ? SETGID : 0));
    }
    try {
      Files.setAttribute(to, "unix:mode", of(to) | bits);
    } catch (FileSystemException fixedModes) {
      // Verification reports the loss.
    }
  }

  private static boolean differ(Path one, Path other, String attribute) throws IOException {
    return !Files.getAttribute(one, attribute).equals(Files.getAttribute(other, attribute));
  }

  /** Gives a file the group and owner of the one that it will replace, as far as this user may. */
  static void copyOwner(Path from, Path to) throws IOException {
    PosixFileAttributeView target = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (target != null) {
      PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
      try {
        target.setGroup(old.group());
        target.setOwner(old.owner());
      } catch (FileSystemException notPermitted) {
        // Only root may give a file away.
      }
    }
  }
}
