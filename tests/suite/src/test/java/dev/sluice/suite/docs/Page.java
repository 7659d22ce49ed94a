package dev.sluice.suite.docs;

import dev.sluice.suite.harness.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual. */
record Page(Path file) {
  static List<Page> all() {
    Stream<Path> docs = Project.files(Project.ROOT.resolve("docs"), ".md").stream();
    Stream<Path> top = Stream.of("README.md", "CONTRIBUTING.md").map(Project.ROOT::resolve);
    return Stream.concat(top, docs).map(Page::new).toList();
  }

  List<String> codeBlocks(String language) {
    return find("(?ms)^```" + language + "\n(.*?)^```");
  }

  /** The targets of the links and pictures that lie within the project. */
  List<String> links() {
    return find("]\\((?!https?:)([^) ]+)\\)");
  }

  /** The headings, as links name them. */
  List<String> anchors() {
    return find("(?m)^#+ (.*)").stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private List<String> find(String pattern) {
    return Pattern.compile(pattern)
        .matcher(Project.read(file))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
