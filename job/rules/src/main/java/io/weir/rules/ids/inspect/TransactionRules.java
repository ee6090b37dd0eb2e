package io.weir.rules.ids.inspect;

import io.weir.rules.ids.rule.View;
import io.weir.traffic.app.Progress;
import io.weir.traffic.app.Transaction;
import io.weir.traffic.bytes.Slice;
import java.util.List;

/** Decides each rule on fields once a transaction: when the last field that it needs is ready. */
final class TransactionRules {
  private final Prefilter prefilter;
  private final Candidates candidates;
  private final Scene scene;
  private final Judge judge;

  TransactionRules(Prefilter prefilter, Scene scene, Judge judge) {
    this.prefilter = prefilter;
    this.candidates = prefilter.candidates;
    this.scene = scene;
    this.judge = judge;
  }

  void inspect(Progress progress) {
    if (scene.flow.passed) {
      return;
    }
    boolean toServer = progress.toServer();
    Transaction transaction = progress.transaction();
    long whole = progress.isLast() ? Needs.EVERYTHING : 0;
    long fresh = progress.fresh() | whole;
    long ready = transaction.ready(toServer) | whole;
    scene.showTransaction(toServer, transaction);
    candidates.begin(scene.knownRoute());
    for (GroupScan scan : prefilter.ofTransactions(toServer, transaction.protocol())) {
      if ((scan.needs & fresh) != 0 && (scan.scans & ~ready) == 0) {
        gather(scan);
      }
    }
    candidates.sort();
    for (int i = 0; i < candidates.size(); i++) {
      ReadyRule rule = candidates.get(i);
      long needs = rule.needs(toServer);
      boolean isDue = (needs & fresh) != 0 && (needs & ~ready) == 0;
      if (isDue && judge.applies(rule) && judge.matches(rule, null)) {
        judge.carryOut(rule, "message");
      }
    }
  }

  private void gather(GroupScan scan) {
    View view = scan.view;
    if (view == null) {
      scan.offerUnfiltered();
      return;
    }
    List<Slice> values = scene.values(view);
    for (int i = 0; i < values.size(); i++) {
      Slice value = values.get(i);
      scan.scan(value.data(), value.offset(), value.length());
    }
  }
}
