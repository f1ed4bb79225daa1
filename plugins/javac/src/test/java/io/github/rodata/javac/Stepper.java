package io.github.rodata.javac;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.LaunchingConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.StepEvent;
import com.sun.jdi.request.ClassPrepareRequest;
import com.sun.jdi.request.EventRequestManager;
import com.sun.jdi.request.StepRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a class {@code Main} under the JDK's debugger interface. */
final class Stepper {
  private Stepper() {}

  /** Returns the lines on which "step over" stops, from a breakpoint until it is back in main. */
  static List<Integer> linesFrom(Path classPath, int breakpoint) throws Exception {
    LaunchingConnector launcher = Bootstrap.virtualMachineManager().defaultConnector();
    var arguments = launcher.defaultArguments();
    arguments.get("options").setValue("-Xmx64m -cp \"" + classPath + "\"");
    arguments.get("main").setValue("Main");
    VirtualMachine vm = launcher.launch(arguments);
    EventRequestManager requests = vm.eventRequestManager();
    ClassPrepareRequest prepared = requests.createClassPrepareRequest();
    prepared.addClassFilter("Main");
    prepared.enable();
    List<Integer> lines = new ArrayList<>();
    try {
      while (true) {
        EventSet events = vm.eventQueue().remove();
        for (Event event : events) {
          if (event instanceof ClassPrepareEvent loaded) {
            loaded
                .referenceType()
                .locationsOfLine(breakpoint)
                .forEach(at -> requests.createBreakpointRequest(at).enable());
          } else if (event instanceof BreakpointEvent hit && requests.stepRequests().isEmpty()) {
            requests
                .createStepRequest(hit.thread(), StepRequest.STEP_LINE, StepRequest.STEP_OVER)
                .enable();
          } else if (event instanceof StepEvent step) {
            if (step.location().method().name().equals("main")) {
              return lines;
            }
            lines.add(step.location().lineNumber());
          }
        }
        events.resume();
      }
    } finally {
      vm.process().destroy();
    }
  }
}
