/** HDFS, S3 and whatever else Hadoop has a file system for, with Hadoop's usual configuration. */
@NullMarked
package dev.sluice.formats.hadoop;

import org.jspecify.annotations.NullMarked;
