object Squares {
  def sum(n: Int): Int = (1 to n).map(i => i * i).sum
}
