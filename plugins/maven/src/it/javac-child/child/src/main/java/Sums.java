public class Sums {
  public static void main(String[] args) {
    long x = args.length;
    x = x * 6 + 5;
    x = x * 6 + 5;
    x = x * 6 + 5;
    x = x * 6 + 5;
    x = x * 6 + 5;
    x = x * 6 + 5;
    x = x * 6 + 5;
    x = x * 6 + 5;
    System.out.print(x);
  }
}
