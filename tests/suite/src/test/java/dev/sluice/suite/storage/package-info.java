/** Tables on HDFS and S3, against real servers in child processes on loopback. */
@NullMarked
package dev.sluice.suite.storage;

import org.jspecify.annotations.NullMarked;
