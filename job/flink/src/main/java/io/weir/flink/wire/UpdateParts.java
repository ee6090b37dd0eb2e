package io.weir.flink.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.rules.RuleChange;
import io.weir.rules.model.RuleFile;
import io.weir.schemas.RuleUpdate;
import io.weir.schemas.UpdateAction;
import io.weir.schemas.UpdateFile;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Cuts a rule change into records that fit Kafka's default message limit, and joins them again. */
public final class UpdateParts {
  private static final int PART_BYTES = 900_000;
  private static final int BYTES_PER_ITEM = 16;

  private UpdateParts() {}

  /** The records of one update, in order. */
  public static List<RuleUpdate> split(String id, RuleChange change) {
    List<RuleUpdate> parts;
    if (change instanceof RuleChange.Replace push) {
      parts = splitFiles(push);
    } else if (change instanceof RuleChange.Remove remove) {
      parts = List.of(part(UpdateAction.REMOVE, remove.pack(), false));
    } else if (change instanceof RuleChange.Disable disable) {
      parts = splitIds(UpdateAction.DISABLE, disable.ids());
    } else {
      parts = splitIds(UpdateAction.ENABLE, ((RuleChange.Enable) change).ids());
    }
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).setId(id);
      parts.get(i).setPart(i + 1);
      parts.get(i).setParts(parts.size());
    }
    return parts;
  }

  private static RuleUpdate part(UpdateAction action, String pack, boolean skipInvalid) {
    return new RuleUpdate(
        "", action, pack, new ArrayList<>(), skipInvalid, 1, 1, new ArrayList<>());
  }

  private static List<RuleUpdate> splitFiles(RuleChange.Replace push) {
    List<RuleUpdate> parts = new ArrayList<>();
    parts.add(part(UpdateAction.PUSH, push.pack(), push.skipInvalid()));
    int room = PART_BYTES;
    for (RuleFile file : push.files()) {
      int offset = 0;
      do {
        if (room <= 0) {
          parts.add(part(UpdateAction.PUSH, push.pack(), push.skipInvalid()));
          room = PART_BYTES;
        }
        int length = Math.min(room, file.bytes().length - offset);
        ByteBuffer piece = ByteBuffer.wrap(file.bytes(), offset, length).slice();
        parts.get(parts.size() - 1).getFiles().add(new UpdateFile(file.name(), "", piece));
        offset += length;
        room -= length + file.name().getBytes(UTF_8).length + BYTES_PER_ITEM;
      } while (offset < file.bytes().length);
    }
    return parts;
  }

  private static List<RuleUpdate> splitIds(UpdateAction action, Collection<String> ids) {
    List<RuleUpdate> parts = new ArrayList<>(List.of(part(action, "", false)));
    int room = PART_BYTES;
    for (String id : ids) {
      if (room <= 0) {
        parts.add(part(action, "", false));
        room = PART_BYTES;
      }
      parts.get(parts.size() - 1).getRules().add(id);
      room -= id.getBytes(UTF_8).length + BYTES_PER_ITEM;
    }
    return parts;
  }

  private static byte[] concatenate(List<ByteBuffer> pieces) {
    ByteBuffer all = ByteBuffer.allocate(pieces.stream().mapToInt(ByteBuffer::remaining).sum());
    pieces.forEach(all::put);
    return all.array();
  }

  /** The change that all the parts of an update make up; they are given in order. */
  public static RuleChange join(List<RuleUpdate> parts) {
    RuleUpdate first = parts.get(0);
    List<String> ids = new ArrayList<>();
    Map<String, List<ByteBuffer>> contents = new LinkedHashMap<>();
    for (RuleUpdate part : parts) {
      PlainJson.expect(
          part.getAction() == first.getAction() && part.getPack().equals(first.getPack()),
          "action and pack",
          "the same in every part");
      ids.addAll(part.getRules());
      for (UpdateFile piece : part.getFiles()) {
        List<ByteBuffer> content =
            contents.computeIfAbsent(piece.getName(), name -> new ArrayList<>());
        content.add(ByteBuffer.wrap(piece.getText().getBytes(UTF_8)));
        content.add(piece.getData().duplicate());
      }
    }
    List<RuleFile> files = new ArrayList<>();
    contents.forEach((name, content) -> files.add(new RuleFile(name, concatenate(content))));
    UpdateAction action = first.getAction();
    boolean byPack = action == UpdateAction.PUSH || action == UpdateAction.REMOVE;
    PlainJson.expect(
        byPack != first.getPack().isBlank(), "pack", "given for push and remove, and only there");
    PlainJson.expect(first.getPack().length() <= 200, "pack", "at most 200 characters long");
    PlainJson.expect(
        byPack == ids.isEmpty(), "rules", "given for disable and enable, and only there");
    PlainJson.expect(
        (action == UpdateAction.PUSH) != files.isEmpty(),
        "files",
        "given for push, and only there");
    return switch (action) {
      case PUSH -> new RuleChange.Replace(first.getPack(), files, first.getSkipInvalid());
      case REMOVE -> new RuleChange.Remove(first.getPack());
      case DISABLE -> new RuleChange.Disable(ids);
      case ENABLE -> new RuleChange.Enable(ids);
    };
  }
}
