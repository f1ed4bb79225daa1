package io.github.rodata.emitter.internal.model;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.RodataException;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import org.jspecify.annotations.Nullable;

/** Words refusals: the place, the cause, then the fix. */
public final class Refusals {
  private Refusals() {}

  public static RodataException refused(Object location, String causeAndFix) {
    return refused(location, causeAndFix, null);
  }

  public static RodataException refused(
      Object location, String causeAndFix, @Nullable Throwable cause) {
    return new RodataException(Printable.escape(location + ": " + causeAndFix), cause);
  }

  public static RodataException corrupt(String location, String detail) {
    return refused(location, "corrupt: " + detail + ". Build or download it again.");
  }

  public static RodataException pastLimit(String location, String detail, long limit) {
    String fix = "If it is not a zip bomb, rewrite its parts separately.";
    return refused(location, detail + ", past the limit of " + limit + ". " + fix);
  }

  public static RodataException cannotRead(Object location, IOException e) {
    return refused(location, "cannot read: " + explain(e, "Check the file and its disk."), e);
  }

  public static RodataException cannotWrite(Object location, IOException e) {
    String fix = "Check that its disk is writable and has room.";
    return refused(location, "cannot write: " + explain(e, fix), e);
  }

  private static String explain(IOException e, String otherFix) {
    // An interrupt closes a channel for every thread that shares it.
    if (e instanceof ClosedChannelException) {
      return "the run was interrupted.";
    }
    if (e instanceof NoSuchFileException) {
      return "no such file or directory. Check the path.";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied. Check its permissions and those of its folder.";
    }
    if (e instanceof FileSystemLoopException loop) {
      return "the link " + loop.getFile() + " makes a loop. Remove it.";
    }
    if (e instanceof NotDirectoryException file) {
      return file.getFile() + " is not a directory. Choose another path.";
    }
    String reason = e instanceof FileSystemException file ? file.getReason() : e.getMessage();
    return (reason == null ? "input/output error" : reason) + ". " + otherFix;
  }
}
