package dev.sluice.suite.script;

import static java.util.stream.Collectors.joining;

import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;

/** A file of statements, each with the answer that it must give. CONTRIBUTING.md has the format. */
public final class Script {
  private static final int LINES_SHOWN = 10;

  private final Path file;
  private final List<Step> steps = new ArrayList<>();
  private final List<String> pendingComments = new ArrayList<>();

  private Script(Path file) {
    this.file = file;
  }

  /** The files of the project's scripts. */
  public static List<Path> all() {
    return Project.files(Project.SCRIPTS.resolve("cases"), ".sql");
  }

  public static Script read(Path file) {
    Script script = new Script(file.toAbsolutePath().normalize());
    script.parse(Project.read(file).lines().toList());
    return script;
  }

  /** The number of statements. */
  public int size() {
    return steps.size();
  }

  /** Runs every statement, and describes each whose answer is not the recorded one. */
  public List<String> check(SqlSession session) {
    return differences(
        session, (step, answer) -> AnswerLines.match(step.sql(), step.answer(), answer));
  }

  /** The same, but a statement with no answer under it need only succeed. */
  public List<String> checkExamples(SqlSession session) {
    return differences(
        session,
        (step, answer) ->
            step.answer().isEmpty()
                ? !(answer instanceof Answer.Failure)
                : AnswerLines.match(step.sql(), step.answer(), answer));
  }

  private List<String> differences(SqlSession session, BiPredicate<Step, Answer> isRight) {
    UnaryOperator<String> places = begin(session);
    List<String> differences = new ArrayList<>();
    for (Step step : steps) {
      Answer answer = session.ask(places.apply(step.sql()));
      if (!isRight.test(step, answer)) {
        differences.add(describe(step, answer));
      }
    }
    return differences;
  }

  /** Rewrites the file with the session's answers, and describes the errors among them. */
  public List<String> record(SqlSession session) {
    UnaryOperator<String> places = begin(session);
    List<String> lines = new ArrayList<>();
    List<String> errors = new ArrayList<>();
    for (Step step : steps) {
      lines.addAll(step.comments());
      lines.add(step.sql() + ";");
      if (step.departsFromSpark()) {
        lines.addAll(step.answer());
        continue;
      }
      Answer answer = session.ask(places.apply(step.sql()));
      lines.addAll(AnswerLines.of(step.sql(), answer));
      if (answer instanceof Answer.Failure) {
        errors.add(file.getFileName() + ":" + step.line() + " " + answer);
      }
    }
    lines.addAll(pendingComments);
    Project.write(file, String.join("\n", lines) + "\n");
    return errors;
  }

  /** Moves to the script's own database, and gives what fills in the places in a statement. */
  private UnaryOperator<String> begin(SqlSession session) {
    String name = file.getFileName().toString().replace(".sql", "").replaceAll("\\W", "_");
    session.useFreshDatabase(name);
    String data = file.getParent().resolveSibling("data").toString();
    String scratch = Project.newScratchFolder(name).toString();
    return sql -> sql.replace("${DATA}", data).replace("${TMP}", scratch);
  }

  private String describe(Step step, Answer answer) {
    List<String> actual =
        answer instanceof Answer.Rows
            ? AnswerLines.of(step.sql(), answer)
            : List.of(answer.toString());
    return "%s:%d\n%s\n  expected %s\n  actual   %s"
        .formatted(
            file.getFileName(),
            step.line(),
            step.sql(),
            brief(step.answer(), actual),
            brief(actual, step.answer()));
  }

  /** The lines, or of a long answer only those that the other side lacks. */
  private static String brief(List<String> lines, List<String> other) {
    if (lines.isEmpty()) {
      return new Answer.Done().toString();
    }
    boolean abridged = lines.size() > LINES_SHOWN && !other.containsAll(lines);
    return lines.stream()
        .filter(line -> !abridged || !other.contains(line))
        .limit(LINES_SHOWN)
        .collect(
            joining(
                "\n           ",
                "",
                lines.size() > LINES_SHOWN ? "\n           (of " + lines.size() + " lines)" : ""));
  }

  private void parse(List<String> lines) {
    List<String> sql = new ArrayList<>();
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index);
      if (sql.isEmpty() && AnswerLines.isAnswerLine(line)) {
        steps.get(steps.size() - 1).answer().add(line);
      } else if (sql.isEmpty() && (line.isBlank() || line.startsWith("--"))) {
        pendingComments.add(line);
      } else if (line.endsWith(";")) {
        int start = index + 1 - sql.size();
        sql.add(line.substring(0, line.length() - 1));
        steps.add(
            new Step(
                start, List.copyOf(pendingComments), String.join("\n", sql), new ArrayList<>()));
        pendingComments.clear();
        sql.clear();
      } else {
        sql.add(line);
      }
    }
    if (!sql.isEmpty()) {
      throw new IllegalArgumentException(file + " ends inside a statement");
    }
  }
}
