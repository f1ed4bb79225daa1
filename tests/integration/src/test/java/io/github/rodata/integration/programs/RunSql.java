package io.github.rodata.integration.programs;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Runs SQL on H2, and provokes one of its error messages. */
public final class RunSql {
  public static void main(String[] args) throws Exception {

    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
        Statement sql = database.createStatement()) {
      sql.execute(
          "CREATE TABLE t(id INT PRIMARY KEY, word VARCHAR) AS"
              + " SELECT x, SOUNDEX('Robert') || TO_CHAR(x, 'FMRN') FROM SYSTEM_RANGE(1, 5)");
      ResultSet rows =
          sql.executeQuery("SELECT LISTAGG(word, ' ') WITHIN GROUP (ORDER BY id) FROM t");
      rows.next();
      System.out.println(rows.getString(1));
      sql.execute("INSERT INTO t VALUES (1, 'again')");
    } catch (SQLException e) {
      System.out.println(e.getMessage());
    }
  }
}
