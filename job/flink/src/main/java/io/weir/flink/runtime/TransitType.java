package io.weir.flink.runtime;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * Flink's type for an immutable record that travels between operators and is never stored, so that
 * its form is free to change between releases. Checkpoints are aligned and hold none in flight.
 */
public final class TransitType<T> extends TypeInformation<T> {
  private static final long serialVersionUID = 1L;

  /** Writes a record. */
  @FunctionalInterface
  public interface Writer<T> extends Serializable {
    void write(T record, DataOutput out) throws IOException;
  }

  /** Reads a record. */
  @FunctionalInterface
  public interface Reader<T> extends Serializable {
    T read(DataInput in) throws IOException;
  }

  private final Class<T> type;
  private final Writer<T> writer;
  private final Reader<T> reader;

  /** The type of a class with its two functions. */
  public TransitType(Class<T> type, Writer<T> writer, Reader<T> reader) {
    this.type = type;
    this.writer = writer;
    this.reader = reader;
  }

  @Override
  public TypeSerializer<T> createSerializer(SerializerConfig config) {
    return new Serializer<>(this);
  }

  @Override
  public boolean isBasicType() {
    return false;
  }

  @Override
  public boolean isTupleType() {
    return false;
  }

  @Override
  public int getArity() {
    return 1;
  }

  @Override
  public int getTotalFields() {
    return 1;
  }

  @Override
  public Class<T> getTypeClass() {
    return type;
  }

  @Override
  public boolean isKeyType() {
    return false;
  }

  @Override
  public String toString() {
    return type.getSimpleName();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TransitType<?> that && type.equals(that.type);
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof TransitType;
  }

  private static final class Serializer<T> extends ImmutableSerializer<T> {
    private static final long serialVersionUID = 1L;
    private final TransitType<T> type;

    Serializer(TransitType<T> type) {
      this.type = type;
    }

    @Override
    public void serialize(T record, DataOutputView target) throws IOException {
      type.writer.write(record, target);
    }

    @Override
    public T deserialize(DataInputView source) throws IOException {
      return type.reader.read(source);
    }

    @Override
    public TypeSerializerSnapshot<T> snapshotConfiguration() {
      throw new UnsupportedOperationException(type + " has no stored form");
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Serializer<?> that && type.equals(that.type);
    }

    @Override
    public int hashCode() {
      return type.hashCode();
    }
  }
}
