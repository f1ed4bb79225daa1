package io.github.rodata.measure;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The main class of a measured JVM. It runs the stages that {@link Prober} wrote to a file, and
 * writes a reading after each.
 *
 * <p>Whatever this class loads is free for the program, and would hide a cost. So it stands alone,
 * and uses no lambda, string concatenation, management bean or collection. It is a thread so that
 * it can be its own shutdown hook, for programs that call {@code System.exit}, and can wait for the
 * signal to read a server.
 */
final class Probe extends Thread {
  /** The exit status when the program throws. */
  static final int FAILED = 70;

  static final String TIME = "time";
  static final String MEMORY = "memory";

  private final ByteArrayOutputStream readings = new ByteArrayOutputStream();
  private final String readingsFile;
  private final boolean weigh;
  private volatile long stageStart;
  private int threads;
  private boolean finished;

  /** In the thread that waits to read a server: the file that says when, and the probe to use. */
  private @Nullable File signal;

  private @Nullable Probe signalled;

  private Probe(String readingsFile, boolean weigh) {
    super("rodata-probe");
    this.readingsFile = readingsFile;
    this.weigh = weigh;
  }

  /** Takes the mode, the file of stages, the file for the readings, and for a server the signal. */
  public static void main(String[] arguments) throws IOException {
    // Not a DataInputStream: on Java 25 that sets up method handles.
    ByteBuffer stages = ByteBuffer.wrap(read(arguments[1]));
    Probe probe = new Probe(arguments[2], arguments[0].equals(MEMORY));
    Runtime.getRuntime().addShutdownHook(probe);
    System.setProperty("java.class.path", readStrings(stages)[0]);
    boolean isServer = arguments.length > 3;
    if (isServer) {
      Probe waiter = new Probe(arguments[2], false);
      waiter.signal = new File(arguments[3]);
      waiter.signalled = probe;
      waiter.setDaemon(true);
      waiter.start();
    }
    boolean ranMain = false;
    try {
      for (int left = stages.getInt(); left > 0; left--) {
        String[] classes = readStrings(stages);
        String[] command = readStrings(stages);
        ranMain |= command.length > 0;
        probe.runStage(classes, command);
        if (!isServer) {
          probe.endStage();
        }
      }
    } catch (InvocationTargetException e) {
      probe.failUnlessExiting(e.getCause());
      return;
    } catch (ReflectiveOperationException | Error e) {
      probe.failUnlessExiting(e);
      return;
    }
    if (isServer) {
      return;
    }
    probe.threads = otherThreads();
    probe.finish();
    if (ranMain) {
      // Stops the program's threads, and lets its shutdown hooks clean up.
      System.exit(0);
    }
    // System.exit would load the logging classes, which then count as memory.
    Runtime.getRuntime().halt(0);
  }

  private void runStage(String[] classes, String[] command) throws ReflectiveOperationException {
    ClassLoader loader = ClassLoader.getSystemClassLoader();
    stageStart = System.nanoTime();
    for (String name : classes) {
      Class.forName(name, true, loader);
    }
    if (command.length > 0) {
      String[] arguments = new String[command.length - 1];
      System.arraycopy(command, 1, arguments, 0, arguments.length);
      callMain(Class.forName(command[0], true, loader), arguments);
    }
  }

  private static int otherThreads() {
    Thread[] all = new Thread[2 * Thread.activeCount()];
    int others = 0;
    for (int i = Thread.enumerate(all) - 1; i >= 0; i--) {
      if (!all[i].isDaemon() && !all[i].equals(Thread.currentThread())) {
        others++;
      }
    }
    return others;
  }

  /** Follows the launcher of Java 25, where main may be an instance method with no parameter. */
  private static void callMain(Class<?> type, String[] arguments)
      throws ReflectiveOperationException {
    Method main = findMain(type, String[].class);
    if (main == null) {
      main = findMain(type);
    }
    if (main == null) {
      throw new NoSuchMethodException(type.getName().concat(".main(String[])"));
    }
    Object receiver = null;
    if (!Modifier.isStatic(main.getModifiers())) {
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      receiver = constructor.newInstance();
    }
    main.setAccessible(true);
    main.invoke(receiver, main.getParameterCount() == 0 ? new Object[0] : new Object[] {arguments});
  }

  private static @Nullable Method findMain(Class<?> type, Class<?>... parameters) {
    try {
      return type.getDeclaredMethod("main", parameters);
    } catch (NoSuchMethodException e) {
      return type.getSuperclass() == null ? null : findMain(type.getSuperclass(), parameters);
    }
  }

  /** As the hook, runs when the program exits in the middle of a stage. */
  @Override
  public void run() {
    if (signal == null || signalled == null) {
      takeLastReading();
      return;
    }
    while (!signal.exists()) {
      pause();
    }
    signalled.takeLastReading();
    System.exit(0);
  }

  private synchronized void takeLastReading() {
    try {
      endStage();
      finish();
    } catch (IOException e) {
      fail(e);
    }
  }

  private synchronized void endStage() throws IOException {
    long nanos = System.nanoTime() - stageStart;
    if (!weigh && !finished) {
      String rollup = "/proc/self/smaps_rollup";
      byte[] resident = new File(rollup).canRead() ? read(rollup) : new byte[0];
      readings.write(
          ByteBuffer.allocate(Long.BYTES + Integer.BYTES)
              .putLong(nanos)
              .putInt(resident.length)
              .array());
      readings.write(resident);
    }
  }

  private synchronized void finish() throws IOException {
    if (finished) {
      return;
    }
    finished = true;
    if (weigh) {
      long heap = liveHeap();
      readings.write(ByteBuffer.allocate(Long.BYTES).putLong(heap).array());
    }
    readings.write(ByteBuffer.allocate(Integer.BYTES).putInt(threads).array());
    try (FileOutputStream out = new FileOutputStream(readingsFile)) {
      readings.writeTo(out);
    }
  }

  /**
   * Collects until the heap stops shrinking. The pauses are for HotSpot's service thread, which
   * frees dead symbols and string table entries only after a collection, and for the cleaners.
   */
  private static long liveHeap() {
    Runtime runtime = Runtime.getRuntime();
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 5; i++) {
      runtime.gc();
      long used = runtime.totalMemory() - runtime.freeMemory();
      if (!pause()) {
        continue;
      }
      if (used > least - 1024) {
        return Math.min(used, least);
      }
      least = used;
    }
    return least;
  }

  private static boolean pause() {
    try {
      Thread.sleep(15);
      return true;
    } catch (InterruptedException e) {
      // The program interrupted this thread; the next pause will hold.
      return false;
    }
  }

  /** A program's shutdown hook may close what its main thread waits on. */
  private void failUnlessExiting(@Nullable Throwable failure) {
    try {
      Runtime.getRuntime().removeShutdownHook(this);
    } catch (IllegalStateException exiting) {
      return;
    }
    fail(failure);
  }

  private static void fail(@Nullable Throwable failure) {
    System.err.println();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      System.err.println(cause);
    }
    Runtime.getRuntime().halt(FAILED);
  }

  private static String[] readStrings(ByteBuffer in) {
    String[] strings = new String[in.getInt()];
    for (int i = 0; i < strings.length; i++) {
      char[] text = new char[in.getInt()];
      for (int j = 0; j < text.length; j++) {
        text[j] = in.getChar();
      }
      strings[i] = new String(text);
    }
    return strings;
  }

  private static byte[] read(String file) throws IOException {
    try (FileInputStream in = new FileInputStream(file)) {
      return in.readAllBytes();
    }
  }
}
