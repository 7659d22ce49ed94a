package dev.sluice.server;

import dev.sluice.engine.Engine;
import dev.sluice.server.auth.Authenticator;
import dev.sluice.server.connection.Activity;
import dev.sluice.server.connection.Connections;
import dev.sluice.server.http.Exchange;
import dev.sluice.server.http.HttpReply;
import dev.sluice.server.http.Route;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;

/** The server's figures in Prometheus's text format. It needs a login if anything does. */
final class MetricsRoute implements Route {
  private final Engine engine;
  private final Connections connections;
  private final Authenticator authenticator;

  MetricsRoute(Engine engine, Connections connections, Authenticator authenticator) {
    this.engine = engine;
    this.connections = connections;
    this.authenticator = authenticator;
  }

  @Override
  public HttpReply handle(Exchange exchange) {
    authenticator.login(exchange.caller());
    Activity.Totals totals = connections.activity().totals();
    StringBuilder text = new StringBuilder();
    append(text, "sluice_connections", "Open connections.", connections.size());
    append(
        text,
        "sluice_statements_open",
        "Statements that run, wait, or have rows left.",
        connections.activity().open().size());
    append(text, "sluice_statements_total", "Statements that have ended.", totals.statements());
    append(
        text,
        "sluice_statements_failed_total",
        "Statements that failed, were cancelled or expired.",
        totals.failures());
    append(
        text,
        "sluice_statement_seconds_total",
        "Time from the start to the end of statements.",
        totals.time().toMillis() / 1000.0);
    append(text, "sluice_rows_total", "Rows returned or written.", totals.rows());
    append(text, "sluice_login_failures_total", "Refused logins.", authenticator.failures());
    append(
        text,
        "sluice_engine_memory_bytes",
        "Memory held by queries and batches.",
        engine.memoryInUse());
    append(
        text,
        "sluice_heap_bytes",
        "Java heap in use.",
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    append(
        text,
        "sluice_threads",
        "Java threads.",
        ManagementFactory.getThreadMXBean().getThreadCount());
    return HttpReply.ok(
        "text/plain; version=0.0.4; charset=utf-8",
        text.toString().getBytes(StandardCharsets.UTF_8));
  }

  private static void append(StringBuilder text, String name, String help, Number value) {
    String type = name.endsWith("_total") ? "counter" : "gauge";
    text.append(
        "# HELP %1$s %2$s\n# TYPE %1$s %3$s\n%1$s %4$s\n".formatted(name, help, type, value));
  }
}
