package dev.sluice.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import dev.sluice.api.source.DataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the tables of docs/sources.md equal to the declarations. -Dupdate=true rewrites them. */
class SourcesPageTest {
  private static final Path PAGE = Path.of("../../docs/sources.md");
  private static final String END = "<!-- end -->";

  @Test
  void listsEveryOptionOfEverySource() throws IOException {
    String page = Files.readString(PAGE);
    for (DataSource source : SourceHarness.sources()) {
      // It borrows the options of the others.
      if (!source.name().equals("auto")) {
        String marker = "<!-- options of " + source.name() + " -->\n";
        assertThat(page).contains(marker);
        int start = page.indexOf(marker) + marker.length();
        page = page.substring(0, start) + tables(source) + page.substring(page.indexOf(END, start));
      }
    }
    if (Boolean.getBoolean("update")) {
      Files.writeString(PAGE, page);
    }
    assertThat(PAGE).as("Run this test with -Dupdate=true").hasContent(page);
  }

  private static String tables(DataSource source) {
    StringBuilder text = new StringBuilder("\n");
    if (!source.options().isEmpty()) {
      text.append("| Option | For | Default | Meaning |\n|---|---|---|---|\n");
      source
          .options()
          .forEach(
              option ->
                  text.append(
                      line(names(option), scope(option), byDefault(option), meaning(option))));
      text.append('\n');
    }
    if (!source.settings().isEmpty()) {
      text.append("| Setting | Default | Meaning |\n|---|---|---|\n");
      source
          .settings()
          .forEach(option -> text.append(line(names(option), byDefault(option), meaning(option))));
      text.append('\n');
    }
    return text.toString();
  }

  private static String line(String... cells) {
    return Stream.of(cells)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String names(Option<?> option) {
    return option.names().stream().map(Names::quote).collect(Collectors.joining(", "));
  }

  private static String scope(Option<?> option) {
    return option.scope() == Option.Scope.BOTH ? "read, write" : Names.fold(option.scope().name());
  }

  private static String byDefault(Option<?> option) {
    return option
        .defaultText()
        .map(
            text ->
                text.isEmpty()
                    ? "empty"
                    : "`" + text.replace("\n", "\\n").replace("\0", "\\0") + "`")
        .orElse("");
  }

  private static String meaning(Option<?> option) {
    return option.accepts().startsWith("one of ")
        ? option.doc() + " It is " + option.accepts() + "."
        : option.doc();
  }
}
