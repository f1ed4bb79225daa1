package io.github.rodata.splitter;

/** A method cannot be split. It and its class are then as they were. */
public final class Unsplittable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Obstacle obstacle;

  public Unsplittable(Obstacle obstacle) {
    super(obstacle.explanation());
    this.obstacle = obstacle;
  }

  public Unsplittable(Obstacle obstacle, String detail) {
    super(obstacle.explanation() + " (" + detail + ")");
    this.obstacle = obstacle;
  }

  public Obstacle obstacle() {
    return obstacle;
  }
}
