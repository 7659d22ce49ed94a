package dev.sluice.sql.command;

import java.util.List;
import java.util.Optional;

/** A change to the partitions of a table. */
public sealed interface PartitionCommand extends Command {
  Reference table();

  /** One partition of {@code ADD PARTITION}. */
  record Addition(PartitionSpec partition, Optional<String> location) {}

  record Add(Reference table, boolean ifNotExists, List<Addition> additions)
      implements PartitionCommand {}

  record Drop(Reference table, boolean ifExists, List<PartitionSpec> partitions)
      implements PartitionCommand {}

  record Rename(Reference table, PartitionSpec from, PartitionSpec to)
      implements PartitionCommand {}

  record SetLocation(Reference table, PartitionSpec partition, String location)
      implements PartitionCommand {}

  /** {@code MSCK REPAIR TABLE} and {@code RECOVER PARTITIONS}. */
  record Repair(Reference table, boolean addFound, boolean dropMissing)
      implements PartitionCommand {}
}
