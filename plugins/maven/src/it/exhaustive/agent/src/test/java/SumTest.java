/** The first build only downloads. The test then replaces all sources by oversized ones. */
public class SumTest {
  @org.junit.Test
  public void compiles() {
    org.junit.Assert.assertNotNull(InKotlin.INSTANCE);
  }
}
