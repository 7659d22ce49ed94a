package dev.sluice.api.type;

/** The value of Spark's older interval type, whose three parts do not convert into each other. */
public record CalendarInterval(int months, int days, long micros) {}
