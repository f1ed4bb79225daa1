package io.github.rodata.integration.programs;

import com.ibm.icu.text.DateFormat;
import com.ibm.icu.text.NumberFormat;
import com.ibm.icu.util.TimeZone;
import com.ibm.icu.util.ULocale;
import java.util.Date;

/** Formats dates and numbers with ICU, in calendars and scripts that need its tables. */
public final class Localize {
  public static void main(String[] args) {
    for (String tag :
        new String[] {"de", "ar-u-ca-islamic-umalqura", "he-u-ca-hebrew", "zh-u-ca-chinese"}) {
      ULocale locale = ULocale.forLanguageTag(tag);
      DateFormat dates = DateFormat.getDateInstance(DateFormat.FULL, locale);
      dates.setTimeZone(TimeZone.GMT_ZONE);
      System.out.println(dates.format(new Date(1_600_000_000_000L)));
      System.out.println(NumberFormat.getInstance(locale).format(1_234_567.891));
      System.out.println(ULocale.addLikelySubtags(locale).getISO3Country());
    }
  }
}
