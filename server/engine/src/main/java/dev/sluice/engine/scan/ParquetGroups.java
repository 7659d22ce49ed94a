package dev.sluice.engine.scan;

import dev.sluice.api.internal.summary.FileSummary;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The files of a scan that DuckDB's own reader may read, grouped by how they hold its columns. */
final class ParquetGroups {
  /** Gives the value of a column that is not read from a file. */
  @FunctionalInterface
  interface Constants {
    @Nullable Object of(int column, DataFile file);
  }

  private record Member(DataFile file, FileSummary summary) {}

  /**
   * Each wanted column as a file holds it, if it does, and where among its {@code width} columns.
   * Any file of a group may come first in a call of the reader, and so decide the positions, and
   * which integers have a sign.
   */
  private record Arrangement(
      List<Optional<Field>> fields, List<Integer> positions, int width, List<String> unsigned) {}

  private final StructType columns;
  private final IntPredicate isStored;
  private final Map<Arrangement, List<Member>> groups = new LinkedHashMap<>();

  /**
   * @param isStored false for the positions of partition columns and hidden ones
   */
  ParquetGroups(StructType columns, IntPredicate isStored) {
    this.columns = columns;
    this.isStored = isStored;
  }

  /** Takes a file if all the wanted columns that it holds are plain, and of the wanted type. */
  boolean add(DataFile file, FileSummary summary) {
    StructType plain = summary.plainParquet();
    if (plain.size() == 0) {
      return false;
    }
    List<Optional<Field>> inFile = new ArrayList<>();
    for (int index = 0; index < columns.size(); index++) {
      Field wanted = columns.field(index);
      long namesakes =
          isStored.test(index)
              ? summary.columnNames().stream().filter(wanted.name()::equalsIgnoreCase).count()
              : 0;
      int position = plain.indexOf(wanted.name());
      if (namesakes == 0) {
        inFile.add(Optional.empty());
      } else if (namesakes == 1
          && position >= 0
          && isSameType(plain.field(position).type(), wanted.type())) {
        inFile.add(Optional.of(plain.field(position)));
      } else {
        return false;
      }
    }
    List<String> names = summary.columnNames();
    List<Integer> positions =
        inFile.stream().flatMap(Optional::stream).map(Field::name).map(names::indexOf).toList();
    groups
        .computeIfAbsent(
            new Arrangement(inFile, positions, names.size(), summary.unsignedLeaves()),
            unused -> new ArrayList<>())
        .add(new Member(file, summary));
    return true;
  }

  /** Names of nested fields match in any case. */
  private static boolean isSameType(DataType inFile, DataType wanted) {
    return inFile.equals(wanted)
        || (inFile.isNested() && inFile.sql().equalsIgnoreCase(wanted.sql()));
  }

  List<ScanPart> parts(Constants constants, List<ColumnFilter> filters) {
    List<ScanPart> parts = new ArrayList<>();
    groups.forEach(
        (arrangement, members) -> {
          List<DataFile> files = members.stream().map(Member::file).toList();
          List<ScanPart.Origin> origins = new ArrayList<>();
          for (Optional<Field> field : arrangement.fields()) {
            int column = origins.size();
            origins.add(
                field.isPresent()
                    ? stored(field.get().name(), members)
                    : new ScanPart.PerFile(
                        files.stream().map(file -> constants.of(column, file)).toList()));
          }
          parts.add(new ScanPart.Parquet(files, arrangement.width(), origins, filters));
        });
    return parts;
  }

  private static ScanPart.InFile stored(String name, List<Member> members) {
    List<Map<String, Integer>> sizes =
        members.stream().map(member -> member.summary().integerDigits()).toList();
    OptionalInt digits =
        sizes.stream().allMatch(size -> size.containsKey(name))
            ? sizes.stream().mapToInt(size -> size.getOrDefault(name, 0)).max()
            : OptionalInt.empty();
    return new ScanPart.InFile(members.get(0).summary().columnNames().indexOf(name), digits);
  }
}
