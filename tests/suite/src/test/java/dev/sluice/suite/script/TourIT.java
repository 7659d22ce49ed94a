package dev.sluice.suite.script;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.ServerProcess;
import dev.sluice.suite.harness.SqlSession;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The README's start: {@code ./sluice serve examples}, and the tour through the driver. */
class TourIT {
  @AutoClose
  private final ServerProcess server =
      ServerProcess.start(Project.newScratchFolder("warehouse"), "examples");

  @AutoClose private final SqlSession session = JdbcSession.open(server.url());

  @Test
  void theTourGivesItsAnswersEachTime() {
    Script tour = Script.read(Project.ROOT.resolve("examples/tour.sql"));

    assertThat(tour.check(session)).isEmpty();
    assertThat(tour.check(session)).isEmpty();
  }

  @Test
  void theExampleFilesAreTables() {
    assertThat(session.query("SHOW TABLES IN examples").column(1))
        .contains("stations", "trips", "weather");
    assertThat(session.rows("SELECT count(*), max(minutes) > 0 FROM examples.trips"))
        .containsExactly(List.of("200", "true"));
  }
}
