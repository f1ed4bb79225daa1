object Caller {
  def start(): Unit = if (Callee.small(1) == 1) Callee.large()
}
