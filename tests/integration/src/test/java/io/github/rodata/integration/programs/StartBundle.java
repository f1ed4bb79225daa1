package io.github.rodata.integration.programs;

import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** Starts an OSGi framework in a folder, and a bundle in it. */
public final class StartBundle {
  public static void main(String[] args) throws Exception {

    Framework framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, args[0]));
    framework.start();
    try {
      framework.getBundleContext().installBundle(Path.of(args[1]).toUri().toString()).start();
    } finally {
      framework.stop();
      framework.waitForStop(0);
    }
  }
}
