package dev.sluice.server.avatica;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.sluice.server.http.Exchange;
import java.io.IOException;
import java.util.List;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.proto.Common;
import org.apache.calcite.avatica.proto.Requests;
import org.apache.calcite.avatica.remote.JsonService;
import org.apache.calcite.avatica.remote.ProtobufTranslationImpl;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/**
 * The two forms of Avatica's messages. Both drop the signature that a client sends back with a
 * prepared statement: decoding it would load any class that it names.
 */
enum Encoding {
  JSON("application/json") {
    @Override
    Service.Request decode(byte[] body) throws IOException {
      return Json.MAPPER.readValue(body, Service.Request.class);
    }

    @Override
    byte[] encode(Service.Response response) throws IOException {
      return Json.MAPPER.writeValueAsBytes(response);
    }
  },

  PROTOBUF("application/x-google-protobuf") {
    @Override
    Service.Request decode(byte[] body) throws IOException {
      Common.WireMessage message = Common.WireMessage.parseFrom(body);
      if (message.getName().equals(Requests.ExecuteBatchRequest.class.getName())) {
        // The library keeps a batch's values where only its own classes can read them.
        Requests.ExecuteBatchRequest batch =
            Requests.ExecuteBatchRequest.parseFrom(message.getWrappedMessage());
        return new Service.ExecuteBatchRequest(
            batch.getConnectionId(),
            batch.getStatementId(),
            batch.getUpdatesList().stream()
                .map(update -> valuesOf(update.getParameterValuesList()))
                .toList());
      }
      if (message.getName().equals(Requests.ExecuteRequest.class.getName())) {
        Requests.ExecuteRequest execute =
            Requests.ExecuteRequest.parseFrom(message.getWrappedMessage());
        Common.StatementHandle handle = execute.getStatementHandle();
        return new Service.ExecuteRequest(
            new Meta.StatementHandle(handle.getConnectionId(), handle.getId(), null),
            valuesOf(execute.getParameterValuesList()),
            0);
      }
      return new ProtobufTranslationImpl().parseRequest(body);
    }

    @Override
    byte[] encode(Service.Response response) throws IOException {
      return new ProtobufTranslationImpl().serializeResponse(response);
    }
  };

  /** The tag of a WireMessage's first field. No JSON client starts with a line feed. */
  private static final int PROTOBUF_FIRST_BYTE = 0x0A;

  private final String contentType;

  Encoding(String contentType) {
    this.contentType = contentType;
  }

  /** Avatica's Java client labels both forms alike, so the content type cannot decide alone. */
  static Encoding of(Exchange exchange) {
    boolean saysJson =
        exchange.header("Content-Type").filter(type -> type.contains("json")).isPresent();
    return exchange.firstByte() == PROTOBUF_FIRST_BYTE && !saysJson ? PROTOBUF : JSON;
  }

  String contentType() {
    return contentType;
  }

  abstract Service.Request decode(byte[] body) throws IOException;

  abstract byte[] encode(Service.Response response) throws IOException;

  private static List<TypedValue> valuesOf(List<Common.TypedValue> values) {
    return values.stream().map(AvaticaParameters::fromProto).toList();
  }

  /** Built when the first JSON client comes, which keeps Jackson out of the server's start. */
  static final class Json {
    static final ObjectMapper MAPPER =
        JsonService.MAPPER
            .copy()
            .registerModule(
                new SimpleModule()
                    .addDeserializer(Meta.Signature.class, new SkippedSignature())
                    .addDeserializer(TypedValue.class, new UnconvertedValue()));

    private Json() {}
  }

  private static final class UnconvertedValue extends JsonDeserializer<TypedValue> {
    @Override
    public TypedValue deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return TypedValue.ofSerial(
          ColumnMetaData.Rep.OBJECT, context.readValue(parser, AvaticaParameters.JsonValue.class));
    }
  }

  private static final class SkippedSignature extends JsonDeserializer<Meta.Signature> {
    @Override
    public Meta.@Nullable Signature deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      parser.skipChildren();
      return null;
    }
  }
}
