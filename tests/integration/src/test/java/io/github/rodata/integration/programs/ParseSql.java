package io.github.rodata.integration.programs;

import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.apache.shardingsphere.sql.parser.autogen.OracleStatementLexer;
import org.apache.shardingsphere.sql.parser.autogen.OracleStatementParser;

/** Parses a statement with ShardingSphere's ANTLR grammar for Oracle. */
public final class ParseSql {
  public static void main(String[] args) throws Exception {

    OracleStatementLexer lexer =
        new OracleStatementLexer(CharStreams.fromString("DROP TABLE orders PURGE"));
    OracleStatementParser parser = new OracleStatementParser(new CommonTokenStream(lexer));
    System.out.println(parser.dropTable().toStringTree(parser));
    System.out.println(lexer.getSerializedATN().hashCode());
    System.out.println(parser.getSerializedATN().hashCode());
  }
}
