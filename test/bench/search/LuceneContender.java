import java.io.*;
import java.lang.management.ManagementFactory;
import java.nio.file.*;
import java.util.*;
import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.*;

/** Reads tab-separated commands and answers each with one line. See lucene.ts. */
public class LuceneContender {
  final Analyzer analyzer = new EnglishAnalyzer(CharArraySet.EMPTY_SET);
  final QueryBuilder builder = new QueryBuilder(analyzer);
  final BufferedReader corpus;
  final IndexWriter writer;
  final int permissionSets;
  final int pageSize;
  final Query readable;
  final List<Bits> readableBySegment = new ArrayList<>();
  final List<String> ids = new ArrayList<>();
  IndexSearcher searcher;
  int added;

  LuceneContender(String[] args) throws IOException {
    corpus = Files.newBufferedReader(Path.of(args[0]));
    // Merges run on the indexing thread, so that both engines have one core.
    var config = new IndexWriterConfig(analyzer).setRAMBufferSizeMB(64).setMergeScheduler(new SerialMergeScheduler());
    writer = new IndexWriter(new MMapDirectory(Path.of(args[1])), config);
    permissionSets = Integer.parseInt(args[2]);
    pageSize = Integer.parseInt(args[3]);
    var even = new ArrayList<BytesRef>();
    for (int set = 0; set < permissionSets; set += 2) even.add(new BytesRef(Integer.toString(set)));
    readable = new TermInSetQuery("permissions", even);
  }

  double index(int count) throws IOException {
    long started = System.nanoTime();
    for (int end = added + count; added < end; added++) {
      var document = new Document();
      var id = new BytesRef(UUID.randomUUID().toString());
      document.add(new StringField("id", id, Field.Store.NO));
      document.add(new BinaryDocValuesField("id", id));
      document.add(new StringField("permissions", Integer.toString(added % permissionSets), Field.Store.NO));
      document.add(new TextField("body", corpus.readLine(), Field.Store.NO));
      writer.addDocument(document);
    }
    return (System.nanoTime() - started) / 1e6;
  }

  double open() throws IOException {
    long started = System.nanoTime();
    searcher = new IndexSearcher(DirectoryReader.open(writer));
    searcher.setQueryCache(null);
    return (System.nanoTime() - started) / 1e6;
  }

  /** The permission filter in its cheapest form: a bit set for each segment, worked out once and not timed. */
  void prepareFilter() throws IOException {
    var weight = searcher.createWeight(searcher.rewrite(readable), ScoreMode.COMPLETE_NO_SCORES, 1);
    for (var leaf : searcher.getIndexReader().leaves()) {
      var bits = new FixedBitSet(leaf.reader().maxDoc());
      var scorer = weight.scorer(leaf);
      if (scorer != null) bits.or(scorer.iterator());
      readableBySegment.add(bits);
    }
  }

  Query parse(String kind, String text) {
    return switch (kind) {
      case "phrase" -> builder.createPhraseQuery("body", text);
      case "prefix" -> new PrefixQuery(new Term("body", text));
      case "OR" -> builder.createBooleanQuery("body", text, BooleanClause.Occur.SHOULD);
      default -> builder.createBooleanQuery("body", text, BooleanClause.Occur.MUST);
    };
  }

  String idOf(int doc) throws IOException {
    var leaves = searcher.getIndexReader().leaves();
    var leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
    var values = leaf.reader().getBinaryDocValues("id");
    values.advanceExact(doc - leaf.docBase);
    return values.binaryValue().utf8ToString();
  }

  List<List<Long>> search(String[] command) throws IOException {
    if (readableBySegment.isEmpty()) prepareFilter();
    var answers = new ArrayList<List<Long>>();
    for (int i = 1; i < command.length; i++) {
      long started = System.nanoTime();
      var collector = TopScoreDocCollector.create(pageSize, Integer.MAX_VALUE);
      var weight = searcher.createWeight(searcher.rewrite(parse(command[0], command[i])), collector.scoreMode(), 1);
      for (var leaf : searcher.getIndexReader().leaves()) {
        var scorer = weight.bulkScorer(leaf);
        if (scorer != null) scorer.score(collector.getLeafCollector(leaf), readableBySegment.get(leaf.ord));
      }
      var top = collector.topDocs();
      ids.clear();
      for (var hit : top.scoreDocs) ids.add(idOf(hit.doc));
      answers.add(List.of(System.nanoTime() - started, top.totalHits.value));
    }
    return answers;
  }

  public static void main(String[] args) throws IOException {
    var contender = new LuceneContender(args);
    var input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      String[] command = line.split("\t");
      Object reply = switch (command[0]) {
        case "version" -> Version.LATEST;
        case "index" -> contender.index(Integer.parseInt(command[1]));
        case "cpu" -> ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e6;
        case "open" -> contender.open();
        default -> contender.search(command);
      };
      System.out.println(reply);
    }
  }
}
