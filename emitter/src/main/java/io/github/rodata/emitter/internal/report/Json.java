package io.github.rodata.emitter.internal.report;

import com.google.gson.stream.JsonWriter;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.model.Preview;
import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.model.Shipped;
import io.github.rodata.emitter.internal.model.classfile.Extent;
import io.github.rodata.emitter.internal.rewrite.literal.Home;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import io.github.rodata.emitter.internal.rewrite.result.Amount;
import io.github.rodata.emitter.internal.rewrite.result.Duplicates;
import io.github.rodata.emitter.internal.rewrite.result.Gain;
import io.github.rodata.emitter.internal.rewrite.result.HugeMethod;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.LiteralTotals;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
import io.github.rodata.emitter.internal.rewrite.result.Share;
import io.github.rodata.emitter.internal.rewrite.result.Sizes;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.emitter.internal.rewrite.result.Totals.Count;
import io.github.rodata.emitter.internal.rewrite.result.Unread;
import io.github.rodata.emitter.internal.rewrite.result.Use;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a run's result in the format that docs/reports.md describes. */
final class Json {
  /** Goes up when a member is removed or changes its meaning, not when one is added. */
  private static final int SCHEMA_VERSION = 1;

  private final JsonWriter out;

  private Json(JsonWriter out) {
    this.out = out;
  }

  static String of(RunResult run) {
    return document(run.isRewrite() ? "rewrite" : "analyze", json -> json.run(run));
  }

  static String of(LimitsReport report) {
    return document("check", json -> json.check(report));
  }

