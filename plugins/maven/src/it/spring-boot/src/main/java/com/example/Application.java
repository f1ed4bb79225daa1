package com.example;

import org.springframework.boot.Banner;
import org.springframework.boot.builder.SpringApplicationBuilder;

public class Application {
  @Override
  public String toString() {
    return "A bean that the context made, with a text of more than a hundred characters,"
        + " which came out of a resource under BOOT-INF.";
  }

  public static void main(String[] args) {
    var builder = new SpringApplicationBuilder(Application.class).bannerMode(Banner.Mode.OFF);
    try (var context = builder.run(args)) {
      System.out.print(context.getBean(Application.class));
    }
  }
}
