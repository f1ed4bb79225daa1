package io.github.rodata.integration.programs;

import com.google.cloud.compute.v1.Compute;
import com.google.cloud.compute.v1.Instance;
import java.util.Arrays;

/** Builds the protobuf descriptor of the Compute Engine API. */
public final class Describe {
  public static void main(String[] args) throws Exception {

    System.out.println(Arrays.hashCode(Compute.getDescriptor().toProto().toByteArray()));
    System.out.println(Instance.newBuilder().setName("web").setId(7).build());
  }
}
