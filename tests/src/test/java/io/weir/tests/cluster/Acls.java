package io.weir.tests.cluster;

import io.weir.flink.kafka.KafkaAccess;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** Gives a user rights on the shared broker. */
public record Acls(KafkaAccess kafka, String user) {

  /** What docs/operations.md says that a job needs, and no more. */
  public void allowJob(String name) throws Exception {
    allow(
        ResourceType.TOPIC,
        name + '.',
        AclOperation.CREATE,
        AclOperation.READ,
        AclOperation.WRITE,
        AclOperation.DESCRIBE_CONFIGS);
    allow(ResourceType.GROUP, name, AclOperation.READ);
    allow(ResourceType.TRANSACTIONAL_ID, name + '-', AclOperation.WRITE);
  }

  public void allowReading(String topic) throws Exception {
    allow(ResourceType.TOPIC, topic, AclOperation.READ);
  }

  private void allow(ResourceType type, String prefix, AclOperation... operations)
      throws Exception {
    ResourcePattern resources = new ResourcePattern(type, prefix, PatternType.PREFIXED);
    List<AclBinding> bindings =
        Stream.of(operations)
            .map(op -> new AccessControlEntry("User:" + user, "*", op, AclPermissionType.ALLOW))
            .map(entry -> new AclBinding(resources, entry))
            .toList();
    try (Admin admin = Admin.create(kafka.admin())) {
      admin.createAcls(bindings).all().get();
      AclBinding last = bindings.get(bindings.size() - 1);
      Await.until(
          "the ACLs apply", () -> !admin.describeAcls(last.toFilter()).values().get().isEmpty());
    }
  }
}
