/** Far from every limit. */
public class Small {}
