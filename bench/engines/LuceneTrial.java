// One measurement of Lucene, with its default settings and FTS5's rules for words. Prints the outcome as JSON.
//
//   LuceneTrial build INDEX TEXT LIST     LIST has a line for each document of TEXT: its bytes, a space and its id
//   LuceneTrial KIND INDEX WARM_UP        standard input has a query a line, of which the first WARM_UP are not timed
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.en.PorterStemFilter;
import org.apache.lucene.analysis.util.CharTokenizer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.QueryBuilder;

public class LuceneTrial {
  private static final Analyzer ANALYZER = new Analyzer() {
    @Override
    protected TokenStreamComponents createComponents(String field) {
      Tokenizer words = CharTokenizer.fromTokenCharPredicate(Character::isLetterOrDigit);
      return new TokenStreamComponents(words, new PorterStemFilter(new LowerCaseFilter(words)));
    }
  };

  public static void main(String[] args) throws IOException {
    Path index = Path.of(args[1]);
    String outcome = args[0].equals("build")
        ? build(index, Path.of(args[2]), Path.of(args[3]))
        : query(index, args[0], Integer.parseInt(args[2]));
    System.out.println("{" + outcome + peakMemory() + "}");
  }

  private static String build(Path index, Path textPath, Path listPath) throws IOException {
    List<String> lines = Files.readAllLines(listPath);
    long start = System.nanoTime();
    try (InputStream texts = new BufferedInputStream(Files.newInputStream(textPath));
        IndexWriter writer = new IndexWriter(FSDirectory.open(index), new IndexWriterConfig(ANALYZER))) {
      for (String line : lines) {
        String[] bytesAndId = line.split(" ", 2);
        String text = new String(texts.readNBytes(Integer.parseInt(bytesAndId[0])), UTF_8);
        Document document = new Document();
        document.add(new StringField("id", bytesAndId[1], Field.Store.YES));
        document.add(new TextField("text", text, Field.Store.YES));
        writer.addDocument(document);
      }
    }
    return "\"ms\":" + millisecondsSince(start);
  }

  private static String query(Path index, String kind, int warmUp) throws IOException {
    String[] queries = new String(System.in.readAllBytes(), UTF_8).split("\n");
    long opening = System.nanoTime();
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(FSDirectory.open(index)));
    UnifiedHighlighter highlighter = new UnifiedHighlighter(searcher, ANALYZER);
    // By default it looks only at a document's start.
    highlighter.setMaxLength(Integer.MAX_VALUE - 1);
    search(searcher, highlighter, kind, queries[0]);
    double firstMs = millisecondsSince(opening);
    for (int at = 0; at < warmUp; at++) search(searcher, highlighter, kind, queries[at]);
    List<Double> times = new ArrayList<>();
    int hits = 0;
    for (int at = warmUp; at < queries.length; at++) {
      long start = System.nanoTime();
      hits += search(searcher, highlighter, kind, queries[at]).size();
      times.add(millisecondsSince(start));
    }
    return "\"firstMs\":" + firstMs + ",\"times\":" + times + ",\"hits\":" + hits;
  }

  private static List<String> search(IndexSearcher searcher, UnifiedHighlighter highlighter, String kind, String words)
      throws IOException {
    QueryBuilder builder = new QueryBuilder(ANALYZER);
    Query query = kind.equals("phrase")
        ? builder.createPhraseQuery("text", words)
        : builder.createBooleanQuery("text", words, kind.equals("all") ? Occur.MUST : Occur.SHOULD);
    TopDocs top = searcher.search(query, 10);
    List<String> ids = new ArrayList<>();
    for (ScoreDoc hit : top.scoreDocs) ids.add(searcher.doc(hit.doc, Set.of("id")).get("id"));
    if (kind.equals("snippets")) highlighter.highlight("text", query, top);
    return ids;
  }

  private static double millisecondsSince(long start) {
    return (System.nanoTime() - start) / 1e6;
  }

  /** Only Linux tells. */
  private static String peakMemory() throws IOException {
    Path status = Path.of("/proc/self/status");
    for (String line : Files.exists(status) ? Files.readAllLines(status) : List.<String>of()) {
      if (line.startsWith("VmHWM:")) return ",\"peakBytes\":" + 1024 * Long.parseLong(line.replaceAll("\\D", ""));
    }
    return "";
  }
}