  private static String document(String command, Members<Json> members) {
    StringWriter text = new StringWriter();
    try (JsonWriter out = new JsonWriter(text)) {
      out.setIndent("  ");
      out.beginObject();
      out.name("schemaVersion").value(SCHEMA_VERSION);
      out.name("rodataVersion").value(Shipped.version());
      out.name("command").value(command);
      members.write(new Json(out));
      out.endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return toAscii(text.toString()) + "\n";
  }

  /** Gson leaves lone surrogates as they are, and no encoding could carry those. */
  private static String toAscii(String json) {
    StringBuilder ascii = new StringBuilder(json.length());
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (c <= '~') {
        ascii.append(c);
      } else {
        ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return ascii.toString();
  }

  /** Writes the members of the object for one item. */
  private interface Members<T> {
    void write(T item) throws IOException;
  }

  private <T> void object(String name, @Nullable T item, Members<T> members) throws IOException {
    out.name(name);
    if (item == null) {
      out.nullValue();
    } else {
      out.beginObject();
      members.write(item);
      out.endObject();
    }
  }

  private <T> void objects(String name, Iterable<T> items, Members<T> members) throws IOException {
    out.name(name).beginArray();
    for (T item : items) {
      out.beginObject();
      members.write(item);
      out.endObject();
    }
    out.endArray();
  }

  private void strings(String name, List<?> items) throws IOException {
    out.name(name).beginArray();
    for (Object item : items) {
      out.value(item.toString());
    }
    out.endArray();
  }

  private static @Nullable String code(@Nullable Enum<?> constant) {
    return constant == null ? null : constant.name().toLowerCase(Locale.ROOT);
  }

  private void run(RunResult run) throws IOException {
    LiteralTotals literals = run.literals();
    Recommendation verdict = new Recommendation(run);
    object("options", run.options(), this::options);
    objects("inputs", run.inputs(), input -> input(input, run.inputs(), verdict));
    object("recording", run.totals().use(), this::use);
    object("total", literals.total(), this::amount);
    object("arrays", literals.arrays(), this::amount);
    out.name("foldedCalls").value(literals.folds());
    object("estimate", run.whole().chosen().estimate(), this::estimate);
    objects("alternatives", run.whole().alternatives(), this::scenario);
    objects("lengths", literals.lengths(), this::bucket);
    objects("homes", literals.homes(), this::place);
    objects("stayed", literals.stays(), this::stay);
    objects("largestLiterals", literals.largestLiterals(), this::literal);
    objects("largestClasses", literals.largestClasses(), this::owner);
    object("duplicates", literals.duplicates(), this::duplicates);
  }

  private void check(LimitsReport report) throws IOException {
    out.name("percent").value(report.limits().percent());
    out.name("jit").value(report.limits().jit());
    out.name("strings").value(report.limits().strings());
    out.name("passed").value(report.passed());
    out.name("classes").value(report.totals().classes());
    sizes(report.totals().sizes(), report.syntax());
    objects("unread", report.totals().unread().entrySet(), this::unread);
  }

  private void sizes(Sizes sizes, SettingSyntax syntax) throws IOException {
    out.name("largestMethod").value(sizes.method());
    out.name("fullestPool").value(sizes.pool());
    out.name("longestLiteralBytes").value(sizes.string());
    objects("nearLimits", sizes.near(), extent -> extent(extent, syntax));
  }

  private void extent(Extent extent, SettingSyntax syntax) throws IOException {
    out.name("kind").value(code(extent.bound()));
    out.name("class").value(extent.className());
    out.name("location").value(extent.location());
    out.name("source").value(extent.source());
    out.name("member").value(extent.member().isEmpty() ? null : extent.member());
    out.name("size").value(extent.size());
    out.name("limit").value(extent.bound().limit);
    out.name("setting").value(LimitsReport.setting(extent, syntax));
  }

  private void use(Use use) throws IOException {
    out.name("samples").value(use.recording().samples());
    out.name("listsClasses").value(use.recording().listsClasses());
    out.name("classes").value(use.classes());
    out.name("classBytes").value(use.classBytes());
    strings("warnings", use.warnings());
  }

  private void gain(Gain gain) throws IOException {
    out.name("class").value(gain.className());
    out.name("location").value(gain.location());
    out.name("archive").value(gain.archive());
    object("estimate", gain.estimate(), this::estimate);
  }

  private void options(Options options) throws IOException {
    out.name("threshold").value(options.threshold().toString());
    out.name("strategy").value(options.strategy().toString());
    out.name("storage").value(options.storage().toString());
    out.name("constants").value(options.constants().toString());
    out.name("dropConstants").value(options.dropConstants());
    out.name("arrays").value(options.arrays());
    out.name("methodLimit").value(options.methodLimit());
    out.name("recording").value(options.recording().map(Path::toString).orElse(null));
    strings("include", options.include());
    strings("exclude", options.exclude());
    out.name("stripSignatures").value(options.stripSignatures());
    strings("formats", options.formats());
    strings("classPath", options.classPath());
  }

  private void input(Input input, List<Input> inputs, Recommendation verdict) throws IOException {
    Totals totals = input.totals();
    out.name("path").value(input.path().toString());
    out.name("size").value(input.written().sizeBefore());
    out.name("classes").value(totals.classes());
    out.name("classBytes").value(totals.sizes().classBytes());
    out.name("longestLiteral").value(totals.sizes().longestLiteral());
    sizes(totals.sizes(), input.chosen().options().settingSyntax());
    out.name("signed").value(input.signed());
    out.name("rewrittenClasses").value(totals.get(Count.REWRITTEN_CLASSES));
    objects("archives", input.archives(), this::archive);
    objects("unread", totals.unread().entrySet(), this::unread);
    objects("keptByAttributes", totals.attributes().entrySet(), this::attributes);
    objects("hugeMethods", totals.hugeMethods(), this::method);
    strings("splitCommand", HugeMethods.command(input, inputs));
    strings("warnings", totals.warnings(input.syntax()));
    object("estimate", input.chosen().estimate(), this::estimate);
    object("output", input.output(), path -> output(path, input));
    Advice advice = Advice.on(input);
    Advice toFollow = input.output() == null ? verdict.toFollow(input).orElse(null) : null;
    object("recommendation", toFollow, best -> recommendation(best, inputs));
    objects("gains", (toFollow == null ? advice : toFollow).best().gains(), this::gain);
    objects("hints", advice.hints(), this::scenario);
  }

  private void archive(Share share) throws IOException {
    out.name("name").value(share.name());
    out.name("size").value(share.written().sizeBefore());
    out.name("sizeAfter").value(share.written().sizeAfter());
    out.name("changed").value(share.written().changed());
    out.name("signed").value(share.signed());
    amount(share.amount());
    object("estimate", share.estimate(), this::estimate);
  }

  private void method(HugeMethod method) throws IOException {
    Reason why = method.stays();
    out.name("class").value(method.className());
    out.name("location").value(method.location());
    out.name("name").value(method.name());
    out.name("descriptor").value(method.descriptor());
    out.name("bytes").value(method.size());
    out.name("samples").value(method.samples());
    out.name("pieces").value(method.pieces());
    out.name("stays").value(code(why));
    out.name("explanation").value(why == null ? null : why.explanation());
  }

  private void unread(Map.Entry<String, Unread> entry) throws IOException {
    out.name("location").value(entry.getKey());
    out.name("reason").value(code(entry.getValue().reason()));
    String cause = entry.getValue().cause();
    out.name("cause").value(cause.isEmpty() ? null : cause);
  }

  private void attributes(Map.Entry<String, List<String>> entry) throws IOException {
    out.name("location").value(entry.getKey());
    strings("attributes", entry.getValue());
  }

  private void output(Path path, Input input) throws IOException {
    Totals totals = input.totals();
    out.name("path").value(path.toString());
    out.name("size").value(input.written().sizeAfter());
    out.name("changed").value(input.written().changed());
    out.name("classesChanged").value(totals.get(Count.CLASSES_CHANGED));
    out.name("filesAdded").value(totals.get(Count.FILES_ADDED));
    out.name("filesRemoved").value(totals.get(Count.FILES_REMOVED));
    out.name("fieldsDropped").value(totals.get(Count.FIELDS_DROPPED));
    out.name("signaturesStripped").value(input.written().signaturesStripped());
  }

  private void recommendation(Advice advice, List<Input> inputs) throws IOException {
    strings("command", advice.command(inputs));
    scenario(advice.best());
  }

  private void scenario(Scenario scenario) throws IOException {
    Options options = scenario.options();
    out.name("threshold").value(options.threshold().toString());
    out.name("storage").value(options.storage().toString());
    out.name("constants").value(options.constants().toString());
    out.name("dropConstants").value(options.dropConstants());
    object("estimate", scenario.estimate(), this::estimate);
  }

  private void estimate(Estimate estimate) throws IOException {
    out.name("movedLiterals").value(estimate.literals());
    out.name("freedAtLeast").value(estimate.leastGain());
    out.name("freedIfAllUsed").value(estimate.gainIfAllUsed());
    out.name("freedIfAllKept").value(estimate.gainIfAllKept());
    out.name("freedIfNoneUsed").value(estimate.gainIfNoneUsed());
    out.name("microsToDecode").value(estimate.nanos() / 1000);
    out.name("sizeChange").value(estimate.growth());
  }

  private void amount(Amount amount) throws IOException {
    out.name("literals").value(amount.literals());
    out.name("bytes").value(amount.bytes());
    out.name("movedLiterals").value(amount.movedLiterals());
    out.name("movedBytes").value(amount.movedBytes());
  }

  private void bucket(LiteralTotals.Bucket bucket) throws IOException {
    out.name("shortest").value(bucket.shortest());
    out.name("longest").value(bucket.isOpen() ? null : Integer.valueOf(bucket.longest()));
    amount(bucket.amount());
  }

  private void place(LiteralTotals.HomeTotal place) throws IOException {
    out.name("home").value(code(place.home()));
    amount(place.amount());
  }

  private void stay(LiteralTotals.Stay stay) throws IOException {
    out.name("reason").value(code(stay.reason()));
    out.name("explanation").value(stay.reason().explanation());
    Setting remedy = stay.reason().remedy();
    out.name("flag").value(remedy == null ? null : remedy.spell(SettingSyntax.COMMAND_LINE));
    out.name("literals").value(stay.amount().literals());
    out.name("bytes").value(stay.amount().bytes());
    object("largest", stay.largest(), this::literal);
  }

  private void literal(LiteralTotals.Ranked literal) throws IOException {
    Finding finding = literal.finding();
    out.name("class").value(finding.className());
    out.name("location").value(finding.location());
    out.name("kind")
        .value(finding.value().<String>match(text -> "text", bytes -> "bytes", array -> "array"));
    preview(Preview.of(finding.value()));
    out.name("bytes").value(finding.poolBytes());
    out.name("homes").beginArray();
    for (Home home : Home.values()) {
      if (finding.homes().contains(home)) {
        out.value(code(home));
      }
    }
    out.endArray();
    out.name("sites").value(finding.sites());
    out.name("stays").value(code(finding.stays()));
  }

  private void preview(Preview preview) throws IOException {
    out.name("preview").value(preview.start());
    out.name("length").value(preview.length());
  }

  private void owner(LiteralTotals.Owner owner) throws IOException {
    out.name("class").value(owner.className());
    out.name("location").value(owner.location());
    amount(owner.amount());
  }

  private void duplicates(Duplicates duplicates) throws IOException {
    List<Duplicates.Text> all = duplicates.all();
    out.name("texts").value(all.size());
    out.name("repeatedBytes").value(duplicates.repeatedBytes());
    objects("largest", all.subList(0, Math.min(all.size(), LiteralTotals.LISTED)), this::duplicate);
  }

  private void duplicate(Duplicates.Text text) throws IOException {
    preview(text.preview());
    out.name("bytes").value(text.bytes());
    out.name("classes").value(text.classes());
    out.name("firstClass").value(text.className());
  }
}
