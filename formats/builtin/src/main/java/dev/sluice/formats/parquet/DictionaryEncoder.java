package dev.sluice.formats.parquet;

/**
 * Writes values as ids of a dictionary for as long as that pays, and plainly from then on. It stops
 * paying when the dictionary outgrows its limit, or when it saves nothing on the first page.
 */
abstract class DictionaryEncoder implements ValueEncoder {
  /** The page's ids, while there is a dictionary. */
  final RunEncoder ids = new RunEncoder();

  /** The page's values, once there is none. */
  final PageBytes plain = new PageBytes();

  private final int maxDictionaryBytes;
  private boolean usesDictionary;
  private int entriesInUse;
  private long pageBytes;

  DictionaryEncoder(int maxDictionaryBytes) {
    this.maxDictionaryBytes = maxDictionaryBytes;
    this.usesDictionary = maxDictionaryBytes > 0;
  }

  abstract int entryCount();

  abstract long dictionaryBytes();

  /** Writes an entry of the dictionary in its plain form. */
  abstract void writeEntry(int id, PageBytes out);

  final boolean usesDictionary() {
    return usesDictionary;
  }

  /** Accounts for values that were just added to {@link #ids} or {@link #plain}. */
  final void added(long plainBytes) {
    pageBytes += plainBytes;
    if (usesDictionary && dictionaryBytes() > maxDictionaryBytes) {
      giveUpDictionary();
    }
  }

  @Override
  public final long pageBytes() {
    return pageBytes;
  }

  @Override
  public final boolean finishPage(PageBytes out) {
    int width = RunEncoder.bitWidth(Math.max(1, entryCount() - 1));
    long idBytes = (long) ids.count() * width / Byte.SIZE;
    if (usesDictionary && entriesInUse == 0 && idBytes + dictionaryBytes() >= pageBytes) {
      giveUpDictionary();
    }
    if (usesDictionary) {
      out.putByte(width);
      ids.writeRuns(width, out);
      ids.clear();
      entriesInUse = entryCount();
    } else {
      out.put(plain);
      plain.clear();
    }
    pageBytes = 0;
    return usesDictionary;
  }

  @Override
  public final int writeDictionary(PageBytes out) {
    for (int id = 0; id < entriesInUse; id++) {
      writeEntry(id, out);
    }
    return entriesInUse;
  }

  private void giveUpDictionary() {
    usesDictionary = false;
    for (int index = 0; index < ids.count(); index++) {
      writeEntry(ids.get(index), plain);
    }
    ids.clear();
  }
}
